import { optimaOf } from '../bounds/optimum.ts';
import { solveRelaxation } from '../bounds/relaxations.ts';
import { akr, kls } from '../moats/moats.ts';

/** Everything that the laws put to the test. An analysis takes it as an argument, so a test can plant a fault. */
export const ALGORITHMS = { kls, akr, optimaOf, solveRelaxation };

export type Algorithms = typeof ALGORITHMS;
