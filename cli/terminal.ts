import type { Clock } from '../src/core/support/deadline.ts';
import { printable } from '../src/core/support/text.ts';
import { loggingProgress, type Reporter } from '../src/run/progress.ts';

/** All that `main` knows of the process around it. */
export interface Io {
  /** Standard output. It rejects if the text could not be written. */
  out(text: string): Promise<void>;
  err(text: string): void;
  /** The width of standard error, if that is a terminal. */
  readonly columns?: number;
  /** Whether standard output takes colours. */
  readonly hasColours?: boolean;
  readonly now: Clock;
  /** Hands Ctrl-C to the listener, until the function that it gives is called. */
  onInterrupt(listener: () => void): () => void;
}

const CLEAR_LINE = '\r\u001b[2K';

/** Messages go to standard error. Progress is one line that rewrites itself, or in a log a line now and then. */
export function reporterOn({ err, columns, now }: Io): Reporter & { clearProgress(): void } {
  let showsProgress = false;
  const clearProgress = () => {
    if (showsProgress) err(CLEAR_LINE);
    showsProgress = false;
  };
  const tell = (message: string) => {
    clearProgress();
    err(`${printable(message)}\n`);
  };
  const rewrite = (line: () => string) => {
    showsProgress = true;
    err(CLEAR_LINE + printable(line()).slice(0, (columns ?? 0) - 1));
  };
  return {
    tell,
    warn: (message) => tell(`moatcheck: ${message}`),
    progress: columns === undefined ? loggingProgress(tell, now) : rewrite,
    clearProgress,
  };
}
