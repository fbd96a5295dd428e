import { type Arithmetic, arithmeticUpTo, type Column, doubles, type ExactInt } from '../exact/exact-int.ts';
import { bitLength, lcm } from '../exact/integers.ts';
import { Rational } from '../exact/rational.ts';
import { InputError } from '../support/errors.ts';

/** Costs times `scale`, which makes them all even integers. Every event of KLS and AKR then has an integer time. */
export interface Weights {
  readonly arithmetic: Arithmetic;
  readonly ofEdge: Column;
  readonly scale: bigint;
  /** More than all edges weigh together. */
  readonly infinity: ExactInt;
}

const MOST_SCALE_BITS = 100_000;
const MOST_BITS_IN_ALL = 4e9;

export function weightsOf(costs: readonly Rational[]): Weights {
  let common = 1n;
  for (const { denominator } of costs) {
    if (common % denominator === 0n) continue;
    common = lcm(common, denominator);
    if (bitLength(common) > Math.min(MOST_SCALE_BITS, MOST_BITS_IN_ALL / costs.length)) {
      throw new InputError('the costs have so many different denominators that their common one is too long');
    }
  }
  const scale = 2n * common;
  const scaled = costs.map((cost) => cost.numerator * (scale / cost.denominator));
  const infinity = scaled.reduce((total, weight) => total + weight, 2n);
  const arithmetic = arithmeticUpTo(infinity);
  const ofEdge = arithmetic.column(costs.length);
  scaled.forEach((weight, edge) => (ofEdge[edge] = arithmetic.from(weight)));
  return { arithmetic, ofEdge, scale, infinity: arithmetic.from(infinity) };
}

/** The same for safe integers, with no fraction built on the way: large files have such costs. */
export function weightsOfIntegers(costs: Float64Array): Weights {
  const ofEdge = new Float64Array(costs.length);
  let infinity = 2;
  for (let edge = 0; edge < costs.length; edge++) infinity += ofEdge[edge] = 2 * costs[edge];
  if (arithmeticUpTo(infinity) !== doubles) return weightsOf(Array.from(costs, (cost) => Rational.of(cost)));
  return { arithmetic: doubles, ofEdge, scale: 2n, infinity };
}
