import type { Executor, Job } from '../src/campaign/campaign.ts';
import type { TaskRunner } from '../src/campaign/task-runner.ts';
import { InputError } from '../src/support/errors.ts';
import type { Stop } from '../src/support/stop.ts';
import type { MethodOptions } from './options/method.ts';

export type Order = {
  [Name in Job]: { readonly job: Name; readonly task: Parameters<TaskRunner[Name]>[0] };
}[Job];
export type Reply<T> = { readonly result: T } | { readonly badInput: string };

export interface WorkerData {
  readonly options: MethodOptions;
  readonly stopBuffer: SharedArrayBuffer;
}

export async function openPool(
  size: number,
  options: MethodOptions,
  stop: Stop,
): Promise<Executor & { close(): Promise<void> }> {
  const { Tinypool } = await import('tinypool');
  const workerData: WorkerData = { options, stopBuffer: stop.buffer };
  const pool = new Tinypool({
    filename: new URL('worker.js', import.meta.url).href,
    minThreads: size,
    maxThreads: size,
    // Waiting on atomics would keep a thread from hearing its method's process between tasks.
    useAtomics: false,
    workerData,
  });
  const run = async <T>(order: Order): Promise<T> => {
    const reply: Reply<T> = await pool.run(order);
    if ('badInput' in reply) throw new InputError(reply.badInput);
    return reply.result;
  };
  return {
    // One task waits for each thread, so that none idles while its last result is being read.
    size: 2 * size,
    sample: (task) => run({ job: 'sample', task }),
    climb: (task) => run({ job: 'climb', task }),
    tryAll: (task) => run({ job: 'tryAll', task }),
    shrink: (task) => run({ job: 'shrink', task }),
    close: () => pool.destroy(),
  };
}
