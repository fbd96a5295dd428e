import { solveBidirected } from '../lp/bidirected.ts';
import { averagedOverComplements, forestFromIntegralPrimal, primalFromForest } from '../lp/constructions.ts';
import { responsibility } from '../lp/cut-rows.ts';
import { solveRelaxation } from '../lp/relaxations.ts';
import { akr, kls } from '../moats/moats.ts';
import { firstOptimalForest, optimaOf } from '../optimum/optimum.ts';
import { jainVazirani } from '../sharing/jain-vazirani.ts';
import { moulin } from '../sharing/moulin.ts';
import { symmetrise } from '../sharing/symmetrise.ts';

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
