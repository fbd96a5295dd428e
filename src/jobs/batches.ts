import { type Deadline, GRACE_MILLISECONDS } from '../core/support/deadline.ts';
import type { LawProgress } from '../law/results/law-progress.ts';
import { absorb, hasEnded } from '../law/results/tally.ts';
import { type Campaign, despiteFaults, INTERRUPTED, OUT_OF_TIME, workThrough } from './campaign.ts';
import type { Checkpoint, Progress } from './checkpoint.ts';
import { type Report, settle, settleMethodFailures } from './findings.ts';
import type { Shard } from './schedule.ts';
import { CutShort } from './task-runner.ts';
import type { BatchResult } from './tasks/task.ts';

/** How an enumeration is spread over time and machines. */
export interface BatchRun {
  readonly deadline: Deadline;
  readonly shard?: Shard;
  readonly checkpoint?: Checkpoint;
}

/** With `not written` the verdicts stand, and the same command tries the file again. */
export type Ending = 'done' | 'cut short' | 'not written';

export interface Enumeration<Batch, Result extends BatchResult> {
  readonly command: string;
  /** All of them, or a function that lists only those that this shard has left. */
  readonly batches: Iterable<Batch> | ((progress: Progress) => Iterable<Batch>);
  readonly fresh: LawProgress[];
  run(
    batch: Batch,
    task: { number: number; laws: string[]; until: number },
    isOverdue: () => boolean,
  ): Promise<Result>;
  /** Hears of the progress that the run starts from. */
  onStart?(progress: Progress): void;
  /** Hears of each whole batch, in their order. */
  onBatch?(result: Result, progress: Progress): void;
  /** Work that follows the last batch. Unless it is done, the checkpoint stays. */
  finish?(progress: Progress): Promise<Ending>;
  describe(progress: Progress): string;
  /** Whether more batches could add nothing, beyond what ends any law. */
  isHopeless?(part: LawProgress): boolean;
}

const SAVE_MILLISECONDS = 1000;
/** A batch that has not ended by itself so long after its grace is given up. */
const LAST_CALL_MILLISECONDS = 500;

/** Works through numbered batches, smallest first, with workers, shards and checkpoints. A law is dropped at its first violation. */
export async function runBatches<Batch, Result extends BatchResult>(
  campaign: Campaign,
  enumeration: Enumeration<Batch, Result>,
  { deadline, shard = { index: 1, count: 1 }, checkpoint }: BatchRun,
): Promise<Progress> {
  const progress: Progress = checkpoint?.load() ?? { nextBatch: 0, instances: 0, parts: enumeration.fresh };
  enumeration.onStart?.(progress);
  const open = () =>
    progress.parts.filter(
      (part) => !part.skipped && !hasEnded(part.tally) && !enumeration.isHopeless?.(part),
    );
  const listBatches = () =>
    typeof enumeration.batches === 'function'
      ? numbered(enumeration.batches(progress), progress.nextBatch)
      : ownBatches(numbered(enumeration.batches, 0), shard, progress.nextBatch);
  const report = { foundBy: { command: enumeration.command }, until: deadline.at + GRACE_MILLISECONDS };
  const isOverdue = () => Date.now() > report.until + LAST_CALL_MILLISECONDS;

  // Batches end in any order, but count in their own, so the progress is always a prefix of the whole.
  const running: { number: number; result?: Result }[] = [];
  let savedAt = Date.now();
  let ranOut = false;
  let isListStale = true;
  const collect = () => {
    while (running.length > 0 && open().length > 0) {
      const [{ number, result }] = running;
      if (!result || result.cutShort) break;
      running.shift();
      absorbBatch(open(), result);
      progress.instances += result.instances;
      progress.nextBatch = number + 1;
      enumeration.onBatch?.(result, progress);
      isListStale ||= result.isPartial === true;
      if (isListStale) running.length = 0;
    }
    campaign.progress(enumeration.describe(progress));
    if (Date.now() - savedAt < SAVE_MILLISECONDS) return;
    savedAt = Date.now();
    checkpoint?.save(progress);
  };
  const settleAll = settlingOnce(campaign, progress.parts, report);

  const startNext = (batches: Iterator<Numbered<Batch>, void>) => {
    const next = isListStale || open().length === 0 || deadline.passed ? undefined : batches.next();
    ranOut ||= next?.done === true;
    if (!next || next.done) return undefined;
    const { number, batch } = next.value;
    const entry: (typeof running)[number] = { number };
    running.push(entry);
    return (async () => {
      entry.result = await despiteFaults(open(), (laws) =>
        enumeration.run(batch, { number, laws, until: report.until }, isOverdue).catch(unlessCutShort),
      );
      collect();
      await settleAll();
    })();
  };
  while (isListStale) {
    isListStale = false;
    ranOut = false;
    const batches = listBatches();
    await workThrough(campaign, () => startNext(batches));
  }
  for (const { result } of running) if (result) keepFailures(open(), result);
  await settleAll();

  const hasRunAll = open().length === 0 || (ranOut && running.length === 0);
  if (hasRunAll && enumeration.finish) checkpoint?.save(progress);
  const ending = hasRunAll ? ((await enumeration.finish?.(progress)) ?? 'done') : 'cut short';
  if (ending === 'done') checkpoint?.complete(progress);
  else checkpoint?.save(progress);
  const why = `${campaign.stop.requested ? INTERRUPTED : OUT_OF_TIME}${checkpoint ? '; the same command goes on from here' : ''}`;
  if (ending === 'cut short') for (const part of open()) part.unfinished = why;
  await settleMethodFailures(campaign, progress.parts, report);
  return progress;
}

function absorbBatch(parts: readonly LawProgress[], { tallies }: BatchResult): void {
  for (const [id, tally] of tallies) {
    const part = parts.find((own) => own.id === id);
    if (part) absorb(part.tally, tally);
  }
}

/** A violation stands even in a batch that was cut short, or that came after one. */
function keepFailures(parts: readonly LawProgress[], { tallies }: BatchResult): void {
  for (const [id, { failure, methodFailure, error }] of tallies) {
    const { tally } = parts.find((part) => part.id === id) ?? {};
    if (tally) Object.assign(tally, { failure, error, methodFailure: tally.methodFailure ?? methodFailure });
  }
}

/** Gives a function that shrinks and saves each new violation. Its calls may overlap. */
function settlingOnce(
  campaign: Campaign,
  parts: readonly LawProgress[],
  report: Pick<Report, 'foundBy' | 'until'>,
) {
  const shrinking = new Set<string>();
  return async () => {
    for (const part of parts) {
      const { failure, runs } = part.tally;
      if (!failure || part.found || shrinking.has(part.id)) continue;
      shrinking.add(part.id);
      await settle(campaign, part, { ...report, failure, runs });
    }
  };
}

/** A batch that was given up is left for the next run. */
function unlessCutShort(error: unknown): undefined {
  if (error instanceof CutShort) return undefined;
  throw error;
}

interface Numbered<Batch> {
  readonly number: number;
  readonly batch: Batch;
}

function* numbered<Batch>(batches: Iterable<Batch>, first: number): Generator<Numbered<Batch>> {
  let number = first;
  for (const batch of batches) {
    yield { number, batch };
    number++;
  }
}

function* ownBatches<Batch>(batches: Iterable<Numbered<Batch>>, { index, count }: Shard, from: number) {
  for (const entry of batches) if (entry.number >= from && entry.number % count === index - 1) yield entry;
}
