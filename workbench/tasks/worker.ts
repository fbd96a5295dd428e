/// <reference lib="dom" />
import '../no-eval.ts';
import { messageOf } from '../../src/core/support/errors.ts';
import { type Reply, type Request, type TaskName, TASKS } from './tasks.ts';

// The script of every worker. Its first message has the WebAssembly of HiGHS, and each later one has a task.

async function perform<Name extends TaskName>({ name, input }: Request<Name>): Promise<void> {
  const reply = (message: Reply<Name>) => postMessage(message);
  try {
    const result = await TASKS[name](input, (sofar) => reply({ isLast: false, result: sofar }));
    reply({ isLast: true, result });
  } catch (error) {
    reply({ isLast: true, problem: messageOf(error) });
  }
}

addEventListener('message', ({ data }: MessageEvent<Blob | Request<TaskName>>) => {
  if (data instanceof Blob) Object.defineProperty(globalThis, 'highsWasm', { get: () => data.arrayBuffer() });
  else void perform(data);
});
