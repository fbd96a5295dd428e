import { SECONDS_TO_WIND_DOWN } from '../src/core/support/deadline.ts';
import type { LawClock } from '../src/core/support/law-clock.ts';
import type { Stop } from '../src/core/support/stop.ts';
import { INTERRUPTED, OUT_OF_TIME } from '../src/jobs/campaign.ts';
import { CutShort, type Executor, LawFault } from '../src/jobs/task-runner.ts';
import { DEFAULT_TIMEOUT_SECONDS } from '../src/law/method/method.ts';

/** How long a user's code may take. */
export interface TimeLimits {
  /** For one call, not counting what it asks of us. */
  readonly seconds: number;
  /** The option that set `seconds`. */
  readonly option: string;
  /** For one LP or optimum, or the restart of a method. */
  readonly longestCall: number;
  /** The moment at which the whole command should end. */
  readonly end?: number;
}

interface Given {
  readonly time?: number;
  readonly timeout?: number;
}

export const WATCH_SECONDS = 0.05;
const LONGEST_CALL_SECONDS = 90;

export function limitsForLaws({ time = 0, timeout = DEFAULT_TIMEOUT_SECONDS }: Given): TimeLimits {
  return { seconds: timeout, option: '--timeout', longestCall: Math.max(LONGEST_CALL_SECONDS, time) };
}

/** Where `--time` is for each value, and nothing has a limit unless one is given. */
export function limitsForValues({ time, timeout = Infinity }: Given): TimeLimits {
  const seconds = Math.min(time ?? Infinity, timeout);
  const option = seconds === time ? '--time' : '--timeout';
  return { seconds, option, longestCall: time ?? LONGEST_CALL_SECONDS };
}

/** To be called every `WATCH_SECONDS` while a task runs. It gives the reason to replace the task's thread. */
export function watchOver(
  clock: LawClock,
  { seconds, option, longestCall, end = Infinity }: TimeLimits,
  stop: Stop,
  isOverdue?: () => boolean,
): () => LawFault | undefined {
  let lateSeconds = 0;
  return () => {
    if (stop.requested || Date.now() > end + 1000 * seconds) lateSeconds += WATCH_SECONDS;
    if (isOverdue?.() || lateSeconds > SECONDS_TO_WIND_DOWN)
      return new CutShort(stop.requested ? INTERRUPTED : OUT_OF_TIME, clock.read('smallest'));
    const how = clock.overrun(WATCH_SECONDS, seconds, longestCall);
    if (!how) return undefined;
    const law = clock.read('law');
    const tried = clock.read('case');
    const reason =
      how === 'spins'
        ? `the check of ${law} did not end within ${seconds} s on ${tried}; ${option} gives it longer`
        : `the check of ${law} never settled on ${tried}`;
    return new LawFault(reason, [law], how === 'spins', clock.read('smallest'));
  };
}

/** Without a watched thread, a task that waits for a method's process can still be left behind after Ctrl-C. */
export function givingUpOnStop(executor: Executor, stop: Stop): Executor {
  return {
    size: executor.size,
    run(name, task) {
      let timer: NodeJS.Timeout | undefined;
      let lateSeconds = 0;
      const givenUp = new Promise<never>((_, reject) => {
        timer = setInterval(() => {
          if (stop.requested) lateSeconds += WATCH_SECONDS;
          if (lateSeconds > SECONDS_TO_WIND_DOWN) reject(new CutShort(INTERRUPTED, ''));
        }, 1000 * WATCH_SECONDS);
      });
      return Promise.race([executor.run(name, task), givenUp]).finally(() => clearInterval(timer));
    },
  };
}
