import type { Clock } from '../core/support/deadline.ts';
import { duration } from '../core/support/text.ts';
import type { Progress } from './job.ts';

/** Where a run speaks to its user. */
export interface Reporter {
  tell(message: string): void;
  warn(message: string): void;
  /** It is called several times a second, and asks for the line only when it wants to show one. */
  progress(line: () => string): void;
}

export const SILENT: Reporter = { tell() {}, warn() {}, progress() {} };

const FIRST_LOG_SECONDS = 5;
const LONGEST_LOG_SECONDS = 60;

/** Progress for a log, which cannot rewrite a line: one soon, and then ever fewer. */
export function loggingProgress(log: (line: string) => void, now: Clock): Reporter['progress'] {
  const startedAt = now();
  let due = FIRST_LOG_SECONDS;
  return (line) => {
    const seconds = (now() - startedAt) / 1000;
    if (seconds < due) return;
    due = seconds + Math.min(seconds, LONGEST_LOG_SECONDS);
    log(`[${Math.round(seconds)} s] ${line()}`);
  };
}

/** Adds the time that is left, judged by the pace since the first estimate. */
export function forecasting(now: Clock): (progress: Progress) => string {
  let first = { done: Infinity, at: 0 };
  let latest = 0;
  return ({ text, done }) => {
    if (done === undefined) return text;
    if (done < latest || first.done === Infinity) first = { done, at: now() };
    latest = done;
    const seconds = ((now() - first.at) / 1000 / (done - first.done)) * (1 - done);
    return Number.isFinite(seconds) && seconds > 0 ? `${text}, roughly ${duration(seconds)} to go` : text;
  };
}
