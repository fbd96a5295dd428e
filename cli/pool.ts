import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { INTERRUPTED, OUT_OF_TIME } from '../src/campaign/campaign.ts';
import {
  type Executor,
  LawFault,
  type ResultOf,
  type TaskName,
  type TaskOf,
} from '../src/campaign/task-runner.ts';
import { DEFAULT_TIMEOUT_SECONDS } from '../src/hosting/method.ts';
import { InputError } from '../src/support/errors.ts';
import { LawClock } from '../src/support/law-clock.ts';
import type { Stop } from '../src/support/stop.ts';
import type { MethodOptions } from './options/method.ts';

export interface Order {
  readonly name: TaskName;
  readonly task: TaskOf<TaskName>;
  readonly clock?: SharedArrayBuffer;
}
export type Reply<T> = { readonly result: T } | { readonly badInput: string } | { readonly stray: string };

export interface WorkerData {
  readonly options: MethodOptions;
  readonly stopBuffer: SharedArrayBuffer;
}

export interface Pool extends Executor {
  close(): Promise<void>;
}

const WATCH_SECONDS = 0.05;
/** One LP or optimum, or the restart of a method. */
const LONGEST_CALL_SECONDS = 90;

/** Threads for tasks. With `watched`, a thread in which a user's code overruns `--timeout` is replaced. */
export async function openPool(
  size: number,
  options: MethodOptions & { readonly time?: number },
  stop: Stop,
  watched = false,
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
  const { timeout = DEFAULT_TIMEOUT_SECONDS, time = 0 } = options;

  const watch = (clock: LawClock, abort: AbortController, isOverdue?: () => boolean) => {
    if (isOverdue?.()) return abort.abort(new LawFault(stop.requested ? INTERRUPTED : OUT_OF_TIME, [], true));
    const limit = stop.requested ? Math.min(timeout, 1) : timeout;
    const how = clock.overrun(WATCH_SECONDS, limit, Math.max(LONGEST_CALL_SECONDS, time));
    if (!how) return;
    const law = clock.read('law');
    const tried = clock.read('case');
    const reason =
      how === 'spins'
        ? `the check of ${law} did not end within ${timeout} s on ${tried}; --timeout gives it longer`
        : `the check of ${law} never settled on ${tried}`;
    const cutShort = limit < timeout;
    abort.abort(
      new LawFault(
        cutShort ? INTERRUPTED : reason,
        [law],
        cutShort || how === 'spins',
        clock.read('smallest'),
      ),
    );
  };

  return {
    // One task waits for each thread, so that none idles while its last result is being read.
    size: 2 * size,
    async run<Name extends TaskName>(
      name: Name,
      task: TaskOf<Name>,
      isOverdue?: () => boolean,
    ): Promise<ResultOf<Name>> {
      const clock = watched ? new LawClock() : undefined;
      const abort = new AbortController();
      const timer = clock && setInterval(watch, 1000 * WATCH_SECONDS, clock, abort, isOverdue);
      const order: Order = { name, task, clock: clock?.buffer };
      const reply: Reply<ResultOf<Name>> = await pool
        .run(order, { signal: abort.signal })
        .catch((error: unknown) => Promise.reject(abort.signal.aborted ? abort.signal.reason : error))
        .finally(() => clearInterval(timer));
      if ('result' in reply) return reply.result;
      if ('badInput' in reply) throw new InputError(reply.badInput);
      // Node tells of it only later, so any law of the task may have caused it.
      const laws = 'laws' in task ? task.laws : [clock?.read('law') ?? ''];
      throw new LawFault(reply.stray, laws, false, clock?.read('smallest'));
    },
    close: () => pool.destroy(),
  };
}
