import { Stop } from '../core/support/stop.ts';
import { DEFAULT_STORE } from '../io/store.ts';
import { type AnalysisOptions } from '../law/analysis/analysis.ts';
import { type Law, lawsNamed, reasonToSkip } from '../law/law.ts';
import { type LawProgress, newProgress } from '../law/results/law-progress.ts';
import { CutShort, type Executor, LawFault, TaskRunner } from './task-runner.ts';

export interface LawChoice {
  readonly laws: readonly Law[];
  /** Every law that a task may name. */
  readonly known: readonly Law[];
  /** Whether the laws were picked, and not just those that apply. */
  readonly named: boolean;
  /** The ids of the laws that may not be skipped: those that were named, and the user's own. */
  readonly wanted: ReadonlySet<string>;
}

/** What every kind of campaign needs. */
export interface Campaign extends LawChoice {
  readonly options: AnalysisOptions;
  readonly executor: Executor;
  readonly stop: Stop;
  readonly store: string;
  /** Whether the user asked for saving, so that a false claim's counterexample is saved in any case. */
  readonly saveAll: boolean;
  /** Of the user's own files, if any take part. */
  readonly digest?: string;
  warn(message: string): void;
  progress(message: string): void;
}

export const INTERRUPTED = 'the run was interrupted';
export const OUT_OF_TIME = 'the time ran out';

/** The laws that were picked, by id or as values; by default, those that can apply to the method. */
export function chooseLaws(
  available: readonly Law[],
  picked: readonly (Law | string)[] | undefined,
  ofKls: boolean,
): LawChoice {
  const known = [...new Set([...(picked ?? []).filter((law) => typeof law !== 'string'), ...available])];
  const laws = picked
    ? [...new Set(picked.flatMap((law) => (typeof law === 'string' ? lawsNamed([law], known) : law)))]
    : known.filter((law) => ofKls || law.scope !== 'paper');
  const wanted = laws.filter((law) => law.scope === 'user' || picked?.includes(law.id)).map(({ id }) => id);
  return { laws, known, named: picked !== undefined, wanted: new Set(wanted) };
}

/** The one way to open a campaign, for the commands, vitest and the tests. By default it runs in this thread. */
export function openCampaign(
  choice: LawChoice,
  options: AnalysisOptions,
  { stop = new Stop(), store = DEFAULT_STORE, executor, ...rest }: Partial<Campaign> = {},
): Campaign {
  const defaults = { saveAll: false, warn() {}, progress() {} };
  return {
    ...choice,
    ...defaults,
    ...rest,
    options,
    stop,
    store,
    executor: executor ?? new TaskRunner(choice.known, options, stop),
  };
}

export function startProgress(law: Law, { options: { subject }, named, wanted }: Campaign): LawProgress {
  return {
    ...newProgress(law, subject.tolerance),
    skipped: reasonToSkip(law, subject, named),
    mustBeJudged: wanted.has(law.id) || undefined,
  };
}

/** The same for a command that brings its own instances. */
export function startOnInstances(law: Law, campaign: Campaign): LawProgress {
  const part = startProgress(law, campaign);
  return law.cases.form === 'family' ? { ...part, skipped: 'it is about one family of instances' } : part;
}

/** Runs a task for some laws. One that spins or takes its thread down gets the blame, and the others go again. */
export async function despiteFaults<T>(
  parts: readonly LawProgress[],
  attempt: (laws: string[]) => Promise<T>,
): Promise<T | undefined> {
  for (let left = parts; left.length > 0; left = left.filter(({ tally }) => !tally.error)) {
    try {
      return await attempt(left.map(({ id }) => id));
    } catch (error) {
      const blamed = left.filter(
        ({ id }) => error instanceof CutShort || (error instanceof LawFault && error.laws.includes(id)),
      );
      if (!(error instanceof LawFault) || blamed.length === 0) throw error;
      for (const { tally } of blamed)
        tally.error ??= { run: tally.runs, reason: error.message, spins: error.spins };
    }
  }
  return undefined;
}

/** Keeps the executor busy until no job is left. An error stops it all. */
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
