import type { Law } from '../src/runner/law.ts';
import { akrCrossMonotonic } from './claims/akr.ts';
import { liftedEqualsOptimum, liftedEqualsUndirected } from './claims/lifted.ts';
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
];
