import { Deadline } from '../support/deadline.ts';
import { Inconclusive } from '../support/errors.ts';
import { filled } from '../support/lists.ts';
import { solveLinearSystem } from './linear-system.ts';
import { type Basis, dualOf, flipped, leftSide, type Programme } from './programme.ts';
import { Rational, type Scaled } from './rational.ts';

export interface ExactOptimum {
  readonly value: Rational;
  readonly primal: Scaled;
  readonly dual: Scaled;
  readonly basis: Basis;
  readonly pivots: number;
}

export class OutOfTime extends Inconclusive {
  override message = 'time ran out before the value was proved';
}

/** The programme is infeasible or unbounded. */
export class NoOptimum extends Inconclusive {
  override message = 'the linear programme has no optimum';
}

/**
 * Suggests a better basis, or gives up. `values` has each column and then each row's surplus, and `prices`
 * each row's price and then each reduced cost. Each list is scaled to integers.
 */
export type Advisor = (
  programme: Programme,
  basis: Basis,
  values: readonly bigint[],
  prices: readonly bigint[],
) => Basis | undefined;

export const EMPTY_BASIS: Basis = { rows: [], columns: [] };

/**
 * Solves a programme in exact arithmetic from a suggested basis, or throws `NoOptimum`.
 * A good suggestion needs no pivot, and a bad or singular one only costs time. The result has been
 * checked: both solutions are feasible, and their objectives are equal.
 */
export function solveExactly(
  programme: Programme,
  suggested: Basis,
  deadline = Deadline.never,
  advisor?: Advisor,
): ExactOptimum {
  const dualProgramme = dualOf(programme);
  const work = { pivots: 0, deadline };
  let basis = suggested;
  let advise = advisor;
  for (;;) {
    const primal = basis.rows.length === basis.columns.length ? vertexOf(programme, basis) : undefined;
    if (!primal) {
      basis = EMPTY_BASIS;
      continue;
    }
    const dual = vertexOf(dualProgramme, flipped(basis))!;
    const primalFeasible = isFeasible(primal);
    const dualFeasible = isFeasible(dual);
    if (primalFeasible && dualFeasible) {
      const value = objective(programme, primal);
      if (!value.eq(objective(dualProgramme, dual).neg())) throw new Inconclusive('the objectives differ');
      const scaled = ({ values, denominator }: Scaled, length: number) => ({
        values: values.slice(0, length),
        denominator,
      });
      return {
        value,
        primal: scaled(primal, programme.costs.length),
        dual: scaled(dual, programme.rows.length),
        basis,
        pivots: work.pivots,
      };
    }
    if (deadline.passed) throw new OutOfTime();
    const advised = advise?.(programme, basis, primal.values, dual.values);
    if (!advised) advise = undefined;
    if (advised) basis = advised;
    else if (primalFeasible) basis = descend(programme, dualProgramme, basis, work);
    else if (dualFeasible) basis = flipped(descend(dualProgramme, programme, flipped(basis), work));
    else basis = descend(easedAround(programme, basis, primal), dualProgramme, basis, work);
  }
}

const isFeasible = (vertex: Scaled) => vertex.values.every((value) => value >= 0n);

function objective({ costs }: Programme, { values, denominator }: Scaled): Rational {
  return Rational.of(
    costs.reduce((total, cost, column) => total + cost * values[column], 0n),
    denominator,
  );
}

/** The basic solution: a value for each column, followed by the surplus of each row. */
function vertexOf(
  { costs, rows }: Programme,
  basis: Basis,
  demandOf = (row: number) => rows[row].demand,
): Scaled | undefined {
  const unknownOf = filled(costs.length, -1);
  basis.columns.forEach((column, unknown) => {
    unknownOf[column] = unknown;
  });
  const solution = solveLinearSystem(
    basis.rows.map((row) => {
      const terms = new Map<number, bigint>();
      rows[row].columns.forEach((column, term) => {
        const coefficient = rows[row].coefficients[term];
        if (unknownOf[column] >= 0 && coefficient !== 0n) terms.set(unknownOf[column], coefficient);
      });
      return { terms, value: demandOf(row) };
    }),
  );
  if (!solution) return undefined;
  const { values: basic, denominator } = solution;
  const values = unknownOf.map((unknown) => (unknown < 0 ? 0n : basic[unknown]));
  rows.forEach((row, index) => values.push(leftSide(row, values) - demandOf(index) * denominator));
  return { values, denominator };
}

/** Changes the demands so that the basis is feasible. An optimum of that is dual feasible for the original. */
function easedAround({ costs, rows }: Programme, basis: Basis, vertex: Scaled): Programme {
  const point = vertex.values.map((value) => (value < 0n ? 0n : value));
  const tight = new Set(basis.rows);
  return {
    costs,
    rows: rows.map((row, index) => {
      const reached = leftSide(row, point);
      const asked = row.demand * vertex.denominator;
      return { ...row, demand: tight.has(index) || reached < asked ? reached : asked };
    }),
  };
}

/** The primal simplex method, from a feasible basis. After a step of length 0 it uses Bland's rule, so it ends. */
function descend(
  programme: Programme,
  dualProgramme: Programme,
  start: Basis,
  work: { pivots: number; deadline: Deadline },
): Basis {
  const columnCount = programme.costs.length;
  let basis = start;
  for (let stalled = false; ; work.pivots++) {
    if (work.deadline.passed) throw new OutOfTime();
    const prices = vertexOf(dualProgramme, flipped(basis))!.values;
    const reducedCosts = [...prices.slice(programme.rows.length), ...prices.slice(0, programme.rows.length)];
    const entering = stalled ? reducedCosts.findIndex((cost) => cost < 0n) : mostNegative(reducedCosts);
    if (entering < 0) return basis;

    // Raising the entering variable by 1 changes the demands that the basic columns must meet.
    const shift = filled(programme.rows.length, 0n);
    if (entering >= columnCount) shift[entering - columnCount] = 1n;
    else {
      const { columns, coefficients } = dualProgramme.rows[entering];
      columns.forEach((row, term) => {
        shift[row] = coefficients[term];
      });
    }
    const here = vertexOf(programme, basis)!.values;
    const leaving = firstToReachZero(here, vertexOf(programme, basis, (row) => shift[row])!.values);
    stalled = here[leaving] === 0n;

    const columns = new Set(basis.columns);
    const rows = new Set(basis.rows);
    if (entering < columnCount) columns.add(entering);
    else rows.delete(entering - columnCount);
    if (leaving < columnCount) columns.delete(leaving);
    else rows.add(leaving - columnCount);
    basis = { rows: [...rows], columns: [...columns] };
  }
}

function mostNegative(values: readonly bigint[]): number {
  return values.reduce((best, value, index) => (value < (best < 0 ? 0n : values[best]) ? index : best), -1);
}

function firstToReachZero(values: readonly bigint[], rates: readonly bigint[]): number {
  let first = -1;
  rates.forEach((rate, index) => {
    if (rate < 0n && (first < 0 || values[index] * rates[first] > values[first] * rate)) first = index;
  });
  if (first < 0) throw new NoOptimum();
  return first;
}
