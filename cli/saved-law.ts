import { claimLaw } from '../properties/claim-law.ts';
import { laws } from '../properties/laws.ts';
import { Rational } from '../src/core/exact/rational.ts';
import { InputError } from '../src/core/support/errors.ts';
import { type AnalysisOptions, DEFAULT_OPTIONS } from '../src/law/analysis/analysis.ts';
import { claimOf } from '../src/law/analysis/claim.ts';
import type { Counterexample } from '../src/law/counterexample/counterexample.ts';
import type { Law } from '../src/law/law.ts';
import { BUILT_IN_METHODS, methodNamedIn } from '../src/law/method/built-in.ts';
import { underTest } from '../src/law/method/method.ts';
import { readParams, withParams } from '../src/law/method/params.ts';

export const builtInLaw = (id: string) => laws.find((law) => law.id === id);

/** The law and the method of a counterexample, if they can be had without a user's code. */
export function builtInSetting(saved: Counterexample): { law: Law; options: AnalysisOptions } | undefined {
  const { params, factor, sameAs, domain, maxCost, maxPairs } = saved.method;
  const reference = BUILT_IN_METHODS.find(({ name }) => name === sameAs);
  if (reference?.name !== sameAs) return undefined;
  const exact = (text: string | undefined) => (text === undefined ? undefined : Rational.parse(text));
  try {
    const method = methodNamedIn(saved.method);
    if (!method) return undefined;
    const claim = claimOf(saved.law, saved.statement);
    const law = claim === undefined ? builtInLaw(saved.law) : claimLaw(claim);
    const terms = { factor: exact(factor), maxCost: exact(maxCost), maxPairs, domain };
    const subject = underTest(withParams(method, readParams(params)), terms, reference);
    return law && { law, options: { ...DEFAULT_OPTIONS, subject } };
  } catch (error) {
    // A claim may name a user's quantity.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
