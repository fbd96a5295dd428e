// The process in which a user's module runs. It speaks the protocol of a command, but replies on a
// descriptor of its own, so that the module may print what it likes.
import { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { Rational } from '../exact/rational.ts';
import type { InstanceJson } from '../instance/instance.ts';
import { messageOf } from '../support/errors.ts';
import { loadExport } from '../support/load-module.ts';
import { asObject, encodeTerms, isMethodExport, METHOD_EXPORT, replyOf } from './export.ts';

const [reference, descriptor] = process.argv.slice(2);
const replies = new Socket({ fd: Number(descriptor), readable: false });
const loading = loadExport(reference, METHOD_EXPORT, isMethodExport);
const exported = await loading.catch(
  (error: unknown) => void replies.write(`${JSON.stringify({ error: messageOf(error) })}\n`),
);

if (exported) {
  const method = asObject(exported);
  const call = ({ edges, pairs }: InstanceJson) =>
    method.exact
      ? method.run({ edges: edges.map(([u, v, cost]) => [u, v, Rational.from(cost)]), pairs })
      : method.run({ edges, pairs });
  replies.write(`${encodeTerms(method)}\n`);
  for await (const line of createInterface({ input: process.stdin }))
    replies.write(`${await replyOf(() => call(JSON.parse(line)))}\n`);
}
