import { type Rational, TRACE, type Trace } from '../exact/rational.ts';

// `prove` runs this folder on symbolic costs, and each comparison may split its cases. These steps compare little.

export function traceAmong(values: Iterable<Rational>): Trace | undefined {
  for (const value of values) if (value[TRACE]) return value[TRACE];
  return undefined;
}

/** The place of the first of the least values. A result that depends on how ties fall must call `confirmFirst` too. */
export function firstLeast(values: readonly Rational[]): number {
  return (
    traceAmong(values)?.firstLeast(values) ??
    values.reduce((best, value, place) => (value.lt(values[best]) ? place : best), 0)
  );
}

/** Compares the winner strictly with the values that would have won a tie. */
export function confirmFirst(winner: Rational, earlier: readonly Rational[]): void {
  if (!earlier.every((value) => winner.lt(value))) throw new Error('the first least value is not the first');
}

export function confirmNonNegative(values: readonly Rational[]): void {
  if (values.some((value) => value.isNegative)) throw new Error('an optimal solution is not optimal');
}

/** The value of a feasible solution that is optimal. A proof that needs only an upper bound never runs `confirm`. */
export function asMinimum(value: Rational, costs: readonly Rational[], confirm: () => void): Rational {
  return traceAmong(costs)?.minimum(value, confirm) ?? value;
}
