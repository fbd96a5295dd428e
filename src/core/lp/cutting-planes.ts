import { solveSmall } from '../exact/integer-simplex.ts';
import { feasiblePrices, type Row } from '../exact/programme.ts';
import type { Scaled } from '../exact/rational.ts';
import { EMPTY_BASIS, type ExactOptimum, OutOfTime, solveExactly } from '../exact/simplex.ts';
import type { Deadline } from '../support/deadline.ts';
import { type FloatSolver, withSolver } from './highs.ts';
import { exactPoint, type Point, roundedPoint } from './point.ts';
import { loadAdvisor } from './refinement.ts';
import { RowPool } from './row-pool.ts';

/** A feasible programme with costs ≥ 0, whose rows are found as they are needed. */
export interface CutModel<Kind extends Row> {
  readonly costs: readonly bigint[];
  /** Whether the starting rows are all there are. */
  readonly listsEveryRow: boolean;
  startingRows(): Kind[];
  /** With no creep, none means that the point is feasible. */
  violatedRows(point: Point, deadline: Deadline): Kind[];
}

export interface Effort {
  readonly deadline?: Deadline;
  /** Called when HiGHS has done its part and the proof begins. A small programme needs no HiGHS. */
  readonly onCertify?: () => void;
}

export interface PricedRows<Kind extends Row> {
  readonly rows: readonly Kind[];
  readonly dual: Scaled;
}

/** The optimum or, at the deadline, the best prices so far, which no checker has seen yet. */
export type CutResult<Kind extends Row> = PricedRows<Kind> & (ExactOptimum | { readonly value: undefined });

const NO_PRICES = { rows: [], dual: { values: [], denominator: 1n } };

/**
 * A small programme is pivoted on integers. For a larger one HiGHS proposes a basis; exact arithmetic
 * solves it, mends it where it falls short, and separates until no row is violated.
 */
export async function solveByCuts<Kind extends Row>(
  model: CutModel<Kind>,
  deadline: Deadline,
  onCertify?: () => void,
): Promise<CutResult<Kind>> {
  const progress = { prices: (): PricedRows<Kind> => NO_PRICES };
  try {
    const start = model.startingRows();
    const separate = model.listsEveryRow
      ? undefined
      : (values: readonly number[], one: number) => model.violatedRows(exactPoint(values, one), deadline);
    const small = solveSmall({ costs: model.costs, rows: start }, deadline, separate);
    if (small) return small;
    const advisor = await loadAdvisor(deadline);
    return await withSolver(model.costs, (solver) => {
      const pool = new RowPool<Kind>(solver);
      pool.add(start);
      let basis = cutInFloats(model, solver, pool, deadline, progress) ? solver.basis() : EMPTY_BASIS;
      onCertify?.();
      for (;;) {
        const optimum = { ...solveExactly(solver, basis, deadline, advisor()), rows: pool.rows };
        progress.prices = () => optimum;
        const violated = model.violatedRows(
          exactPoint(optimum.primal.values, optimum.primal.denominator),
          deadline,
        );
        if (violated.length === 0) return optimum;
        if (!pool.add(violated))
          throw new Error('exact separation found only cuts that are already satisfied');
        basis = optimum.basis;
      }
    });
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    return { ...progress.prices(), value: undefined };
  }
}

/** Most programmes are done by then, and are slower with an inner point. */
const PLAIN_ROUNDS = 50;
/** How far from the inner point towards the optimum to separate, and how often in one round. */
const STEP = 0.3;
const MOST_STEPS = 20;

/**
 * Adds cuts until floating point sees no violated one. False if HiGHS gives up. On a large sparse graph each
 * optimum only slips round the last cuts, so later rounds separate a point between it and a feasible inner one,
 * which gives deeper cuts (Ben-Ameur and Neto). Where nothing is violated, the inner point moves there.
 */
function cutInFloats<Kind extends Row>(
  model: CutModel<Kind>,
  solver: FloatSolver,
  pool: RowPool<Kind>,
  deadline: Deadline,
  progress: { prices: () => PricedRows<Kind> },
): boolean {
  const addsCuts = (point: Float64Array, creep: boolean) =>
    pool.add(model.violatedRows(roundedPoint(point, creep), deadline));
  let inner = new Float64Array(model.costs.length).fill(1);
  const addsDeepCuts = (outer: Float64Array) => {
    for (let step = 0; step < MOST_STEPS; step++) {
      const between = inner.map((value, column) => value + STEP * (outer[column] - value));
      if (addsCuts(between, true)) return true;
      inner = between;
    }
    return false;
  };
  for (let round = 0; ; round++) {
    const proposal = solver.solve(deadline);
    if (deadline.passed) throw new OutOfTime();
    if (!proposal) return false;
    const { rows } = pool;
    progress.prices = () => ({ rows, dual: feasiblePrices({ costs: model.costs, rows }, proposal.prices) });
    if (model.listsEveryRow) return true;
    const { point } = proposal;
    const added =
      (round >= PLAIN_ROUNDS && addsDeepCuts(point)) || addsCuts(point, true) || addsCuts(point, false);
    if (!added) return true;
    pool.sweep(proposal);
  }
}
