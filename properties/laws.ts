import type { Law } from '../src/law/law.ts';
import * as bidirected from './bidirected/bidirected-laws.ts';
import { akrCrossMonotonic } from './claims/akr.ts';
import * as kls from './claims/kls.ts';
import * as lifted from './claims/lifted.ts';
import * as monotonicity from './claims/monotonicity.ts';
import { relaxedKlsCrossMonotonic } from './claims/relaxed.ts';
import * as lemmas from './every-graph/lemmas.ts';
import * as tiesAndLoads from './every-graph/ties-and-loads.ts';
import * as budgetBalance from './method/budget-balance.ts';
import * as conduct from './method/conduct.ts';
import { crossMonotonic } from './method/cross-monotonic.ts';
import { moulinGroupStrategyproof } from './method/strategyproofness.ts';
import * as bounds from './paper/bounds.ts';
import { cliqueGap } from './paper/clique-gap.ts';
import * as constructions from './paper/construction-laws.ts';
import * as duals from './paper/duals.ts';
import * as lowerBound from './paper/lower-bound.ts';
import { responsibilityPartition } from './paper/responsibility.ts';
import { symmetrisedMethod } from './paper/symmetrised-method.ts';
import { automorphismInvariant } from './symmetry/automorphism.ts';
import * as metric from './symmetry/metric-invariance.ts';
import * as orders from './symmetry/orders.ts';

const LAWS = [
  conduct.methodAnswers,
  conduct.methodStable,
  conduct.sameAsReference,
  crossMonotonic,
  budgetBalance.competitive,
  budgetBalance.costRecovery,
  budgetBalance.sharesNonNegative,
  budgetBalance.forestFeasible,
  budgetBalance.forestWithinRatio,

  duals.sharesSumToDual,
  duals.klsDualFeasible,
  duals.dualFeasible,
  bounds.klsWithinLifted,
  bounds.boundChain,
  bounds.liftedStrongDuality,
  bounds.undirectedStrongDuality,
  duals.akrGuarantee,
  responsibilityPartition,
  constructions.forestGivesLiftedPrimal,
  constructions.symmetrisedDualIsLifted,
  constructions.integralLiftedGivesForest,
  cliqueGap,
  symmetrisedMethod,
  lowerBound.lowerBoundOptimum,
  lowerBound.lowerBoundRecovery,
  moulinGroupStrategyproof,

  orders.relabelInvariant,
  orders.edgeOrderInvariant,
  orders.pairOrderInvariant,
  orders.mateSwapInvariant,
  metric.scaleInvariant,
  metric.subdivisionInvariant,
  metric.terminalSplittingInvariant,
  automorphismInvariant,

  bidirected.bidirectedBoundChain,
  bidirected.bidirectedStrongDuality,
  bidirected.bidirectedIgnoresPairOrder,
  bidirected.bidirectedGrowsWithPlayers,
  bidirected.bidirectedIgnoresRoot,
  bidirected.bidirectedExactCases,

  akrCrossMonotonic,
  lifted.liftedEqualsUndirected,
  lifted.liftedEqualsOptimum,
  kls.klsRaisesOnlySteinerCuts,
  kls.klsWithinUndirected,
  kls.klsReachesUndirected,
  monotonicity.klsTotalGrowsWithPlayers,
  monotonicity.optimumSubmodular,
  lifted.liftedIgnoresTieOrder,
  monotonicity.liftedGrowsWithPlayers,
  monotonicity.klsTotalGrowsWithCosts,
  kls.klsDominatesAkrDual,
  bidirected.bidirectedWithinLifted,
  bidirected.liftedWithinBidirected,
  bidirected.klsWithinBidirected,
  relaxedKlsCrossMonotonic,

  lifted.liftedGapByPairs,
  bidirected.liftedWithinBidirectedOnTrees,
  kls.klsForestSavesLastDeath,

  lemmas.moatsDependOnDistances,
  lemmas.optimumWithinMetric,
  lemmas.optimumHasAShape,
  lemmas.relaxationsWithinMetric,
  lemmas.uncrossedDualExtends,
  lemmas.undirectedDualUncrosses,
  tiesAndLoads.forestWithinMetric,
  tiesAndLoads.loadsDependOnDistances,
  lemmas.liftedDependsOnDistances,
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
