// The process in which a user's module runs. It speaks the protocol of a command, but replies on a
// descriptor of its own, so that the module may print what it likes.
import { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { messageOf } from '../support/errors.ts';
import { loadExport } from '../support/load-module.ts';
import { encodeDeclarations, isMethodExport, replyTo } from './export.ts';

const [reference, descriptor] = process.argv.slice(2);
const replies = new Socket({ fd: Number(descriptor), readable: false });
const loading = loadExport(reference, 'a function or an object with `run`', isMethodExport);
const exported = await loading.catch(
  (error: unknown) => void replies.write(`${JSON.stringify({ error: messageOf(error) })}\n`),
);

if (exported) {
  replies.write(`${encodeDeclarations(exported)}\n`);
  for await (const line of createInterface({ input: process.stdin }))
    replies.write(`${await replyTo(exported, JSON.parse(line))}\n`);
}
