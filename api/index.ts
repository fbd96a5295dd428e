import { approximate, distinctCopy } from '../src/core/exact/rational.ts';
import type { Instance } from '../src/core/instance/instance.ts';
import type { LpResult, LpSpec } from '../src/core/lp/lp-spec.ts';
import { solveLp as solveOrdinarily } from '../src/core/lp/solve-lp.ts';
import { leastOptimalPoint } from '../src/core/reference/textbook-programme.ts';
import { bestBalance as bestBalanceOf } from '../src/core/sharing/best-balance.ts';
import { Deadline } from '../src/core/support/deadline.ts';
import { LawClock } from '../src/core/support/law-clock.ts';
import { running } from '../src/core/support/running-trial.ts';
import { type InstanceInput, parseInstance } from '../src/formats/json-instance.ts';
import { readInstanceFile, type ReadOptions } from '../src/io/instance-file.ts';
import { Analysis, DEFAULT_OPTIONS } from '../src/law/analysis/analysis.ts';
import {
  growMoats as growMoatsOn,
  type GrownMoats,
  type GrowthOptions,
} from '../src/law/analysis/grow-moats.ts';
import { checkedValues, copyOfMoats, publicAnalysis } from '../src/law/analysis/public-analysis.ts';
import { LIBRARY } from '../src/prove/small-graphs/traced-algorithms.ts';
import { tracedSolveLp } from '../src/prove/small-graphs/traced-lp.ts';
import { TracedRun } from '../src/prove/small-graphs/traced-run.ts';

export { defineQuantity, type UserQuantity } from '../src/law/analysis/user-quantity.ts';
export { all, any, assertHolds, type Claim } from '../src/law/outcome.ts';
export { defineLaw, type UserLaw } from '../properties/user-law.ts';
export { checkDual } from '../src/core/certificates/check-dual.ts';
export { checkForest } from '../src/core/certificates/check-forest.ts';
export { checkPrimal } from '../src/core/certificates/check-primal.ts';
export type { Dual, Judgement, Primal } from '../src/core/certificates/solutions.ts';
export { Rational, type RationalLike } from '../src/core/exact/rational.ts';
export type { GraphWithPairs } from '../src/formats/attributed/graph-with-pairs.ts';
export { fromGraphology, toGraphology } from '../src/formats/attributed/graphology.ts';
export { type InstanceInput, parseInstance } from '../src/formats/json-instance.ts';
export type { Coalition, Instance, InstanceJson } from '../src/core/instance/instance.ts';
export { lowerBoundFamily } from '../src/core/instance/named.ts';
export type { ExactInstance, MethodExport, MethodFunction, MethodResult } from '../src/law/method/export.ts';
export type { GrownMoats, GrowthOptions } from '../src/law/analysis/grow-moats.ts';
export type { Moats } from '../src/core/moats/moats.ts';
export type { InstanceAnalysis } from '../src/law/analysis/public-analysis.ts';
export type { Law } from '../src/law/law.ts';
export { atLeast, atMost, equal } from '../src/law/comparisons.ts';
export { assume } from '../src/core/support/errors.ts';
export { minimumCut } from '../src/core/graph/minimum-cut.ts';
export type { Constraint, LpResult, LpSpec } from '../src/core/lp/lp-spec.ts';
export { permutations, subsets } from '../src/core/support/combinatorics.ts';
export { moulin } from '../src/core/sharing/moulin.ts';
export { symmetrise } from '../src/core/sharing/symmetrise.ts';

/** The library's functions also take an instance in its JSON form. */
function onAnyForm<T>(run: (instance: Instance) => T): (instance: Instance | InstanceInput) => T {
  return (instance) => run(parseInstance(instance));
}

/** Reads a file in any of the formats that the commands take. */
export function readInstance(path: string, options?: ReadOptions): Instance {
  return readInstanceFile(path, options).instance;
}

export const kls = onAnyForm((instance) => copyOfMoats(LIBRARY.kls(instance)));
export const akr = onAnyForm((instance) => copyOfMoats(LIBRARY.akr(instance)));
export const jainVazirani = onAnyForm((instance) => LIBRARY.jainVazirani(instance).map(distinctCopy));
export const bestBalance = onAnyForm(bestBalanceOf);

/** Grows moats by a rule of your own, exactly. With no options it is AKR. */
export function growMoats(instance: Instance | InstanceInput, options: GrowthOptions = {}): GrownMoats {
  return growMoatsOn(parseInstance(instance), options);
}

/** The lazy, cached analysis that a law receives, with KLS as the method and no limit on size or time. */
export const analyse = onAnyForm((instance) =>
  publicAnalysis(
    new Analysis(instance, {
      ...DEFAULT_OPTIONS,
      algorithms: LIBRARY,
      anySize: true,
      secondsPerValue: Infinity,
    }),
    () => instance,
  ),
);

/** Solves a linear programme exactly. Whatever the status, a checker has accepted its proof. */
export async function solveLp(spec: LpSpec): Promise<LpResult> {
  const run = TracedRun.current;
  const result = await LawClock.excuse('computing', () =>
    run ? tracedSolveLp(run, spec) : solveOrdinarily(spec, Deadline.never, leastOptimalPoint),
  );
  if (result.status !== 'optimal') return result;
  checkedValues.add(result.value);
  running.onLpSolution?.(Object.values(result.solution).map(approximate));
  return result;
}
