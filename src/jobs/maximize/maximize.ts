import * as z from 'zod';
import { shown } from '../../core/exact/tolerance.ts';
import { Inconclusive } from '../../core/support/errors.ts';
import { counted } from '../../core/support/text.ts';
import { DEFAULT_TIMEOUT_SECONDS, MethodFailure } from '../../law/method/method.ts';
import {
  compareReach,
  parseRecord,
  reachOf,
  type RecordJson,
  Records,
  recordSchema,
  recordToJson,
  type Valued,
} from '../../prove/maximize/records.ts';
import type { RoundState } from '../../prove/maximize/round.ts';
import { Fault, INTERRUPTED } from '../../run/fault.ts';
import type { Job, Run, Unit, Wait } from '../../run/job.ts';
import type { Task } from '../../run/task.ts';
import { type Effort, type Evaluated, explore, type Objective, simplifyRecord } from './tasks.ts';

/** The best with at most so many pairs. */
export type Row = Valued & { readonly pairs: number };

export interface MaximizePlan {
  readonly objective: Objective;
  /** With this and no limit on the time, the result depends on the seed alone. */
  readonly evaluations?: number;
  readonly timeout?: number;
  /** Hears of the records after each turn. */
  onProgress?(records: Records, evaluations: number): void;
}

export interface Maximum {
  readonly evaluations: number;
  readonly rows: Row[];
  /** Why the search ended early, if it did. */
  readonly stopped?: string;
  /** The method's, if that is why. */
  readonly failure?: MethodFailure;
}

const count = z.int().nonnegative();
const stateSchema = z.object({ nextRound: count, evaluations: count, records: z.array(recordSchema) });
type State = z.infer<typeof stateSchema>;

/** This part of the time is kept for shrinking. */
const SHRINKING_SHARE = 0.15;
/** One evaluation in a polish comes with linear programmes, and takes as long as many others. */
const POLISH_SHARE: Effort = { milliseconds: 1 / 4, evaluations: 1 / 16 };
const ENOUGH_IN_VAIN = 2000;

/** Later rounds are longer, and so climb further. */
const lengthOf = (round: number) => 400 + 50 * round;

/** Searches for the instances with the largest values. The values are exact; that none beats them is not proved. */
export function maximize(plan: MaximizePlan): Job<State, Maximum> {
  let search: Search;
  return {
    start: () => ({ nextRound: 0, evaluations: 0, records: [] }),
    stored: {
      schema: stateSchema,
      doneIn: ({ evaluations }) => counted(evaluations, 'instance'),
      isEndless: true,
    },
    units(state, run) {
      search = new Search(plan, state, run);
      return search.units();
    },
    progress({ evaluations }) {
      const best = search.records.table().at(-1);
      return { text: `${counted(evaluations, 'evaluation')}, best ${best ? shown(reachOf(best)) : 'none'}` };
    },
    finish({ evaluations }, run) {
      const stopped = run.isInterrupted ? INTERRUPTED : search.lost;
      const rows = search.records.table();
      if (rows.length > 0) return { evaluations, rows, stopped, failure: search.failure };
      if (search.failure) throw search.failure;
      throw new Inconclusive(
        stopped
          ? `the search ended before it had a result: ${stopped}`
          : `none of ${counted(evaluations, 'instance')} gave the expression a value: ${search.excuse}`,
      );
    },
  };
}

/** What a round starts from, where that must not depend on the rounds beside it. */
interface Start {
  readonly records: readonly RecordJson[];
  readonly credit: number;
}

class Search {
  readonly records: Records;
  /** Why a worker had to be given up. */
  lost: string | undefined;
  failure: MethodFailure | undefined;
  /** Why the last instance without a value had none. */
  excuse = 'there was no time';
  /** The evaluations that have been given to rounds. */
  private allotted: number;
  /** What polishing may still take, in the measure that bounds the search. */
  private polishCredit = 0;
  private readonly isTimed: boolean;
  private readonly lastStep: Run['deadline'];

  constructor(
    private readonly plan: MaximizePlan,
    private readonly state: State,
    private readonly run: Run,
  ) {
    this.records = new Records(state.records);
    this.allotted = state.evaluations;
    this.isTimed = run.deadline.at !== Infinity;
    this.lastStep = run.deadline.plus(this.isTimed ? -SHRINKING_SHARE * run.deadline.secondsLeft : 0);
  }

  *units(): Generator<Unit | Wait> {
    const { state, records } = this;
    while (this.wantsRound) {
      // For a seed to repeat, the rounds that may run at once all start from the same state.
      const rounds = this.isTimed ? Infinity : Math.max(2, Math.ceil(state.nextRound / 3));
      const start = this.isTimed ? undefined : { records: records.saved, credit: this.polishCredit / rounds };
      for (let round = 0; round < rounds && this.wantsRound; round++)
        yield { work: () => this.runRound(start) };
      yield 'wait for all';
    }
    // The best record goes first, and none takes all the time that is left.
    const queue = records.all.toSorted((a, b) => compareReach(b, a)).map(recordToJson);
    for (const [place, record] of queue.entries())
      if (!this.lost) yield { work: () => this.simplify(record, place < queue.length - 1 ? 0.6 : 1) };
  }

  private get mayGoOn(): boolean {
    return !this.lost && !this.lastStep.passed && !this.run.isInterrupted;
  }

  private get wantsRound(): boolean {
    const isInVain = this.state.evaluations >= ENOUGH_IN_VAIN && this.records.all.length === 0;
    return this.mayGoOn && !isInVain && this.allotted < (this.plan.evaluations ?? Infinity);
  }

  /** Records join in any order, so each turn's are taken in at once. */
  private async runRound(start: Start | undefined): Promise<void> {
    const { plan, records } = this;
    const round = this.state.nextRound++;
    const measure = this.isTimed ? 'milliseconds' : 'evaluations';
    let evaluations = Math.min(lengthOf(round), (plan.evaluations ?? Infinity) - this.allotted);
    this.allotted += evaluations;
    let state: RoundState = { steps: 0, records: start?.records ?? records.saved };
    let ownCredit = start?.credit ?? 0;
    while (evaluations > 0 && this.mayGoOn) {
      const mayPolish = (start ? ownCredit : this.polishCredit) >= 0;
      const seconds = this.lastStep.secondsLeft;
      const done = await this.perform(explore, {
        ...plan.objective,
        round,
        state,
        evaluations,
        mayPolish,
        seconds,
      });
      if (!done) return;
      const { result, effort } = done;
      const earned = effort[measure] * (POLISH_SHARE[measure] - Number(result.polished));
      ownCredit += earned;
      this.polishCredit += earned;
      evaluations -= effort.evaluations;
      state = result.state;
      records.absorb(state.records);
      this.state.records = records.saved;
      plan.onProgress?.(records, this.state.evaluations);
    }
  }

  private async simplify(record: RecordJson, share: number): Promise<void> {
    const done = await this.perform(simplifyRecord, { ...this.plan.objective, record, share });
    if (done) this.records.put(parseRecord(done.result));
    this.state.records = this.records.saved;
  }

  /** A task's result, unless its worker had to be given up. */
  private async perform<Input, T>(
    task: Task<Input, Evaluated<T>>,
    input: Input,
  ): Promise<Evaluated<T> | undefined> {
    const { run, plan } = this;
    const overtime = (plan.timeout ?? DEFAULT_TIMEOUT_SECONDS) + 1;
    const done = await run
      .perform(task, input, { deadline: run.deadline, overtime })
      .catch((error: unknown) => {
        if (!(error instanceof MethodFailure)) throw error;
        this.failure ??= error;
        return new Fault('lost', error.message);
      });
    if (done instanceof Fault) {
      if (done.kind === 'mistake') throw done.toError();
      if (done.kind === 'lost') this.lost ??= done.reason;
      return undefined;
    }
    this.state.evaluations += done.effort.evaluations;
    this.excuse = done.excuse ?? this.excuse;
    return done;
  }
}
