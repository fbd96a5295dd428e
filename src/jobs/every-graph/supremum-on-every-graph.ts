import { Random } from '../../core/support/random.ts';
import { type LawProgress, newProgress } from '../../law/results/law-progress.ts';
import { resultOf } from '../../law/results/verdict.ts';
import { probe } from '../../prove/every-graph/parts.ts';
import { Prover } from '../../prove/every-graph/prover.ts';
import { INFINITY, isAbove, type LowerBound, Quotient } from '../../prove/every-graph/quotient.ts';
import { goalsOf } from '../../prove/every-graph/setting.ts';
import type { Campaign } from '../campaign.ts';
import { type ClaimsPlan, proveClaims } from './prove-claims.ts';

export interface Supremum {
  readonly best: LowerBound;
  readonly cells: number;
  /** Why the value is only a lower bound, if it is. */
  readonly doubt?: string;
  readonly problems: readonly string[];
}

/** The name under which a checkpoint keeps the proof of the bound. */
export const BOUND_ID = 'upper-bound';

/**
 * Tries to prove that the largest value so far is an upper bound. A cell that refutes this gives a larger one, and the
 * proof starts again. Random cells go first, since that is much cheaper than a proof that fails late.
 */
export async function supremumOnEveryGraph(
  campaign: Campaign,
  expression: string,
  plan: ClaimsPlan,
): Promise<Supremum> {
  const quotient = new Quotient(expression, plan.setting, campaign.options);
  let best = await quotient.first();
  const offer = (bound: LowerBound | undefined) => {
    if (bound && isAbove(bound, best)) best = bound;
  };
  for (;;) {
    best = await raiseByProbes(campaign, quotient, best, plan);
    if (best.value === INFINITY) return { best, cells: 0, problems: [] };
    const fresh: LawProgress = {
      ...newProgress({ id: BOUND_ID, status: 'open' }, 0),
      proving: true,
      everyGraph: { claims: [quotient.claimOf(best.value)], checked: [], lowerBound: best },
    };
    const { parts, problems } = await proveClaims(campaign, [fresh], {
      ...plan,
      maximum: { expression, onLarger: offer },
    });
    // A checkpoint may have had a larger value than the probes found.
    const [part] = parts;
    const tried = part.everyGraph?.lowerBound ?? best;
    offer(tried);
    if (isAbove(best, tried) && !part.unfinished) continue;
    return { best, cells: part.tally.runs, doubt: resultOf(part).reason, problems };
  }
}

/** Probes go on until they have cost this part of the proof's estimated size in vain. */
const PROBED_FRACTION = 1 / 10;
const PROBE_COST = 20;
const MOST_PROBES = 5000;

async function raiseByProbes(
  campaign: Campaign,
  quotient: Quotient,
  start: LowerBound,
  plan: ClaimsPlan,
): Promise<LowerBound> {
  const random = Random.seeded(1);
  let best = start;
  while (best.value !== INFINITY) {
    const larger = await probeAbove(campaign, quotient, best.value, plan, random);
    if (!larger) break;
    best = larger;
  }
  return best;
}

async function probeAbove(
  { stop, progress }: Campaign,
  quotient: Quotient,
  bound: string,
  { setting, deadline }: ClaimsPlan,
  random: Random,
): Promise<LowerBound | undefined> {
  for (const goal of goalsOf([quotient.claimOf(bound)], setting)) {
    const prover = new Prover(goal);
    const steps = prover.start();
    let sizes = 0;
    for (let probes = 1; probes <= MOST_PROBES; probes++) {
      if (deadline.passed || (await stop.poll())) return undefined;
      progress(`the value is at least ${bound}; trying random cells`);
      const { size, doubt } = probe(prover, steps, random);
      const larger = doubt && (await quotient.raise(prover, doubt, bound));
      if (larger) return larger;
      sizes += size;
      if (doubt || (probes >= PROBE_COST && probes * PROBE_COST > (PROBED_FRACTION * sizes) / probes)) break;
    }
  }
  return undefined;
}
