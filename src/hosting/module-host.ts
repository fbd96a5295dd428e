// The process in which a user's module runs. It speaks the protocol of a command, but replies on a
// descriptor of its own, so that the module may print what it likes.
import { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { Rational } from '../exact/rational.ts';
import type { InstanceJson } from '../instance/instance.ts';
import { messageOf } from '../support/errors.ts';
import { loadExport } from '../support/load-module.ts';
import { asObject, encodeTerms, isMethodExport, METHOD_EXPORT, replyOf } from './export.ts';

interface Line extends InstanceJson {
  readonly params?: Record<string, string>;
  readonly withMoats?: boolean;
}

const [reference, descriptor] = process.argv.slice(2);
const replies = new Socket({ fd: Number(descriptor), readable: false });
const loading = loadExport(reference, METHOD_EXPORT, isMethodExport);
const exported = await loading.catch(
  (error: unknown) => void replies.write(`${JSON.stringify({ error: messageOf(error) })}\n`),
);

if (exported) {
  const method = asObject(exported);
  const call = ({ edges, pairs, params: texts = {} }: Line) => {
    const params = Object.fromEntries(
      Object.entries(texts).map(([name, text]) => [name, Rational.parse(text)]),
    );
    return method.exact
      ? method.run({ edges: edges.map(([u, v, cost]) => [u, v, Rational.from(cost)]), pairs }, params)
      : method.run({ edges, pairs }, params);
  };
  replies.write(`${encodeTerms(method)}\n`);
  for await (const text of createInterface({ input: process.stdin })) {
    const line: Line = JSON.parse(text);
    replies.write(`${await replyOf(() => call(line), line.withMoats)}\n`);
  }
}
