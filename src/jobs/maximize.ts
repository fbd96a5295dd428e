import { shown } from '../core/exact/tolerance.ts';
import { Deadline, SECONDS_TO_WIND_DOWN } from '../core/support/deadline.ts';
import { Inconclusive, InputError } from '../core/support/errors.ts';
import { counted } from '../core/support/text.ts';
import { parseInstance } from '../formats/json-instance.ts';
import { DEFAULT_TIMEOUT_SECONDS, MethodFailure } from '../law/method/method.ts';
import {
  compareReach,
  parseRecord,
  reachOf,
  type RecordJson,
  Records,
  recordToJson,
  type Valued,
} from '../prove/maximize/records.ts';
import type { RoundState } from '../prove/maximize/round.ts';
import { type Campaign, INTERRUPTED, OUT_OF_TIME, workThrough } from './campaign.ts';
import type { Checkpoint } from './checkpoint.ts';
import { LawFault } from './task-runner.ts';
import type { Effort, Evaluated, Objective } from './tasks/maximize.ts';

/** The best with at most so many pairs. */
export type Row = Valued & { readonly pairs: number };

export interface MaximizePlan extends Objective {
  /** With this and no `seconds`, the result depends on the seed alone. */
  readonly evaluations?: number;
  readonly seconds?: number;
  readonly timeout?: number;
  readonly checkpoint?: Checkpoint;
  /** Hears of the records after each turn. */
  onProgress?(records: Records, evaluations: number): void;
}

/** The rest of the time is for shrinking. */
const SEARCH_SHARE = 0.85;
/** One evaluation in a polish comes with linear programmes, and takes as long as many others. */
const POLISH_SHARE: Effort = { milliseconds: 1 / 4, evaluations: 1 / 16 };
const ENOUGH_IN_VAIN = 2000;
const SAVE_SECONDS = 1;

/** Later rounds are longer, and so climb further. */
const lengthOf = (round: number) => 400 + 50 * round;

/**
 * Searches for the instances with the largest values. The values are exact; that none beats them is not proved.
 * `fault` says what a user's code did to end the search early.
 */
export async function maximize(
  campaign: Campaign,
  plan: MaximizePlan,
): Promise<{ evaluations: number; rows: Row[]; fault?: string }> {
  const search = new Maximization(campaign, plan);
  try {
    await search.explore();
    await search.simplify();
  } finally {
    search.save();
  }
  const { evaluations, endedBy, excuse } = search;
  const rows = search.records.table();
  if (rows.length === 0)
    throw new Inconclusive(
      endedBy
        ? `the search ended before it had a result: ${endedBy}`
        : `none of ${counted(evaluations, 'instance')} gave the expression a value: ${excuse}`,
    );
  return {
    evaluations,
    rows,
    fault: endedBy === INTERRUPTED || endedBy === OUT_OF_TIME ? undefined : endedBy,
  };
}

/** What a round starts from, where that must not depend on the rounds beside it. */
interface Start {
  readonly records: readonly RecordJson[];
  readonly credit: number;
}

class Maximization {
  readonly records: Records;
  evaluations: number;
  /** Why a thread had to be given up. */
  endedBy: string | undefined;
  /** Why the last instance without a value had none. */
  excuse = 'there was no time';
  private nextRound: number;
  /** The evaluations that have been given to rounds. */
  private allotted: number;
  /** What polishing may still take, in the measure that bounds the search. */
  private polishCredit = 0;
  private until = Infinity;
  private end = Infinity;
  private readonly overdue: Deadline;
  private windDown: Deadline | undefined;
  private nextSave = Deadline.in(SAVE_SECONDS);

  constructor(
    private readonly campaign: Campaign,
    private readonly plan: MaximizePlan,
  ) {
    const { seconds, timeout = DEFAULT_TIMEOUT_SECONDS } = plan;
    const saved = plan.checkpoint?.load();
    this.records = new Records(saved?.records);
    this.evaluations = saved?.instances ?? 0;
    this.allotted = this.evaluations;
    this.nextRound = saved?.nextBatch ?? 0;
    this.overdue = Deadline.in(seconds && seconds + Math.max(timeout, SECONDS_TO_WIND_DOWN));
  }

  async explore(): Promise<void> {
    const { seconds } = this.plan;
    // An empty turn loads the expression, which does not count towards the time.
    await this.turn(0, { steps: 0, records: [] }, 0, false);
    this.until = Deadline.in(seconds && SEARCH_SHARE * seconds).at;
    this.end = Deadline.in(seconds).at;
    if (seconds !== undefined) return this.runRounds(Infinity);
    // For a seed to repeat, the rounds that may run at once all start from the same state.
    while (this.wantsRound && !this.campaign.stop.requested) {
      const count = Math.max(2, Math.ceil(this.nextRound / 3));
      await this.runRounds(count, { records: this.records.saved, credit: this.polishCredit / count });
    }
  }

  /** The best record goes first, and none takes all the time that is left. */
  async simplify(): Promise<void> {
    const { campaign, records } = this;
    const queue = records.all.toSorted((a, b) => compareReach(b, a)).map(recordToJson);
    const simplify = async (record: RecordJson) => {
      const task = { ...this.objective, record, share: queue.length > 0 ? 0.6 : 1 };
      const done = await this.settled(campaign.executor.run('simplifyRecord', task, () => this.isOverdue()));
      if (done) records.put(parseRecord(done.result));
    };
    await workThrough(campaign, () => {
      const record = this.endedBy ? undefined : queue.shift();
      return record && simplify(record);
    });
  }

  save(): void {
    const { nextRound: nextBatch, evaluations: instances, records } = this;
    this.plan.checkpoint?.save({ nextBatch, instances, parts: [], records: records.saved });
    this.nextSave = Deadline.in(SAVE_SECONDS);
  }

  private get objective() {
    const { expression, caps, seed, from } = this.plan;
    return { expression, caps, seed, from, end: this.end };
  }

  private get mayGoOn(): boolean {
    return !this.endedBy && Date.now() < this.until;
  }

  private get wantsRound(): boolean {
    const isInVain = this.evaluations >= ENOUGH_IN_VAIN && this.records.all.length === 0;
    return this.mayGoOn && !isInVain && this.allotted < (this.plan.evaluations ?? Infinity);
  }

  private runRounds(count: number, start?: Start): Promise<void> {
    const end = this.nextRound + count;
    return workThrough(this.campaign, () =>
      this.nextRound < end && this.wantsRound ? this.runRound(start) : undefined,
    );
  }

  private async runRound(start?: Start): Promise<void> {
    const { campaign, plan } = this;
    const round = this.nextRound++;
    const measure = plan.seconds === undefined ? 'evaluations' : 'milliseconds';
    let left = Math.min(lengthOf(round), (plan.evaluations ?? Infinity) - this.allotted);
    this.allotted += left;
    let state: RoundState = { steps: 0, records: start?.records ?? this.records.saved };
    let ownCredit = start?.credit ?? 0;
    while (left > 0 && this.mayGoOn && !(await campaign.stop.poll())) {
      const done = await this.turn(round, state, left, (start ? ownCredit : this.polishCredit) >= 0);
      if (!done) return;
      const { result, effort } = done;
      const earned = effort[measure] * (POLISH_SHARE[measure] - Number(result.polished));
      ownCredit += earned;
      this.polishCredit += earned;
      left -= effort.evaluations;
      state = result.state;
      this.records.absorb(state.records);
      this.report();
    }
  }

  private turn(round: number, state: RoundState, evaluations: number, mayPolish: boolean) {
    const task = { ...this.objective, round, state, evaluations, mayPolish, until: this.until };
    return this.settled(this.campaign.executor.run('explore', task, () => this.isOverdue()));
  }

  private report(): void {
    const { campaign, records, evaluations } = this;
    const best = records.table().at(-1);
    if (best) campaign.progress(`${counted(evaluations, 'evaluation')}, best ${shown(reachOf(best))}`);
    this.plan.onProgress?.(records, evaluations);
    if (this.nextSave.passed) this.save();
  }

  private isOverdue(): boolean {
    if (this.campaign.stop.requested) this.windDown ??= Deadline.in(SECONDS_TO_WIND_DOWN);
    return this.overdue.passed || this.windDown?.passed === true;
  }

  /** A task's result, unless its thread had to be given up. */
  private async settled<T>(task: Promise<Evaluated<T>>): Promise<{ result: T; effort: Effort } | undefined> {
    let done: Evaluated<T>;
    try {
      done = await task;
    } catch (error) {
      if (!(error instanceof LawFault)) throw error;
      if (!error.spins) throw new InputError(error.message);
      this.endedBy ??= error.message;
      return undefined;
    }
    if ('failure' in done) {
      const { kind, message, instance } = done.failure;
      const error = new MethodFailure(kind, message);
      throw instance ? error.on(parseInstance(instance)) : error;
    }
    this.evaluations += done.effort.evaluations;
    this.excuse = done.excuse ?? this.excuse;
    return done;
  }
}
