import { solveBidirected } from '../../core/lp/bidirected.ts';
import {
  averagedOverComplements,
  forestFromIntegralPrimal,
  primalFromForest,
} from '../../core/lp/constructions.ts';
import { responsibility } from '../../core/lp/cut-rows.ts';
import { solveRelaxation } from '../../core/lp/relaxations.ts';
import { akr, kls } from '../../core/moats/moats.ts';
import { firstOptimalForest, optimaOf } from '../../core/optimum/optimum.ts';
import { jainVazirani } from '../../core/sharing/jain-vazirani.ts';
import { moulin } from '../../core/sharing/moulin.ts';
import { symmetrise } from '../../core/sharing/symmetrise.ts';

/** Everything that the laws put to the test. An analysis takes it as an argument, so a test can plant a fault. */
export const ALGORITHMS = {
  kls,
  akr,
  optimaOf,
  solveRelaxation,
  solveBidirected,
  firstOptimalForest,
  responsibility,
  primalFromForest,
  averagedOverComplements,
  forestFromIntegralPrimal,
  jainVazirani,
  symmetrise,
  moulin,
};

export type Algorithms = typeof ALGORITHMS;
