import type { Law } from '../src/law/law.ts';
import {
  bidirectedBoundChain,
  bidirectedExactCases,
  bidirectedGrowsWithPlayers,
  bidirectedIgnoresPairOrder,
  bidirectedIgnoresRoot,
  bidirectedStrongDuality,
  bidirectedWithinLifted,
  klsWithinBidirected,
  liftedWithinBidirected,
  liftedWithinBidirectedOnTrees,
} from './bidirected/bidirected-laws.ts';
import { akrCrossMonotonic } from './claims/akr.ts';
import {
  klsDominatesAkrDual,
  klsForestSavesLastDeath,
  klsRaisesOnlySteinerCuts,
  klsReachesUndirected,
  klsWithinUndirected,
} from './claims/kls.ts';
import {
  liftedEqualsOptimum,
  liftedEqualsUndirected,
  liftedGapByPairs,
  liftedIgnoresTieOrder,
} from './claims/lifted.ts';
import {
  klsTotalGrowsWithCosts,
  klsTotalGrowsWithPlayers,
  liftedGrowsWithPlayers,
  optimumSubmodular,
} from './claims/monotonicity.ts';
import { relaxedKlsCrossMonotonic } from './claims/relaxed.ts';
import {
  liftedDependsOnDistances,
  moatsDependOnDistances,
  optimumHasAShape,
  optimumWithinMetric,
  relaxationsWithinMetric,
  uncrossedDualExtends,
  undirectedDualUncrosses,
} from './every-graph/lemmas.ts';
import { forestWithinMetric, loadsDependOnDistances } from './every-graph/ties-and-loads.ts';
import {
  competitive,
  costRecovery,
  forestFeasible,
  forestWithinRatio,
  sharesNonNegative,
} from './method/budget-balance.ts';
import { methodAnswers, methodStable, sameAsReference } from './method/conduct.ts';
import { crossMonotonic } from './method/cross-monotonic.ts';
import { moulinGroupStrategyproof } from './method/strategyproofness.ts';
import { boundChain, klsWithinLifted, liftedStrongDuality, undirectedStrongDuality } from './paper/bounds.ts';
import { cliqueGap } from './paper/clique-gap.ts';
import {
  forestGivesLiftedPrimal,
  integralLiftedGivesForest,
  symmetrisedDualIsLifted,
} from './paper/construction-laws.ts';
import { akrGuarantee, dualFeasible, klsDualFeasible, sharesSumToDual } from './paper/duals.ts';
import { lowerBoundOptimum, lowerBoundRecovery } from './paper/lower-bound.ts';
import { responsibilityPartition } from './paper/responsibility.ts';
import { symmetrisedMethod } from './paper/symmetrised-method.ts';
import { automorphismInvariant } from './symmetry/automorphism.ts';
import {
  scaleInvariant,
  subdivisionInvariant,
  terminalSplittingInvariant,
} from './symmetry/metric-invariance.ts';
import {
  edgeOrderInvariant,
  mateSwapInvariant,
  pairOrderInvariant,
  relabelInvariant,
} from './symmetry/orders.ts';

const LAWS = [
  methodAnswers,
  methodStable,
  sameAsReference,
  crossMonotonic,
  competitive,
  costRecovery,
  sharesNonNegative,
  forestFeasible,
  forestWithinRatio,

  sharesSumToDual,
  klsDualFeasible,
  dualFeasible,
  klsWithinLifted,
  boundChain,
  liftedStrongDuality,
  undirectedStrongDuality,
  akrGuarantee,
  responsibilityPartition,
  forestGivesLiftedPrimal,
  symmetrisedDualIsLifted,
  integralLiftedGivesForest,
  cliqueGap,
  symmetrisedMethod,
  lowerBoundOptimum,
  lowerBoundRecovery,
  moulinGroupStrategyproof,

  relabelInvariant,
  edgeOrderInvariant,
  pairOrderInvariant,
  mateSwapInvariant,
  scaleInvariant,
  subdivisionInvariant,
  terminalSplittingInvariant,
  automorphismInvariant,

  bidirectedBoundChain,
  bidirectedStrongDuality,
  bidirectedIgnoresPairOrder,
  bidirectedGrowsWithPlayers,
  bidirectedIgnoresRoot,
  bidirectedExactCases,

  akrCrossMonotonic,
  liftedEqualsUndirected,
  liftedEqualsOptimum,
  klsRaisesOnlySteinerCuts,
  klsWithinUndirected,
  klsReachesUndirected,
  klsTotalGrowsWithPlayers,
  optimumSubmodular,
  liftedIgnoresTieOrder,
  liftedGrowsWithPlayers,
  klsTotalGrowsWithCosts,
  klsDominatesAkrDual,
  bidirectedWithinLifted,
  liftedWithinBidirected,
  klsWithinBidirected,
  relaxedKlsCrossMonotonic,

  liftedGapByPairs,
  liftedWithinBidirectedOnTrees,
  klsForestSavesLastDeath,

  moatsDependOnDistances,
  optimumWithinMetric,
  optimumHasAShape,
  relaxationsWithinMetric,
  uncrossedDualExtends,
  undirectedDualUncrosses,
  forestWithinMetric,
  loadsDependOnDistances,
  liftedDependsOnDistances,
];

/** Every built-in law, in the order of a report. */
export const laws: readonly Law[] = LAWS;

export type BuiltInLawId = (typeof LAWS)[number]['id'];

/** A literal must be the id of a built-in law. A string that is known only at run time is checked then. */
export type CheckedId<Id extends string> =
  Record<never, never> extends Record<Id, true>
    ? Id
    : `${Id}` extends BuiltInLawId | `claim-${string}`
      ? Id
      : BuiltInLawId;
