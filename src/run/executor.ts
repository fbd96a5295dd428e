import type { Deadline } from '../core/support/deadline.ts';
import type { Stop } from '../core/support/stop.ts';
import { Fault, INTERRUPTED, OUT_OF_TIME } from './fault.ts';
import type { Task, Workspace } from './task.ts';

export interface Order<Input, Result> {
  readonly task: Task<Input, Result>;
  readonly input: Input;
  readonly deadline: Deadline;
  /** When the task is given up, unless it has ended by itself. */
  readonly lastMoment: Deadline;
}

/** This thread, or a pool of workers. */
export interface Executor {
  /** How many units to have under way at a time. */
  readonly capacity: number;
  perform<Input, Result>(order: Order<Input, Result>): Promise<Result | Fault>;
}

export const WATCH_SECONDS = 0.05;
const SECONDS_TO_WIND_DOWN = 2;

/** To be called every `WATCH_SECONDS` while a task runs. It gives the reason to wait for the task no longer. */
export function watchLateness(lastMoment: Deadline, stop: Stop): () => string | undefined {
  let secondsSinceStop = 0;
  return () => {
    if (!stop.requested) return lastMoment.passed ? OUT_OF_TIME : undefined;
    secondsSinceStop += WATCH_SECONDS;
    return secondsSinceStop > SECONDS_TO_WIND_DOWN || lastMoment.passed ? INTERRUPTED : undefined;
  };
}

/** Nothing can end work in this thread, but work that waits for another process can be left behind. */
export function unlessLate<T>(work: Promise<T>, lastMoment: Deadline, stop: Stop): Promise<T | Fault> {
  const isLate = watchLateness(lastMoment, stop);
  let timer: NodeJS.Timeout | undefined;
  const givenUp = new Promise<Fault>((resolve) => {
    timer = setInterval(() => {
      const reason = isLate();
      if (reason) resolve(new Fault('cut short', reason));
    }, 1000 * WATCH_SECONDS);
  });
  return Promise.race([work, givenUp]).finally(() => clearInterval(timer));
}

export function inThisThread(workspace: Workspace, stop: Stop): Executor {
  const mayWait = workspace.options.subject.method.origin !== 'built-in';
  return {
    capacity: 1,
    perform({ task, input, deadline, lastMoment }) {
      const work = task.run({ ...workspace, stop, deadline }, input);
      return mayWait ? unlessLate(work, lastMoment, stop) : work;
    },
  };
}
