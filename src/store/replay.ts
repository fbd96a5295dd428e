import type { AnalysisOptions } from '../analysis/analysis.ts';
import { Rational } from '../exact/rational.ts';
import { parseInstance } from '../formats/json-instance.ts';
import { BUILT_IN_METHODS } from '../hosting/built-in.ts';
import { type MethodUnderTest, underTest } from '../hosting/method.ts';
import { type Law, reasonToSkip } from '../law/law.ts';
import { type Trial, tryCase } from '../law/trial.ts';
import { quoted } from '../support/text.ts';
import type { Counterexample } from './counterexample.ts';

/**
 * Runs a saved counterexample again. The method is always the one that the user has named now;
 * a factor, a tolerance or a reference that the user leaves unsaid comes from the file.
 */
export async function replay(law: Law, saved: Counterexample, setting: AnalysisOptions): Promise<Trial> {
  const subject = withSavedTerms(setting.subject, saved.method);
  const reason = otherMethod(saved.method, subject) ?? reasonToSkip(law, subject, true);
  if (reason) return { result: 'skipped', reason };
  const tried = { instance: parseInstance(saved.instance), inputs: saved.inputs };
  if (!law.accepts(tried))
    return { result: 'inconclusive', reason: `its inputs do not fit its instance and ${law.id}` };
  return tryCase(law, tried, { ...setting, subject });
}

/** Why a file is not about this subject, if it is not. Any user's method may stand in for another: it may have been renamed. */
function otherMethod(saved: Counterexample['method'], { method }: MethodUnderTest): string | undefined {
  if (saved.origin === 'built-in') {
    if (method.origin === 'built-in' && method.name === saved.name) return undefined;
    return `it was found with the built-in method ${quoted(saved.name)}, and is replayed only on that`;
  }
  if (method.origin !== 'built-in') return undefined;
  return `it was found with ${quoted(saved.name)}; name that again with ${saved.origin === 'command' ? '--method-command' : '--method'}`;
}

function withSavedTerms(subject: MethodUnderTest, saved: Counterexample['method']): MethodUnderTest {
  const { method, stated, domain, symmetric, reference } = subject;
  const factor = stated.factor ?? (saved.factor === undefined ? undefined : Rational.parse(saved.factor));
  const terms = { factor, tolerance: stated.tolerance ?? saved.tolerance, domain, symmetric };
  return underTest(method, terms, reference ?? BUILT_IN_METHODS.find(({ name }) => name === saved.sameAs));
}
