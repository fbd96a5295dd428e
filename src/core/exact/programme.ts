import { filled, range } from '../support/lists.ts';
import { Rational, type Scaled } from './rational.ts';

/** Σ coefficients[i] · x[columns[i]] ≥ demand. No column appears twice. */
export interface Row {
  readonly columns: readonly number[];
  readonly coefficients: readonly bigint[];
  readonly demand: bigint;
}

/** Minimise costs · x over x ≥ 0, subject to the rows. */
export interface Programme {
  readonly costs: readonly bigint[];
  readonly rows: readonly Row[];
}

/** As many tight rows as basic columns. Every other column is 0. */
export interface Basis {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
}

/** The same basis, as one of the dual. */
export const flipped = ({ rows, columns }: Basis): Basis => ({ rows: columns, columns: rows });

/** The dual, in the same form: minimise −b · y subject to −Aᵀy ≥ −c. */
export function dualOf({ costs, rows }: Programme): Programme {
  const transposed = costs.map((cost) => ({
    columns: [] as number[],
    coefficients: [] as bigint[],
    demand: -cost,
  }));
  rows.forEach(({ columns, coefficients }, row) => {
    for (let term = 0; term < columns.length; term++) {
      transposed[columns[term]].columns.push(row);
      transposed[columns[term]].coefficients.push(-coefficients[term]);
    }
  });
  return { costs: rows.map((row) => -row.demand), rows: transposed };
}

export function leftSide({ columns, coefficients }: Row, point: readonly bigint[]): bigint {
  let total = 0n;
  for (let term = 0; term < columns.length; term++) {
    if (point[columns[term]] !== 0n) total += coefficients[term] * point[columns[term]];
  }
  return total;
}

/** The optimum, if both solutions are feasible and their objectives are equal. */
export function provedOptimum(
  { costs, rows }: Programme,
  primal: Scaled,
  dual: Scaled,
): Rational | undefined {
  const room = dual.denominator === 1n ? costs.slice() : costs.map((cost) => cost * dual.denominator);
  let paid = 0n;
  let proved = 0n;
  for (let row = 0; row < rows.length; row++) {
    const { columns, coefficients, demand } = rows[row];
    if (leftSide(rows[row], primal.values) < demand * primal.denominator) return undefined;
    const price = dual.values[row];
    if (price === 0n) continue;
    if (price < 0n) return undefined;
    proved += price * demand;
    for (let term = 0; term < columns.length; term++) room[columns[term]] -= price * coefficients[term];
  }
  for (let column = 0; column < costs.length; column++) {
    if (room[column] < 0n || primal.values[column] < 0n) return undefined;
    paid += costs[column] * primal.values[column];
  }
  if (paid * dual.denominator !== proved * primal.denominator) return undefined;
  return Rational.of(paid, primal.denominator);
}

const GRID = 2 ** 40;

const onGrid = (price: number) =>
  price > 0 && Number.isFinite(price * GRID) ? BigInt(Math.round(price * GRID)) : 0n;

/** A feasible dual near a guess at the row prices, for costs ≥ 0: each row in turn gets what its columns can still pay. */
export function feasiblePrices({ costs, rows }: Programme, prices: ArrayLike<number>): Scaled {
  const room = costs.map((cost) => cost * BigInt(GRID));
  const values = filled(rows.length, 0n);
  // A negative coefficient makes room, so such rows go first.
  const makesRoom = (row: number) => Number(rows[row].coefficients.some((entry) => entry < 0n));
  for (const row of range(rows.length).sort((a, b) => makesRoom(b) - makesRoom(a))) {
    const { columns, coefficients } = rows[row];
    let price = onGrid(prices[row]);
    columns.forEach((column, term) => {
      if (price * coefficients[term] > room[column]) price = room[column] / coefficients[term];
    });
    columns.forEach((column, term) => {
      room[column] -= price * coefficients[term];
    });
    values[row] = price;
  }
  return { values, denominator: BigInt(GRID) };
}

/**
 * A proved lower bound over 0 ≤ x ≤ 1, with some columns fixed, from any guess at the row prices.
 * Weak duality holds for all prices ≥ 0, so an error in the guess only weakens the bound.
 */
export function provedLowerBound(
  { costs, rows }: Programme,
  prices: ArrayLike<number>,
  fixed: ReadonlyMap<number, 0 | 1> = new Map(),
): Rational {
  const reduced = costs.map((cost) => cost * BigInt(GRID));
  let bound = 0n;
  rows.forEach(({ columns, coefficients, demand }, row) => {
    const price = onGrid(prices[row]);
    if (price === 0n) return;
    bound += price * demand;
    for (let term = 0; term < columns.length; term++) reduced[columns[term]] -= price * coefficients[term];
  });
  reduced.forEach((cost, column) => {
    if ((fixed.get(column) ?? Number(cost < 0n)) === 1) bound += cost;
  });
  return Rational.of(bound, GRID);
}
