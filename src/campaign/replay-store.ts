import { match, P } from 'ts-pattern';
import { parseInstance } from '../formats/json-instance.ts';
import type { Law } from '../law/law.ts';
import type { Trial } from '../law/trial.ts';
import { replay } from '../store/replay.ts';
import type { Stored } from '../store/store.ts';
import { type Campaign, INTERRUPTED } from './campaign.ts';
import { newProgress, type LawProgress } from './law-progress.ts';
import { record } from './tally.ts';

export interface Replayed {
  readonly file: string;
  readonly law: string;
  readonly verdict: 'held' | 'violated' | 'inconclusive' | 'skipped';
  /** The explanation of a violation, or the reason why there is no verdict. */
  readonly detail?: string;
}

/** Replays one law's files. A false claim's must still violate it, and a theorem's must now pass. */
export async function replayLaw(
  law: Law,
  stored: readonly Stored[],
  { setting, stop }: Pick<Campaign, 'setting' | 'stop'>,
): Promise<{ part: LawProgress; files: Replayed[] }> {
  const part = newProgress(law, setting.subject.tolerance);
  const files: Replayed[] = [];
  for (const { file, counterexample } of stored.filter((entry) => entry.counterexample.law === law.id)) {
    if (await stop.poll()) {
      part.unfinished = INTERRUPTED;
      break;
    }
    const trial = await replay(law, counterexample, setting);
    const outcome = judge(law, trial);
    files.push({ file, law: law.id, ...outcome });
    if (trial.result === 'skipped') continue;
    record(part.tally, part.tally.runs, { instance: parseInstance(counterexample.instance) }, trial);
    if (outcome.verdict === 'inconclusive') part.stale ??= `${file}: ${outcome.detail}`;
    if (trial.result === 'violated') {
      part.found ??= {
        run: -1,
        runs: 0,
        counterexample: { ...counterexample, explanation: trial.violation.explanation },
        file,
      };
    }
  }
  if (part.found) part.found.runs = part.tally.runs;
  if (part.tally.runs === 0 && !part.unfinished)
    part.skipped = files[0]?.detail ?? 'it has no saved counterexample';
  return { part, files };
}

function judge({ status }: Law, trial: Trial): Pick<Replayed, 'verdict' | 'detail'> {
  return match<Trial, Pick<Replayed, 'verdict' | 'detail'>>(trial)
    .with({ result: 'violated' }, ({ violation }) => ({ verdict: 'violated', detail: violation.explanation }))
    .with({ result: 'held' }, () =>
      status === 'false'
        ? { verdict: 'inconclusive', detail: 'it no longer refutes the claim' }
        : { verdict: 'held' },
    )
    .with({ result: 'skipped' }, ({ reason }) => ({ verdict: 'skipped', detail: reason }))
    .with({ reason: P.string }, ({ reason }) => ({ verdict: 'inconclusive', detail: reason }))
    .exhaustive();
}
