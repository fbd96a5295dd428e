import { Rational } from '../../core/exact/rational.ts';
import type { Instance } from '../../core/instance/instance.ts';
import { InputError } from '../../core/support/errors.ts';
import { joinedWith, quoted } from '../../core/support/text.ts';
import type { Counterexample } from '../../law/counterexample/counterexample.ts';
import { BUILT_IN_METHODS, requireLegal, ruleMethod } from '../../law/method/built-in.ts';
import { isRuleText, type MethodUnderTest, titleOfMethod, underTest } from '../../law/method/method.ts';
import { describeParams, paramsTakenBy, readParams, withParams } from '../../law/method/params.ts';

/** Why a file is not about this subject, if it is not. Any user's method or rule may stand in for another: it may have been renamed, or mended. */
export function otherMethod(
  saved: Counterexample['method'],
  { method }: MethodUnderTest,
): string | undefined {
  if (saved.origin === 'built-in' && !isRuleText(saved)) {
    if (method.origin === 'built-in' && method.name === saved.name) return undefined;
    return `it was found with the built-in method ${quoted(saved.name)}, and is replayed only on that`;
  }
  if (method.origin !== 'built-in' || isRuleText(method)) return undefined;
  if (isRuleText(saved))
    return `it was found with ${titleOfMethod(saved)}; name that with --rule, or replay it with no method`;
  return `it was found with ${quoted(saved.name)}; name that again with ${saved.origin === 'command' ? '--method-command' : '--method'}`;
}

export function withSavedTerms(subject: MethodUnderTest, saved: Counterexample['method']): MethodUnderTest {
  const { stated, domain, symmetric, reference } = subject;
  const method = subject.rulesFromFiles && isRuleText(saved) ? ruleMethod(saved.name) : subject.method;
  const factor = stated.factor ?? (saved.factor === undefined ? undefined : Rational.parse(saved.factor));
  const terms = {
    factor,
    tolerance: stated.tolerance ?? saved.tolerance,
    domain,
    symmetric,
    maxCost: subject.maxCost,
    maxPairs: subject.maxPairs,
  };
  const params =
    subject.paramsFromFiles && !otherMethod(saved, { ...subject, method })
      ? paramsTakenBy(method, readParams(saved.params))
      : {};
  return underTest(
    withParams(method, { ...params, ...stated.params }),
    terms,
    reference ?? BUILT_IN_METHODS.find(({ name }) => name === saved.sameAs),
  );
}

/** Why the method cannot be run as the file says, if it cannot. */
export function paramsLacking(
  saved: Counterexample['method'],
  { method }: MethodUnderTest,
): string | undefined {
  const taken = paramsTakenBy(method, readParams(saved.params));
  const lacking = Object.entries(saved.params ?? {}).filter(([name]) => !Object.hasOwn(taken, name));
  if (lacking.length === 0) return undefined;
  const values = joinedWith('and', describeParams(Object.fromEntries(lacking)));
  return `it was found with ${values}, which ${method.name} does not take`;
}

/** Why a rule cannot be run on a file's instance, if it cannot. It may be legal only for fewer pairs. */
export function illegalOn({ pairs }: Instance, { method }: MethodUnderTest): string | undefined {
  try {
    requireLegal(method, pairs.length);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
