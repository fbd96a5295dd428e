import type { Law } from '../src/runner/law.ts';
import { akrCrossMonotonic } from './claims/akr.ts';
import {
  klsTotalGrowsWithCosts,
  klsTotalGrowsWithPlayers,
  liftedGrowsWithPlayers,
  optimumSubmodular,
} from './claims/growth.ts';
import {
  klsDominatesAkrDual,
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
import { moulinGroupStrategyproof } from './method/moulin.ts';
import { cliqueGap } from './paper/clique-gap.ts';
import {
  forestGivesLiftedPrimal,
  integralLiftedGivesForest,
  symmetrisedDualIsLifted,
} from './paper/constructions.ts';
import { lowerBoundOptimum, lowerBoundRecovery } from './paper/lower-bound.ts';
import { responsibilityPartition } from './paper/responsibility.ts';
import { symmetrisedMethod } from './paper/symmetrised-method.ts';
import { competitive, costRecovery, forestFeasible, sharesNonNegative } from './method/budget-balance.ts';
import { crossMonotonic } from './method/cross-monotonic.ts';
import { boundChain, klsWithinLifted, liftedStrongDuality } from './paper/bounds.ts';
import { akrGuarantee, klsDualFeasible, sharesSumToDual } from './paper/duals.ts';
import { automorphismInvariant } from './symmetry/automorphism.ts';
import { scaleInvariant, subdivisionInvariant, terminalSplittingInvariant } from './symmetry/metric.ts';
import {
  edgeOrderInvariant,
  mateSwapInvariant,
  pairOrderInvariant,
  relabelInvariant,
} from './symmetry/orders.ts';

/** Every built-in law, in the order of a report. */
export const laws: readonly Law[] = [
  crossMonotonic,
  competitive,
  costRecovery,
  sharesNonNegative,
  forestFeasible,

  sharesSumToDual,
  klsDualFeasible,
  klsWithinLifted,
  boundChain,
  liftedStrongDuality,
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

  liftedGapByPairs,
];
