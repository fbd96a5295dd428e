import { Rational } from '../../core/exact/rational.ts';
import { compareValues, exceeds, shown } from '../../core/exact/tolerance.ts';
import { Unfinished } from '../../core/exact/unfinished.ts';
import type { Instance } from '../../core/instance/instance.ts';
import { Discarded, Inconclusive, NotApplicable, NotGiven } from '../../core/support/errors.ts';
import type { MethodUnderTest } from '../method/method.ts';
import { Analysis, DEFAULT_OPTIONS, type QuantityValue } from './analysis.ts';
import { quantities, quantityNamed } from './quantities/registry.ts';

export interface SolveOptions {
  /** By default, all that the size of the instance allows. */
  readonly only?: readonly string[];
  /** The time for each quantity. With it, or with `only`, nothing is left out for its size. */
  readonly seconds?: number;
  readonly subject?: MethodUnderTest;
  /** Takes the place of `analysis.value`, so that a user's quantity can be computed in another thread. */
  readonly compute?: (name: string, analysis: Analysis) => Promise<QuantityValue>;
}

export interface Solution {
  /** `null` for a quantity that has bounds or a doubt instead. */
  readonly values: Record<string, QuantityValue | null>;
  readonly bounds: Record<string, { lower: Rational; upper: Rational; moreTimeHelps: boolean }>;
  /** Why there is no value, where it is not for want of time. */
  readonly doubts: Record<string, string>;
  readonly certified: string[];
  readonly leftOut: string[];
  readonly analysis: Analysis;
}

const SECONDS_UNASKED = 10;
/** With more pairs, an exact share can have thousands of digits. */
const MOST_SHARES_UNASKED = 1000;

export async function solve(
  instance: Instance,
  { only, seconds, subject = DEFAULT_OPTIONS.subject, compute }: SolveOptions = {},
): Promise<Solution> {
  const asked = only !== undefined || seconds !== undefined;
  const secondsPerValue = seconds ?? (asked ? Infinity : SECONDS_UNASKED);
  const analysis = new Analysis(instance, { ...DEFAULT_OPTIONS, subject, secondsPerValue, anySize: asked });
  const solution: Solution = { values: {}, bounds: {}, doubts: {}, certified: [], leftOut: [], analysis };
  for (const quantity of new Set(
    only?.map(quantityNamed) ?? quantities().filter(({ onRequest }) => !onRequest),
  )) {
    const { name } = quantity;
    try {
      if (name === 'shares' && !only && instance.pairs.length > MOST_SHARES_UNASKED)
        throw new NotApplicable();
      const value = await (compute?.(name, analysis) ?? analysis.value(quantityNamed(name)));
      if (await quantity.certify?.(analysis, value)) solution.certified.push(name);
      solution.values[name] = value;
    } catch (error) {
      if (!only && (error instanceof NotGiven || error instanceof Discarded)) continue;
      if (error instanceof NotApplicable && !only) solution.leftOut.push(name);
      else if (error instanceof Inconclusive || error instanceof Discarded) {
        solution.values[name] = null;
        // The bounds that stop a user's quantity are those of something that it asked for.
        if (error instanceof Unfinished && !quantity.definition)
          solution.bounds[name] = {
            lower: error.lower,
            upper: error.upper,
            moreTimeHelps: error.moreTimeHelps,
          };
        else solution.doubts[name] = error.message;
      } else throw error;
    }
  }
  return solution;
}

/** What the values at hand show to be wrong with the cost that the method states. */
export async function flawInStatedCost({ values, analysis }: Solution): Promise<string | undefined> {
  const { forestCost, optimum } = values;
  const cost = forestCost instanceof Rational && (await analysis.answer()).cost;
  if (!cost) return undefined;
  const stated = `the method states the cost ${shown(cost)}`;
  if (compareValues(cost, forestCost) !== 0) return `${stated}, but its forest costs ${forestCost}`;
  return optimum instanceof Rational && exceeds(optimum, cost)
    ? `${stated}, which is below the optimum`
    : undefined;
}
