import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { LawClock } from '../src/core/support/law-clock.ts';
import type { Stop } from '../src/core/support/stop.ts';
import {
  type Executor,
  LawFault,
  type ResultOf,
  type TaskName,
  type TaskOf,
} from '../src/jobs/task-runner.ts';
import type { MethodOptions } from './options/method-options.ts';
import { errorOf, type Thrown } from './thrown.ts';
import { type TimeLimits, WATCH_SECONDS, watchOver } from './watch.ts';

export interface Order {
  readonly name: TaskName;
  readonly task: TaskOf<TaskName>;
  readonly clock?: SharedArrayBuffer;
}
export type Reply<T> = { readonly result: T } | { readonly thrown: Thrown } | { readonly stray: string };

export interface WorkerData {
  readonly options: MethodOptions;
  readonly stopBuffer: SharedArrayBuffer;
}

export interface Pool extends Executor {
  close(): Promise<void>;
}

/** Threads for tasks. With `limits`, a thread is replaced if its task overruns them, or goes on after Ctrl-C. */
export async function openPool(
  size: number,
  options: MethodOptions,
  stop: Stop,
  limits?: TimeLimits,
): Promise<Pool> {
  const { Tinypool } = await import('tinypool');
  const workerData: WorkerData = { options, stopBuffer: stop.buffer };
  const pool = new Tinypool({
    filename: pathToFileURL(createRequire(import.meta.url).resolve('#worker')).href,
    minThreads: size,
    maxThreads: size,
    // Waiting on atomics would keep a thread from hearing its method's process between tasks.
    useAtomics: false,
    workerData,
  });

  return {
    // One task waits for each thread, so that none idles while its last result is being read.
    size: 2 * size,
    async run<Name extends TaskName>(
      name: Name,
      task: TaskOf<Name>,
      isOverdue?: () => boolean,
    ): Promise<ResultOf<Name>> {
      const clock = limits && new LawClock();
      const abort = new AbortController();
      const watch = limits && clock && watchOver(clock, limits, stop, isOverdue);
      const look = () => {
        const fault = watch?.();
        if (fault) abort.abort(fault);
      };
      const timer = watch && setInterval(look, 1000 * WATCH_SECONDS);
      const order: Order = { name, task, clock: clock?.buffer };
      const reply: Reply<ResultOf<Name>> = await pool
        .run(order, { signal: abort.signal })
        .catch((error: unknown) => Promise.reject(abort.signal.aborted ? abort.signal.reason : error))
        .finally(() => clearInterval(timer));
      if ('result' in reply) return reply.result;
      if ('thrown' in reply) throw errorOf(reply.thrown);
      // Node tells of it only later, so any law of the task may have caused it.
      const laws = 'laws' in task ? task.laws : [clock?.read('law') ?? ''];
      throw new LawFault(reply.stray, laws, false, clock?.read('smallest'));
    },
    close: () => pool.destroy(),
  };
}
