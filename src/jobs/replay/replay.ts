import { groupBy } from '../../core/support/lists.ts';
import { counted } from '../../core/support/text.ts';
import type { Stored } from '../../io/store.ts';
import { type Counterexample, fingerprint } from '../../law/counterexample/counterexample.ts';
import type { Law } from '../../law/law.ts';
import { tooManyPairs } from '../../law/method/method.ts';
import { type LawProgress, newProgress } from '../../law/results/law-progress.ts';
import { absorb } from '../../law/results/tally.ts';
import { Fault, INTERRUPTED, OUT_OF_TIME } from '../../run/fault.ts';
import { type Job, type Run, type TaskLimits, unit } from '../../run/job.ts';
import { tallyAfter } from '../blame.ts';
import type { Campaign } from '../campaign.ts';
import { addRegion, isExplained } from '../findings/findings.ts';
import { judge, type Judged, replayFile } from './tasks.ts';

export interface Replayed extends Judged {
  readonly file: string;
  readonly law: string;
  /** The method that it was tried on, which may stand in for the file's own. */
  readonly method?: Counterexample['method'];
}

interface Replay {
  readonly part: LawProgress;
  readonly files: Replayed[];
}

/** Runs saved counterexamples again, law by law. */
export function replay(campaign: Campaign, stored: readonly Stored[]): Job<Replay[], Replay[]> {
  const byLaw = [...groupBy(stored, ({ counterexample }) => counterexample.law)];

  async function replayEntries(id: string, entries: readonly Stored[], run: Run): Promise<Replay> {
    const law = campaign.known.find((candidate) => candidate.id === id);
    if (!law) {
      const skipped = 'the law is not built in; name its file with --laws';
      const files = entries.map(({ file }): Replayed => ({
        file,
        law: id,
        verdict: 'skipped',
        detail: skipped,
      }));
      return { part: { ...unreplayed(id, entries), skipped }, files };
    }
    const replayed = await replayLaw(law, entries, campaign, run);
    const { found } = replayed.part;
    if (found && (isExplained(law, campaign) || stored.length === 1)) await addRegion(run, found);
    return replayed;
  }

  return {
    start: () => [],
    isOrdered: true,
    units: (done, run) =>
      byLaw.map(([id, entries]) =>
        unit({ work: () => replayEntries(id, entries, run), merge: (replayed) => void done.push(replayed) }),
      ),
    progress: (done) => ({ text: `${done.length} of ${counted(byLaw.length, 'law')} replayed` }),
    finish: (done, _, unfinished) =>
      byLaw.map(
        ([id, entries], place) =>
          done[place] ?? { part: { ...unreplayed(id, entries), unfinished }, files: [] },
      ),
  };
}

const unreplayed = (id: string, [{ counterexample }]: readonly Stored[]) =>
  newProgress({ id, status: counterexample.status ?? 'open', statement: counterexample.statement }, 0);

/** Replays one law's files. */
export async function replayLaw(
  law: Law,
  stored: readonly Stored[],
  { options }: Campaign,
  run: Run,
  limits: TaskLimits = {},
): Promise<Replay> {
  const part = newProgress(law, options.subject.tolerance);
  const files: Replayed[] = [];
  const beyond: string[] = [];
  for (const { file, counterexample } of stored.filter((entry) => entry.counterexample.law === law.id)) {
    if (run.isInterrupted || limits.deadline?.passed) {
      part.unfinished = run.isInterrupted ? INTERRUPTED : OUT_OF_TIME;
      break;
    }
    const result = await run.perform(replayFile, counterexample, limits);
    const { tally, method } =
      result instanceof Fault ? { tally: tallyAfter(result, 0), method: counterexample.method } : result;
    const outcome = judge(law, tally);
    files.push({ file, law: law.id, ...outcome, method });
    if (outcome.verdict === 'held') part.heldOn = [...(part.heldOn ?? []), fingerprint(counterexample)];
    if (outcome.verdict === 'skipped') {
      const excess = tooManyPairs(options.subject, counterexample.instance.pairs.length);
      if (excess) beyond.push(`${file} was skipped: it has ${excess}`);
      part.skippedFiles ??= [];
      part.skippedFiles.push(`${file}: ${outcome.detail}`);
    } else absorb(part.tally, tally);
    if (outcome.verdict === 'inconclusive') part.stale ??= `${file}: ${outcome.detail}`;
    if (!tally.failure) continue;
    const again = { ...counterexample, explanation: tally.failure.explanation, method, lawsFile: law.file };
    // The search and the region in the file were those of another release or method.
    again.foundBy = again.foundBy?.shrinking && { command: 'replay', shrinking: again.foundBy.shrinking };
    delete again.region;
    part.found ??= { where: 'store', run: 0, runs: 0, counterexample: again, file };
  }
  // A user who lowers the limit must hear that these regressions are no longer tested.
  if (beyond.length > 0) part.note = beyond.join('; ');
  if (part.found) part.found.runs = part.tally.runs;
  if (part.tally.runs === 0 && !part.unfinished && !part.stale)
    part.skipped = files[0]?.detail ?? 'it has no saved counterexample';
  return { part, files };
}
