import { Rational } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import { filled, range } from '../support/lists.ts';

// The checkers' own arithmetic. A fault in the solvers' could otherwise hide itself.

export interface Column<Amount> {
  [index: number]: Amount;
  readonly length: number;
}

/** The costs of an instance and the values of a solution, in a form that adds and compares exactly. */
export interface Amounts<Amount> {
  /** A sum to which nothing was added is this very value. It can be passed over with no comparison. */
  readonly zero: Amount;
  readonly costs: Column<Amount>;
  readonly values: Column<Amount>;
  zeros(length: number): Column<Amount>;
  add(a: Amount, b: Amount): Amount;
  sub(a: Amount, b: Amount): Amount;
  isAtMost(a: Amount, b: Amount): boolean;
  asRational(amount: Amount): Rational;
}

/** Up to here the checkers only add, subtract and compare the numbers that they are given, so a proof can follow them. */
export const MOST_EDGES_OF_SMALL = 500;

export function isSmall({ graph }: Instance): boolean {
  return graph.edgeCount <= MOST_EDGES_OF_SMALL;
}

/** Fractions on a small instance, and integers over one denominator on a large one. Only fractions keep a float's tolerance. */
export function amountsOf(instance: Instance, values: readonly Rational[] = []): Amounts<unknown> {
  return isSmall(instance) || values.some((value) => value.tolerance > 0)
    ? new Fractions(instance, values)
    : new Integers(instance, values);
}

class Fractions implements Amounts<Rational> {
  readonly zero = Rational.ZERO;
  readonly costs: Rational[];
  readonly values: Rational[];

  constructor({ graph }: Instance, values: readonly Rational[]) {
    this.costs = range(graph.edgeCount).map((edge) => graph.cost(edge));
    this.values = [...values];
  }

  zeros(length: number) {
    return filled(length, this.zero);
  }

  add(a: Rational, b: Rational) {
    return b === this.zero ? a : a.add(b);
  }

  sub(a: Rational, b: Rational) {
    return a === b ? this.zero : a.sub(b);
  }

  isAtMost(a: Rational, b: Rational) {
    return a.le(b);
  }

  asRational(amount: Rational) {
    return amount;
  }
}

/** All integers of one check are of one of these types. */
type Integer = number | bigint;
type Given = readonly Rational[] | Float64Array;

/** Twice the sum of all costs and values is then exact in a double, and a checker forms nothing larger. */
const MOST_IN_DOUBLES = 2 ** 51;

class Integers implements Amounts<Integer> {
  readonly zero: Integer;
  readonly costs: Column<Integer>;
  readonly values: Column<Integer>;
  private readonly denominator: bigint;

  constructor({ graph }: Instance, values: readonly Rational[]) {
    const denominator = commonDenominator(values, commonDenominator(graph.costs, 1n));
    const roughCosts = asDoubles(graph.costs, Number(denominator));
    const roughValues = asDoubles(values, Number(denominator));
    const fits =
      denominator < MOST_IN_DOUBLES && magnitude(roughCosts) + magnitude(roughValues) < MOST_IN_DOUBLES;
    this.denominator = denominator;
    this.zero = fits ? 0 : 0n;
    this.costs = fits ? roughCosts : asBigints(graph.costs, denominator);
    this.values = fits ? roughValues : asBigints(values, denominator);
  }

  zeros(length: number): Column<Integer> {
    return this.zero === 0 ? new Float64Array(length) : filled(length, this.zero);
  }

  add(a: number, b: number) {
    return a + b;
  }

  sub(a: number, b: number) {
    return a - b;
  }

  isAtMost(a: Integer, b: Integer) {
    return a <= b;
  }

  asRational(amount: Integer) {
    return Rational.of(amount, this.denominator);
  }
}

/** The least multiple of `start` that makes all of these whole. */
function commonDenominator(given: Given, start: bigint): bigint {
  if (given instanceof Float64Array) return start;
  let common = start;
  for (let index = 0; index < given.length; index++) {
    if (given[index] === Rational.ZERO) continue;
    const { denominator } = given[index];
    if (denominator !== 1n && common % denominator !== 0n)
      common *= Rational.of(common, denominator).denominator;
  }
  return common;
}

/** Each product is exact, or else is far above `MOST_IN_DOUBLES`. */
function asDoubles(given: Given, denominator: number): Float64Array {
  if (given instanceof Float64Array)
    return denominator === 1 ? given : given.map((value) => value * denominator);
  const products = new Float64Array(given.length);
  for (let index = 0; index < given.length; index++) {
    const value = given[index];
    if (value !== Rational.ZERO)
      products[index] = Number(value.numerator) * (denominator / Number(value.denominator));
  }
  return products;
}

function magnitude(numbers: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < numbers.length; index++) sum += Math.abs(numbers[index]);
  return sum;
}

function asBigints(given: Given, denominator: bigint): bigint[] {
  return Array.from(given, (value: Rational | number) =>
    typeof value === 'number'
      ? BigInt(value) * denominator
      : value.numerator * (denominator / value.denominator),
  );
}
