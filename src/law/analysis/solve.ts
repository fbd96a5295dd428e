import { Rational } from '../../core/exact/rational.ts';
import { compareValues, exceeds, shown } from '../../core/exact/tolerance.ts';
import { Unfinished } from '../../core/exact/unfinished.ts';
import type { Instance } from '../../core/instance/instance.ts';
import { Discarded, Inconclusive, NotApplicable, NotGiven } from '../../core/support/errors.ts';
import type { MethodUnderTest } from '../method/method.ts';
import { Analysis, type AnalysisOptions, DEFAULT_OPTIONS, type QuantityValue } from './analysis.ts';
import type { Evidence, Quantity } from './quantities/quantity.ts';
import { quantities, quantityNamed } from './quantities/registry.ts';

/** What to compute, as plain data. */
export interface Wish {
  /** By default, all that the size of the instance allows. */
  readonly only?: readonly string[];
  /** The time for each quantity. With it, or with `only`, nothing is left out for its size. */
  readonly seconds?: number;
  /** What a first attempt has left of that time. */
  readonly secondsLeft?: number;
  /** Whether to write out what a certificate needs. */
  readonly withProofs?: boolean;
}

type SolveOptions = Wish & Pick<AnalysisOptions, 'deadlineIn'> & { readonly subject?: MethodUnderTest };

/** What came of one quantity: a value, bounds, a doubt, or nothing. */
export interface Finding extends Evidence {
  readonly value?: QuantityValue;
  readonly isCertified?: boolean;
  readonly proof?: unknown;
  readonly bounds?: { readonly lower: Rational; readonly upper: Rational; readonly moreTimeHelps: boolean };
  /** Why there is no value, where it is not for want of time. */
  readonly doubt?: string;
  readonly isLeftOut?: boolean;
}

export interface Solution {
  readonly findings: Record<string, Finding>;
  /** `null` for a quantity that has bounds or a doubt instead. */
  readonly values: Record<string, QuantityValue | null>;
  readonly analysis: Analysis;
}

const SECONDS_UNASKED = 10;
/** With more pairs, an exact share can have thousands of digits. */
const MOST_SHARES_UNASKED = 1000;

export function analysisFor(instance: Instance, options: SolveOptions): Analysis {
  const { only, seconds, secondsLeft, subject = DEFAULT_OPTIONS.subject, deadlineIn } = options;
  const anySize = only !== undefined || seconds !== undefined;
  const secondsPerValue = secondsLeft ?? seconds ?? (anySize ? Infinity : SECONDS_UNASKED);
  return new Analysis(instance, { ...DEFAULT_OPTIONS, subject, secondsPerValue, anySize, deadlineIn });
}

/** With another `find`, a quantity can be computed in another process. */
export async function solve(
  instance: Instance,
  options: SolveOptions = {},
  find = findingOf,
): Promise<Solution> {
  const solution: Solution = { findings: {}, values: {}, analysis: analysisFor(instance, options) };
  const wanted = options.only?.map(quantityNamed) ?? quantities().filter(({ onRequest }) => !onRequest);
  for (const quantity of new Set(wanted)) {
    const finding = await find(quantity, solution.analysis, options);
    solution.findings[quantity.name] = finding;
    if (finding.value ?? finding.bounds ?? finding.doubt)
      solution.values[quantity.name] = finding.value ?? null;
  }
  return solution;
}

export async function findingOf(
  quantity: Quantity,
  analysis: Analysis,
  { only, withProofs }: Wish,
): Promise<Finding> {
  if (quantity.name === 'shares' && !only && analysis.players.length > MOST_SHARES_UNASKED)
    return { isLeftOut: true };
  try {
    const value = await analysis.value(quantity);
    const isCertified = await quantity.certify?.(analysis, value);
    const proof = withProofs ? await quantity.proof?.write(analysis) : undefined;
    return { value, isCertified, proof, ...(await quantity.evidence?.(analysis)) };
  } catch (error) {
    if (!only && (error instanceof NotGiven || error instanceof Discarded)) return {};
    if (!only && error instanceof NotApplicable) return { isLeftOut: true };
    if (!(error instanceof Inconclusive || error instanceof Discarded)) throw error;
    // The bounds that stop a user's quantity are those of something that it asked for.
    if (!(error instanceof Unfinished) || quantity.definition) return { doubt: error.message };
    const { lower, upper, moreTimeHelps, forest } = error;
    return { bounds: { lower, upper, moreTimeHelps }, forest };
  }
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
