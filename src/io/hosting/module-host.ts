// The process in which a user's module runs. It speaks the protocol of a command, but replies on a
// descriptor of its own, so that the module may print what it likes.
import { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { Rational } from '../../core/exact/rational.ts';
import type { InstanceJson } from '../../core/instance/instance.ts';
import { messageOf } from '../../core/support/errors.ts';
import {
  asArguments,
  asObject,
  encodeTermsOf,
  type MethodFunction,
  type MethodObject,
  replyOf,
  takesSimpleGraphs,
} from '../../law/method/export.ts';
import { loadMethod } from './load-method.ts';

interface Line extends InstanceJson {
  readonly params?: Record<string, string>;
  readonly withMoats?: boolean;
}

/** Only a method that takes a graph waits for graphology to load, and does so before its first call is timed. */
async function callerOf(method: MethodObject): Promise<MethodFunction> {
  if (method.exact)
    return ({ edges, pairs }, ...params) =>
      method.run({ edges: edges.map(([u, v, cost]) => [u, v, Rational.from(cost)]), pairs }, ...params);
  if (method.graphology !== true) return (json, ...params) => method.run(json, ...params);
  const graphology = await import('graphology');
  const { graphWithPairs } = await import('../../formats/attributed/graph-with-pairs.ts');
  const { parseInstance } = await import('../../formats/json-instance.ts');
  return (json, ...params) =>
    method.run(graphWithPairs(parseInstance(json), takesSimpleGraphs(method), graphology), ...params);
}

const [reference, descriptor] = process.argv.slice(2);
const replies = new Socket({ fd: Number(descriptor), readable: false });
const loading = loadMethod(reference);
const exported = await loading.catch(
  (error: unknown) => void replies.write(`${JSON.stringify({ error: messageOf(error) })}\n`),
);

if (exported) {
  const method = asObject(exported);
  const run = await callerOf(method);
  const call = ({ edges, pairs, params = {} }: Line) => {
    const values = Object.entries(params).map(([name, text]) => [name, Rational.parse(text)]);
    return run({ edges, pairs }, ...asArguments(Object.fromEntries(values)));
  };
  replies.write(`${encodeTermsOf(method)}\n`);
  for await (const text of createInterface({ input: process.stdin })) {
    const line: Line = JSON.parse(text);
    replies.write(`${await replyOf(() => call(line), line.withMoats)}\n`);
  }
}
