import { parseInstance } from '../../formats/json-instance.ts';
import type { AnalysisOptions } from '../../law/analysis/analysis.ts';
import type { Counterexample } from '../../law/counterexample/counterexample.ts';
import { describeMethod } from '../../law/counterexample/to-counterexample.ts';
import { type Law, reasonToSkip } from '../../law/law.ts';
import { emptyTally, record, type Tally } from '../../law/results/tally.ts';
import { type Trial, tryCase } from '../../law/trial.ts';
import { defineTask, lawIn } from '../../run/task.ts';
import { illegalOn, otherMethod, paramsLacking, withSavedTerms } from './saved-terms.ts';

/**
 * Runs a saved counterexample again, and says on what terms. The method is always the one that the user has named
 * now; a factor, a tolerance or a reference that the user leaves unsaid comes from the file. So do parameters, but
 * only in `replay`: `verify` speaks of one choice of them.
 */
export async function replayOn(law: Law, saved: Counterexample, options: AnalysisOptions) {
  const subject = withSavedTerms(options.subject, saved.method);
  const tried = { instance: parseInstance(saved.instance), inputs: saved.inputs };
  const attempt = async (): Promise<Trial> => {
    const reason =
      otherMethod(saved.method, subject) ??
      reasonToSkip(law, subject, true) ??
      illegalOn(tried.instance, subject);
    if (reason) return { result: 'skipped', reason };
    const lacking = options.subject.paramsFromFiles && paramsLacking(saved.method, subject);
    if (lacking) return { result: 'inconclusive', reason: lacking };
    if (!law.accepts(tried))
      return { result: 'inconclusive', reason: `its inputs do not fit its instance and ${law.id}` };
    return tryCase(law, tried, { ...options, subject });
  };
  const tally = emptyTally();
  record(tally, 0, tried, await attempt());
  return { tally, method: describeMethod(subject) };
}

export const replayFile = defineTask('replay/file', (context, saved: Counterexample) =>
  replayOn(lawIn(context, saved.law), saved, context.options),
);

export interface Judged {
  readonly verdict: 'held' | 'violated' | 'inconclusive' | 'skipped';
  /** The explanation of a violation, or the reason why there is no verdict. */
  readonly detail?: string;
}

/** A false claim's counterexample must still violate it, and a theorem's must now pass. */
export function judge({ status }: Law, { failure, error, abandoned, held, unjudged }: Tally): Judged {
  if (failure) return { verdict: 'violated', detail: failure.explanation };
  if (unjudged.skipped) return { verdict: 'skipped', detail: unjudged.skipped.reason };
  if (held === 0)
    return { verdict: 'inconclusive', detail: (error ?? abandoned ?? Object.values(unjudged)[0]).reason };
  return status === 'false'
    ? { verdict: 'inconclusive', detail: 'it no longer refutes the claim' }
    : { verdict: 'held' };
}
