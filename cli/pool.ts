import type { Crew, Job } from '../src/campaign/context.ts';
import type { Workbench } from '../src/campaign/workbench.ts';
import type { Stop } from '../src/runner/stop.ts';
import { InputError } from '../src/support/errors.ts';
import type { SubjectOptions } from './subject-options.ts';

export type Order = {
  [Name in Job]: { readonly job: Name; readonly task: Parameters<Workbench[Name]>[0] };
}[Job];
export type Reply<T> = { readonly result: T } | { readonly badInput: string };

export interface WorkerData {
  readonly options: SubjectOptions;
  readonly stopBuffer: SharedArrayBuffer;
}

export async function openPool(
  size: number,
  options: SubjectOptions,
  stop: Stop,
): Promise<Crew & { close(): Promise<void> }> {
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
