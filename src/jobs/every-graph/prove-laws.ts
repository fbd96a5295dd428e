import * as z from 'zod';
import { OF_THE_METHOD } from '../../../checker/header.ts';
import { NotApplicable } from '../../core/support/errors.ts';
import { counted } from '../../core/support/text.ts';
import { parseClaim } from '../../law/analysis/claim.ts';
import { type Law, statementFor } from '../../law/law.ts';
import { growthOf } from '../../law/method/built-in.ts';
import type { MethodUnderTest } from '../../law/method/method.ts';
import { type LawProgress, lawProgressSchema } from '../../law/results/law-progress.ts';
import { STOPS_EARLY } from '../../law/rule/answer.ts';
import { goalsOf, ON_SMALL_GRAPHS, type Setting } from '../../prove/every-graph/setting.ts';
import { isVacuous } from '../../prove/every-graph/vacuity.ts';
import { resumeDraft } from '../../run/draft-file.ts';
import type { Job } from '../../run/job.ts';
import { type Campaign, startProgress } from '../campaign.ts';
import { finishLaws } from '../enumeration.ts';
import { settleFailures } from '../findings/findings.ts';
import type { Proved } from '../prove/prove.ts';
import { type Attempt, draftSchema, isSearched, type ProofPlan, proofSchema, Proving } from './proof.ts';

const stateSchema = draftSchema.extend({
  laws: z.array(lawProgressSchema),
  /** By the law's id. */
  proofs: z.record(z.string(), proofSchema),
});
type State = z.infer<typeof stateSchema>;

const attemptsIn = ({ laws, proofs }: State): Attempt[] =>
  laws.flatMap(({ id, skipped, tally }) => (skipped ? [] : { name: id, proof: proofs[id], tally }));

/** Proves or refutes the laws that are linear claims, on every graph. The others are skipped. */
export function proveOnEveryGraph(campaign: Campaign, plan: ProofPlan): Job<State, Proved> {
  const { setting } = plan;
  const { subject } = campaign.options;
  const settling = { foundBy: { command: 'prove' }, bounds: { pairs: setting.pairs } };
  const proving = new Proving(plan);
  return {
    start() {
      const state: State = { laws: [], proofs: {}, parts: 0, draftBytes: 0 };
      for (const law of campaign.laws) {
        const part = startProgress(law, campaign);
        const claims = law.claims?.(setting.pairs, subject);
        const skipped = part.skipped ?? reasonOutOfReach(law, claims, setting, subject);
        state.laws.push({ ...part, proving: true, skipped, statement: statementFor(law, subject) });
        if (!skipped) state.proofs[law.id] = { claims: [...(claims ?? [])], checked: [] };
      }
      return state;
    },
    stored: {
      schema: stateSchema.refine(
        ({ laws, proofs }) => laws.every(({ id, skipped }) => skipped || Object.hasOwn(proofs, id)),
        'a law has no proof',
      ),
      doneIn: ({ parts }) => counted(parts, 'part'),
    },
    isOrdered: true,
    *units(state, run) {
      resumeDraft(run.draftFile(), state.draftBytes);
      const attempts = attemptsIn(state);
      const afterPart = () => settleFailures(campaign, run, state.laws, settling);
      for (const attempt of attempts) yield* proving.search(attempt, state, run, afterPart);
      yield* proving.check(attempts, run);
    },
    progress: () => proving.progress,
    async finish(state, run, cutShort) {
      const { laws, proofs } = state;
      const isLeft = (part: LawProgress) =>
        !part.skipped && isSearched(part) && proofs[part.id].checked.length === 0;
      const parts = await finishLaws(campaign, run, laws, settling, (part) =>
        isLeft(part) ? cutShort : undefined,
      );
      for (const part of parts.filter(({ id }) => Object.hasOwn(proofs, id))) {
        const { claims, checked } = proofs[part.id];
        part.everyGraph = { claims, checked };
        // A cell runs no law, so only the claims show what was read.
        part.tally.usedFactor = campaign.laws.some((law) => law.id === part.id && law.statementWith);
        if (!claims.some((claim) => OF_THE_METHOD.test(claim))) part.tally.withoutMethod = part.tally.runs;
      }
      return { parts, ...(cutShort ? {} : proving.publish(attemptsIn(state), run)) };
    },
  };
}

function reasonOutOfReach(
  law: Law,
  claims: readonly string[] | undefined,
  setting: Setting,
  { method }: MethodUnderTest,
): string | undefined {
  if (!claims) {
    const cause =
      law.scope === 'user'
        ? 'a user’s code may depend on more than the terminals’ distances, and --claim states a law that does not'
        : 'it is no linear claim about quantities that the terminals’ distances bound';
    return `${cause}; ${ON_SMALL_GRAPHS}`;
  }
  if (claims.length === 0 || claims.some((claim) => parseClaim(claim).pairsNamed > setting.pairs))
    return `it speaks of more players than --pairs ${setting.pairs} gives`;
  if (claims.some((claim) => /forestCost|unjoined/.test(claim)) && !growthOf(method)?.joinsLonePair())
    return `the method gives no forest: ${STOPS_EARLY}`;
  try {
    goalsOf(claims, setting);
    const isIdle = claims.some((claim) => isVacuous(claim, setting));
    return isIdle ? 'its hypotheses force every distance to be 0, so it says nothing' : undefined;
  } catch (error) {
    if (error instanceof NotApplicable) return `${error.message}; ${ON_SMALL_GRAPHS}`;
    throw error;
  }
}
