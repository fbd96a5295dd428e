import type { ZodType } from 'zod';
import type { Deadline } from '../core/support/deadline.ts';
import type { Fault } from './fault.ts';
import type { Task } from './task.ts';

/** One long command, as the runner sees it. */
export interface Job<State, Outcome> {
  start(run: Run): State;
  /** Gives checkpoints. The state is then plain data. */
  readonly stored?: {
    readonly schema: ZodType<State>;
    /** Completes "Resuming after". */
    doneIn(state: State): string;
    /** The same command may always go further, so the checkpoint stays. */
    readonly isEndless?: boolean;
  };
  /** Units end in any order, but are merged as they were listed, so the state is always a prefix of the whole. */
  readonly isOrdered?: boolean;
  /** The work that is left. It is listed only as fast as workers come free, and may look at the state each time. */
  units(state: State, run: Run): Iterable<Unit | Wait>;
  progress(state: State): Progress;
  /** `cutShort` says why work is left, if any is. */
  finish(state: State, run: Run, cutShort: string | undefined): Outcome | Promise<Outcome>;
}

export interface Unit<Result = unknown> {
  work(): Promise<Result>;
  /** `list again` drops the units that have started since. `stop` ends the run, with this unit's rest left over. */
  merge?(result: Result, milliseconds: number): Next | Promise<Next>;
  /** In place of `merge`, for a result that follows a `stop`. */
  salvage?(result: Result): void;
}

export type Next = 'list again' | 'stop' | void;

/** Nothing more can be listed until one of the running units has been merged, or until all have. */
export type Wait = 'wait for one' | 'wait for all';

/** Ties the type of `merge` to that of `work`. */
export const unit = <Result>(parts: Unit<Result>): Unit => parts;

export interface Progress {
  readonly text: string;
  /** The estimated fraction of the work that is done. It may start again at 0. */
  readonly done?: number;
}

/** One of `count` equal parts of a job, counted from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface TaskLimits {
  /** The task's own deadline. By default it is the run's, with its grace. */
  readonly deadline?: Deadline;
  /** So many seconds after that, the task is given up. */
  readonly overtime?: number;
  /** Shown in place of the job's progress. */
  readonly activity?: string;
}

/** What a job may ask of the runner. */
export interface Run {
  /** No unit starts after it. */
  readonly deadline: Deadline;
  /** Work that has begun may go on until then, or a short `--time` would never get past it. */
  readonly withGrace: Deadline;
  readonly shard: Shard;
  readonly isInterrupted: boolean;
  perform<Input, Result>(
    task: Task<Input, Result>,
    input: Input,
    limits?: TaskLimits,
  ): Promise<Result | Fault>;
  /** The path of a file that lasts as long as the state does, for what is too large to be in it. */
  draftFile(): string;
}

/** Numbers the batches, and gives those of this shard from a number on. */
export function* ownBatches<Batch>(
  batches: Iterable<Batch>,
  { index, count }: Shard,
  from: number,
): Generator<[number: number, batch: Batch]> {
  let number = 0;
  for (const batch of batches) {
    if (number >= from && number % count === index - 1) yield [number, batch];
    number++;
  }
}
