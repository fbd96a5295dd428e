import * as z from 'zod';
import { counted } from '../../core/support/text.ts';
import type { AnalysisOptions } from '../../law/analysis/analysis.ts';
import { newProgress } from '../../law/results/law-progress.ts';
import { emptyTally, tallySchema } from '../../law/results/tally.ts';
import { resultOf } from '../../law/results/verdict.ts';
import { INFINITY, type LowerBound, lowerBoundSchema, Quotient } from '../../prove/every-graph/quotient.ts';
import { resumeDraft } from '../../run/draft-file.ts';
import { Fault } from '../../run/fault.ts';
import { type Job, type Next, type Run, type Unit, unit } from '../../run/job.ts';
import { type Attempt, draftSchema, type ProofPlan, proofSchema, Proving } from './proof.ts';
import { probeCells } from './tasks.ts';

export interface Supremum {
  readonly best: LowerBound;
  readonly cells: number;
  /** Why the value is only a lower bound, if it is. */
  readonly doubt?: string;
  readonly certificate?: string;
  readonly problem?: string;
}

/** What a checkpoint calls the job's one claim. */
export const BOUND_ID = 'upper-bound';

const SECONDS_OF_PROBES = 0.5;

const count = z.int().nonnegative();
const stateSchema = draftSchema.extend({
  best: lowerBoundSchema,
  probing: z.object({ goal: count, probes: count, sizes: z.number() }).optional(),
  /** That `best` is an upper bound. It begins once the probes have found nothing larger. */
  proof: proofSchema.extend({ tally: tallySchema }).optional(),
});
type State = z.infer<typeof stateSchema>;

/**
 * Tries to prove that the largest value so far is an upper bound. A cell that refutes this gives a larger one, and the
 * proof starts again. Random cells go first, since that is much cheaper than a proof that fails late.
 */
export async function supremumOnEveryGraph(
  options: AnalysisOptions,
  expression: string,
  plan: ProofPlan,
): Promise<Job<State, Supremum>> {
  const quotient = new Quotient(expression, plan.setting, options);
  const first = await quotient.first();
  const proving = new Proving(plan);
  let lost: string | undefined;

  const attemptsIn = ({ best, proof }: State): Attempt[] =>
    proof ? [{ name: BOUND_ID, proof, tally: proof.tally, maximum: { expression, bound: best.value } }] : [];

  function raise(state: State, larger: LowerBound | undefined): Next {
    if (!larger) return undefined;
    Object.assign(state, { best: larger, probing: undefined, proof: undefined });
    return 'list again';
  }

  function probeFurther(state: State, run: Run): Unit {
    const { best, probing = { goal: 0, probes: 0, sizes: 0 } } = state;
    const input = { ...probing, expression, bound: best.value, pairs: plan.setting.pairs };
    const limits = { deadline: run.deadline.within(SECONDS_OF_PROBES), overtime: Infinity };
    return unit({
      work: () => run.perform(probeCells, input, limits),
      merge(result) {
        if (result instanceof Fault) {
          lost = result.reason;
          return 'stop';
        }
        state.probing = result.probing;
        if (!result.probing)
          state.proof = { claims: [quotient.claimOf(best.value)], checked: [], tally: emptyTally() };
        return raise(state, result.larger);
      },
    });
  }

  return {
    start: () => ({ best: first, parts: 0, draftBytes: 0 }),
    stored: { schema: stateSchema, doneIn: ({ parts }) => counted(parts, 'part') },
    isOrdered: true,
    *units(state, run) {
      resumeDraft(run.draftFile(), state.draftBytes);
      while (!state.proof && state.best.value !== INFINITY) {
        yield probeFurther(state, run);
        yield 'wait for all';
      }
      const attempts = attemptsIn(state);
      for (const attempt of attempts)
        yield* proving.search(attempt, state, run, (larger) => raise(state, larger));
      yield* proving.check(attempts, run);
    },
    progress: ({ best, proof }) =>
      proof ? proving.progress : { text: `the value is at least ${best.value}; trying random cells` },
    finish(state, run, cutShort) {
      const { best, proof } = state;
      if (!proof) return { best, cells: 0, doubt: best.value === INFINITY ? undefined : (lost ?? cutShort) };
      const { tally } = proof;
      const part = {
        ...newProgress({ id: BOUND_ID, status: 'open' }, 0),
        tally,
        proving: true,
        everyGraph: proof,
      };
      const doubt = resultOf({ ...part, unfinished: cutShort }).reason;
      return { best, cells: tally.runs, doubt, ...(doubt ? {} : proving.publish(attemptsIn(state), run)) };
    },
  };
}
