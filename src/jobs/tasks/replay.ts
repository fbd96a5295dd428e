import { Rational } from '../../core/exact/rational.ts';
import { quoted } from '../../core/support/text.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import type { Counterexample } from '../../law/counterexample/counterexample.ts';
import { describeMethod } from '../../law/counterexample/to-counterexample.ts';
import { reasonToSkip } from '../../law/law.ts';
import { BUILT_IN_METHODS } from '../../law/method/built-in.ts';
import { type MethodUnderTest, underTest } from '../../law/method/method.ts';
import { paramsTakenBy, readParams, withParams } from '../../law/method/params.ts';
import { emptyTally, record, type Tally } from '../../law/results/tally.ts';
import { type Trial, tryCase } from '../../law/trial.ts';
import type { TaskContext } from './task.ts';

/**
 * Runs a saved counterexample again, and says on what terms. The method is always the one that the user has named
 * now; a factor, a tolerance or a reference that the user leaves unsaid comes from the file. So do parameters, but
 * only in `replay`: `verify` speaks of one choice of them.
 */
export async function replayFile(
  context: TaskContext,
  saved: Counterexample,
): Promise<{ tally: Tally; method: Counterexample['method'] }> {
  const law = context.law(saved.law);
  const subject = withSavedTerms(context.options.subject, saved.method);
  const tried = { instance: parseInstance(saved.instance), inputs: saved.inputs };
  const attempt = async (): Promise<Trial> => {
    const reason = otherMethod(saved.method, subject) ?? reasonToSkip(law, subject, true);
    if (reason) return { result: 'skipped', reason };
    if (!law.accepts(tried))
      return { result: 'inconclusive', reason: `its inputs do not fit its instance and ${law.id}` };
    return tryCase(law, tried, { ...context.options, subject });
  };
  const tally = emptyTally();
  record(tally, 0, tried, await attempt());
  return { tally, method: describeMethod(subject) };
}

/** Why a file is not about this subject, if it is not. Any user's method may stand in for another: it may have been renamed. */
export function otherMethod(
  saved: Counterexample['method'],
  { method }: MethodUnderTest,
): string | undefined {
  if (saved.origin === 'built-in') {
    if (method.origin === 'built-in' && method.name === saved.name) return undefined;
    return `it was found with the built-in method ${quoted(saved.name)}, and is replayed only on that`;
  }
  if (method.origin !== 'built-in') return undefined;
  return `it was found with ${quoted(saved.name)}; name that again with ${saved.origin === 'command' ? '--method-command' : '--method'}`;
}

export function withSavedTerms(subject: MethodUnderTest, saved: Counterexample['method']): MethodUnderTest {
  const { method, stated, domain, symmetric, reference } = subject;
  const factor = stated.factor ?? (saved.factor === undefined ? undefined : Rational.parse(saved.factor));
  const terms = {
    factor,
    tolerance: stated.tolerance ?? saved.tolerance,
    domain,
    symmetric,
    maxCost: subject.maxCost,
  };
  const params =
    subject.paramsFromFiles && !otherMethod(saved, subject)
      ? paramsTakenBy(method, readParams(saved.params))
      : {};
  return underTest(
    withParams(method, { ...params, ...stated.params }),
    terms,
    reference ?? BUILT_IN_METHODS.find(({ name }) => name === saved.sameAs),
  );
}
