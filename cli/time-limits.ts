import { DEFAULT_TIMEOUT_SECONDS } from '../src/law/method/method.ts';
import type { TimeLimits } from '../src/run/workers/messages.ts';

// How long a user's code may take, by `--time` and `--timeout`.

interface Given {
  readonly time?: number;
  readonly timeout?: number;
}

const LONGEST_CALL_SECONDS = 90;
const LOAD_SECONDS = { least: 8, usual: 30 };

export function limitsForLaws({ time = 0, timeout = DEFAULT_TIMEOUT_SECONDS }: Given): TimeLimits {
  return { seconds: timeout, option: '--timeout', longestCall: Math.max(LONGEST_CALL_SECONDS, time) };
}

/** Where `--time` is for each value, and nothing has a limit unless one is given. */
export function limitsForValues({ time, timeout = Infinity }: Given): TimeLimits {
  const seconds = Math.min(time ?? Infinity, timeout);
  const option = seconds === time ? '--time' : '--timeout';
  return { seconds, option, longestCall: time ?? LONGEST_CALL_SECONDS };
}

/** For one file. A short limit shortens this too, but leaves the time to compile it. */
export function loadSeconds({ time, timeout }: Given): number {
  const usual = Math.min(LOAD_SECONDS.usual, time ?? timeout ?? Infinity);
  return Math.max(LOAD_SECONDS.least, usual, timeout ?? 0);
}
