import type { Rational } from '../exact/rational.ts';
import { Unfinished } from '../exact/unfinished.ts';
import type { Instance } from '../instance/instance.ts';
import { NotApplicable } from '../support/errors.ts';
import { Analysis, DEFAULT_OPTIONS } from './analysis.ts';
import { QUANTITIES, type QuantityName, quantityOf, type QuantityValue } from './quantities.ts';

export interface SolveOptions {
  /** By default, all that the size of the instance allows. */
  readonly only?: readonly QuantityName[];
  /** The time for each quantity. With it, or with `only`, nothing is left out for its size. */
  readonly seconds?: number;
}

export interface Solution {
  /** `null` for a quantity that ran out of time. */
  readonly values: Partial<Record<QuantityName, QuantityValue | null>>;
  readonly bounds: Partial<Record<QuantityName, { lower: Rational; upper: Rational }>>;
  readonly certified: QuantityName[];
  readonly leftOut: QuantityName[];
  readonly analysis: Analysis;
}

const USUAL = QUANTITIES.filter((name) => name !== 'bestBalance');

const SECONDS_UNASKED = 10;
/** With more pairs, an exact share can have thousands of digits. */
const MOST_SHARES_UNASKED = 1000;

export async function solve(instance: Instance, { only, seconds }: SolveOptions = {}): Promise<Solution> {
  const asked = only !== undefined || seconds !== undefined;
  const secondsPerValue = seconds ?? (asked ? Infinity : SECONDS_UNASKED);
  const analysis = new Analysis(instance, { ...DEFAULT_OPTIONS, secondsPerValue, anySize: asked });
  const solution: Solution = { values: {}, bounds: {}, certified: [], leftOut: [], analysis };
  for (const name of new Set(only ?? USUAL)) {
    try {
      if (name === 'shares' && !only && instance.pairs.length > MOST_SHARES_UNASKED)
        throw new NotApplicable();
      solution.values[name] = await quantityOf(name, analysis);
      solution.certified.push(name);
    } catch (error) {
      if (error instanceof Unfinished) {
        solution.values[name] = null;
        solution.bounds[name] = { lower: error.lower, upper: error.upper };
      } else if (error instanceof NotApplicable && !only) solution.leftOut.push(name);
      else throw error;
    }
  }
  return solution;
}
