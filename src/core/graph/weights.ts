import { type Arithmetic, arithmeticUpTo, type Column, doubles, type ExactInt } from '../exact/exact-int.ts';
import { bitLength, lcm } from '../exact/integers.ts';
import { Rational } from '../exact/rational.ts';
import { InputError } from '../support/errors.ts';
import { grouped } from '../support/text.ts';
import { float64s } from '../support/typed-arrays.ts';

/** One cost an edge. Large files have safe integers, for which no fraction is built. */
export type Costs = readonly Rational[] | Float64Array;

/** Costs times `scale`, which makes them all even integers. Every event of KLS and AKR then has an integer time. */
export interface Weights {
  readonly arithmetic: Arithmetic;
  readonly ofEdge: Column;
  readonly scale: bigint;
  /** More than all edges weigh together. */
  readonly infinity: ExactInt;
  /** `scale` as a double if that is exact, since a conversion is slow. */
  readonly quickScale: ExactInt;
}

const MOST_SCALE_BITS = 100_000;
const MOST_BITS_IN_ALL = 4e9;

export function weightsOf(costs: Costs): Weights {
  if (costs instanceof Float64Array)
    return weightsOfIntegers(costs) ?? weightsOfFractions(Array.from(costs, (cost) => Rational.of(cost)));
  const integers = costs.every((cost) => cost.isInteger)
    ? costs.map((cost) => Number(cost.numerator))
    : undefined;
  return (integers && weightsOfIntegers(integers)) ?? weightsOfFractions(costs);
}

/** Undefined if doubles cannot hold the sums. */
function weightsOfIntegers(costs: ArrayLike<number>): Weights | undefined {
  const ofEdge = float64s(costs.length);
  let infinity = 2;
  for (let edge = 0; edge < costs.length; edge++) {
    ofEdge[edge] = 2 * costs[edge];
    infinity += ofEdge[edge];
  }
  if (arithmeticUpTo(infinity) !== doubles) return undefined;
  return { arithmetic: doubles, ofEdge, scale: 2n, infinity, quickScale: 2 };
}

function weightsOfFractions(costs: readonly Rational[]): Weights {
  const mostBits = Math.floor(Math.min(MOST_SCALE_BITS, MOST_BITS_IN_ALL / costs.length));
  let common = 1n;
  for (const { denominator } of costs) {
    if (common % denominator === 0n) continue;
    common = lcm(common, denominator);
    if (bitLength(common) > mostBits) {
      throw new InputError(
        `the costs have so many different denominators that their common one is longer than ${grouped(mostBits)} bits, the limit for ${grouped(costs.length)} edges; round the costs to decimals`,
      );
    }
  }
  const scale = 2n * common;
  const scaled = costs.map((cost) => cost.numerator * (scale / cost.denominator));
  const infinity = scaled.reduce((total, weight) => total + weight, 2n);
  const arithmetic = arithmeticUpTo(infinity);
  const ofEdge = arithmetic.column(costs.length);
  scaled.forEach((weight, edge) => {
    ofEdge[edge] = arithmetic.from(weight);
  });
  return {
    arithmetic,
    ofEdge,
    scale,
    infinity: arithmetic.from(infinity),
    quickScale: arithmeticUpTo(scale).from(scale),
  };
}
