import type { Family } from '../instance/family.ts';
import type { Law } from '../law/law.ts';
import { Deadline } from '../support/deadline.ts';
import { inBatches } from '../support/lists.ts';
import { grouped } from '../support/text.ts';
import { type Campaign, INTERRUPTED, saveOrWarn, type Shard, workThrough } from './campaign.ts';
import { reasonNotPlain } from './check.ts';
import type { Checkpoint, Progress } from './checkpoint.ts';
import { gaveUp, newProgress, type LawProgress } from './law-progress.ts';
import { absorb, type Tally } from './tally.ts';

export interface ExhaustPlan {
  /** Built only for this shard's batches. */
  readonly families: Iterable<() => Family>;
  readonly total: bigint;
  readonly seed: number;
  readonly seconds?: number;
  readonly shard?: Shard;
  readonly checkpoint?: Checkpoint;
}

/** Part of the meaning of a shard and of a checkpoint. */
const FAMILIES_A_BATCH = 8;
const SAVE_MILLISECONDS = 1000;

function* batchesOf(
  families: ExhaustPlan['families'],
  { index, count }: Shard,
  from: number,
): Generator<{ number: number; families: Family[] }> {
  let number = 0;
  for (const members of inBatches(families, FAMILIES_A_BATCH)) {
    if (number >= from && number % count === index - 1)
      yield { number, families: members.map((build) => build()) };
    number++;
  }
}

/** Tries the laws on every instance, smallest first. A law is dropped at its first violation. */
export async function exhaust(campaign: Campaign, plan: ExhaustPlan): Promise<Progress> {
  const { laws, setting, stop, executor } = campaign;
  const { shard = { index: 1, count: 1 }, checkpoint } = plan;
  const fresh = (law: Law): LawProgress => ({
    ...newProgress(law, setting.subject.tolerance),
    skipped: reasonNotPlain(law, campaign),
    note: noteOn(law),
  });
  const progress: Progress = checkpoint?.load() ?? { nextBatch: 0, instances: 0, parts: laws.map(fresh) };
  const deadline = Deadline.in(plan.seconds);
  const batches = batchesOf(plan.families, shard, progress.nextBatch);
  const open = () => progress.parts.filter((part) => !part.skipped && !part.tally.failure && !gaveUp(part));

  // Batches end in any order, but count in their own, so the progress is always a prefix of the whole.
  const running: { number: number; result?: { instances: number; tallies: [string, Tally][] } }[] = [];
  let savedAt = Date.now();
  let ranOut = false;
  const collect = () => {
    while (running[0]?.result && open().length > 0) {
      const { number, result } = running.shift()!;
      for (const part of open()) absorb(part.tally, result!.tallies.find(([id]) => id === part.id)![1]);
      progress.instances += result!.instances;
      progress.nextBatch = number + 1;
    }
    campaign.progress(
      `${grouped(progress.instances)} of ${shard.count > 1 ? 'about ' : ''}${grouped(plan.total / BigInt(shard.count))} instances`,
    );
    if (Date.now() - savedAt < SAVE_MILLISECONDS) return;
    savedAt = Date.now();
    checkpoint?.save(progress);
  };
  const shrinking = new Set<string>();
  const report = async (part: LawProgress) => {
    const { failure, runs } = part.tally;
    if (!failure || part.found || shrinking.has(part.id)) return;
    shrinking.add(part.id);
    const counterexample = await executor.shrink({ law: part.id, failure, foundBy: { command: 'exhaust' } });
    part.found = {
      run: failure.run,
      runs,
      counterexample,
      file: part.status !== 'false' || campaign.saveAll ? saveOrWarn(campaign, counterexample) : undefined,
    };
  };

  await workThrough(campaign, () => {
    const batch = open().length === 0 || deadline.passed ? undefined : batches.next();
    ranOut ||= batch?.done === true;
    if (!batch || batch.done) return undefined;
    const entry: (typeof running)[number] = { number: batch.value.number };
    running.push(entry);
    return (async () => {
      entry.result = await executor.tryAll({
        ...batch.value,
        laws: open().map(({ id }) => id),
        seed: plan.seed,
      });
      collect();
      for (const part of progress.parts) await report(part);
    })();
  });
  for (const part of progress.parts) await report(part);

  const finished = open().length === 0 || (ranOut && running.length === 0);
  if (finished) checkpoint?.remove();
  else checkpoint?.save(progress);
  const why = `${stop.requested ? INTERRUPTED : 'the time ran out'}${checkpoint ? '; the same command goes on from here' : ''}`;
  if (!finished) for (const part of open()) part.unfinished = why;
  return progress;
}

function noteOn({ sensitiveTo, hasInputs }: Law): string | undefined {
  const limits = [
    ...(sensitiveTo.includes('tie-ranking') ? ['every ranking of ties'] : []),
    ...(sensitiveTo.includes('edge-order') ? ['one edge order'] : []),
    ...(hasInputs ? ['one random choice of the other inputs'] : []),
  ];
  return limits.length === 0 ? undefined : `tried ${limits.join(', and ')} for each instance`;
}
