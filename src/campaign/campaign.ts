import type { AnalysisOptions } from '../analysis/analysis.ts';
import type { Law } from '../law/law.ts';
import type { Counterexample } from '../store/counterexample.ts';
import { saveCounterexample } from '../store/store.ts';
import { InputError } from '../support/errors.ts';
import type { Stop } from '../support/stop.ts';
import type { TaskRunner } from './task-runner.ts';

export type Job = 'sample' | 'climb' | 'tryAll' | 'shrink';

/** One workbench, or a pool of threads that each have one. It takes `size` tasks at a time. */
export interface Executor extends Pick<TaskRunner, Job> {
  readonly size: number;
}

/** One of `count` equal parts of a campaign, counted from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** What every kind of campaign needs. */
export interface Campaign {
  readonly laws: readonly Law[];
  /** Whether the user picked these laws by name. */
  readonly named: boolean;
  readonly setting: AnalysisOptions;
  readonly executor: Executor;
  readonly stop: Stop;
  readonly store: string;
  /** Whether the user asked for saving, so that a false claim's counterexample is saved in any case. */
  readonly saveAll: boolean;
  warn(message: string): void;
  progress(message: string): void;
}

export const INTERRUPTED = 'the run was interrupted';

/** Saves a counterexample. If that fails, the finding still stands, and is reported without a file. */
export function saveOrWarn(
  { store, warn }: Pick<Campaign, 'store' | 'warn'>,
  counterexample: Counterexample,
): string | undefined {
  try {
    return saveCounterexample(store, counterexample);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(`the counterexample to ${counterexample.law} was not saved: ${error.message}`);
    return undefined;
  }
}

/** Keeps every member of the executor busy until no job is left. An error stops them all. */
export async function workThrough(
  { executor, stop }: Campaign,
  nextJob: () => Promise<void> | undefined,
): Promise<void> {
  const work = async () => {
    try {
      while (!(await stop.poll())) {
        const job = nextJob();
        if (!job) return;
        await job;
      }
    } catch (error) {
      stop.request();
      throw error;
    }
  };
  const outcomes = await Promise.allSettled(Array.from({ length: executor.size }, work));
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
}
