import { Deadline } from '../core/support/deadline.ts';
import type { Stored } from '../io/store.ts';
import { type Counterexample, fingerprint } from '../law/counterexample/counterexample.ts';
import type { Law } from '../law/law.ts';
import { type LawProgress, newProgress } from '../law/results/law-progress.ts';
import { absorb, type Tally } from '../law/results/tally.ts';
import { type Campaign, despiteFaults, INTERRUPTED, OUT_OF_TIME } from './campaign.ts';

export interface Replayed {
  readonly file: string;
  readonly law: string;
  readonly verdict: 'held' | 'violated' | 'inconclusive' | 'skipped';
  /** The method that it was tried on, which may stand in for the file's own. */
  readonly method?: Counterexample['method'];
  /** The explanation of a violation, or the reason why there is no verdict. */
  readonly detail?: string;
}

/** Replays one law's files. A false claim's must still violate it, and a theorem's must now pass. */
export async function replayLaw(
  law: Law,
  stored: readonly Stored[],
  { options, stop, executor }: Campaign,
  deadline = Deadline.never,
): Promise<{ part: LawProgress; files: Replayed[] }> {
  const part = newProgress(law, options.subject.tolerance);
  const files: Replayed[] = [];
  for (const { file, counterexample } of stored.filter((entry) => entry.counterexample.law === law.id)) {
    if ((await stop.poll()) || deadline.passed) {
      part.unfinished = stop.requested ? INTERRUPTED : OUT_OF_TIME;
      break;
    }
    const own = newProgress(law, 0);
    const { tally = own.tally, method = counterexample.method } =
      (await despiteFaults([own], () => executor.run('replayFile', counterexample))) ?? {};
    const outcome = judge(law, tally);
    files.push({ file, law: law.id, ...outcome, method });
    if (outcome.verdict === 'held') part.heldOn = [...(part.heldOn ?? []), fingerprint(counterexample)];
    if (outcome.verdict === 'skipped') {
      part.skippedFiles ??= [];
      part.skippedFiles.push(`${file}: ${outcome.detail}`);
    } else absorb(part.tally, tally);
    if (outcome.verdict === 'inconclusive') part.stale ??= `${file}: ${outcome.detail}`;
    if (!tally.failure) continue;
    const again = { ...counterexample, explanation: tally.failure.explanation, method, lawsFile: law.file };
    // The search and the region in the file were those of another release or method.
    delete again.foundBy;
    delete again.region;
    part.found ??= { where: 'store', run: 0, runs: 0, counterexample: again, file };
  }
  if (part.found) part.found.runs = part.tally.runs;
  if (part.tally.runs === 0 && !part.unfinished && !part.stale)
    part.skipped = files[0]?.detail ?? 'it has no saved counterexample';
  return { part, files };
}

function judge(
  { status }: Law,
  { failure, error, held, unjudged }: Tally,
): Pick<Replayed, 'verdict' | 'detail'> {
  if (failure) return { verdict: 'violated', detail: failure.explanation };
  if (unjudged.skipped) return { verdict: 'skipped', detail: unjudged.skipped.reason };
  if (held === 0) return { verdict: 'inconclusive', detail: (error ?? Object.values(unjudged)[0]).reason };
  return status === 'false'
    ? { verdict: 'inconclusive', detail: 'it no longer refutes the claim' }
    : { verdict: 'held' };
}
