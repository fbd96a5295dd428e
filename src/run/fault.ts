import { Inconclusive, InputError } from '../core/support/errors.ts';

export const INTERRUPTED = 'the run was interrupted';
export const OUT_OF_TIME = 'the time ran out';

export const neverLoads = (file: string, seconds: number) =>
  `${file}: cannot be loaded: importing it did not end within ${seconds} s; --timeout gives it longer`;

/** What a task gives in place of its result. */
export class Fault {
  constructor(
    /**
     * `cut short`: the time or Ctrl-C came first, and nothing is to blame. `lost`: its code spun, blocked or ran out of
     * memory. `mistake`: a user's code broke the rules, as by an exit or a promise that nothing awaited.
     */
    readonly kind: 'cut short' | 'lost' | 'mistake',
    readonly reason: string,
    /** The law, the expression or the file that was running, if that is known. */
    readonly culprit?: string,
    /** The smallest failure that a shrinking had reached, as JSON. */
    readonly smallest = '',
  ) {}

  /** For a job that cannot go on without the result. */
  toError(): Error {
    return this.kind === 'mistake' ? new InputError(this.reason) : new Inconclusive(this.reason);
  }
}
