import { gunzipSync } from 'node:zlib';
import { checkCertificate } from '../../../checker/certificates.ts';
import { GRACE_MILLISECONDS } from '../../core/support/deadline.ts';
import { InputError, messageOf } from '../../core/support/errors.ts';
import { counted, duration } from '../../core/support/text.ts';
import type { LawProgress } from '../../law/results/law-progress.ts';
import { emptyTally, hasEnded } from '../../law/results/tally.ts';
import { PART_SIZE } from '../../prove/every-graph/parts.ts';
import type { LowerBound } from '../../prove/every-graph/quotient.ts';
import { headerOf, type Setting } from '../../prove/every-graph/setting.ts';
import { runBatches, type BatchRun } from '../batches.ts';
import type { Campaign } from '../campaign.ts';
import { isBeyondProof, pack, type PartResult } from '../tasks/prove-part.ts';
import { PackedDraft } from './packed-draft.ts';
import { batchesOf, type ProofBatch } from './proof-batches.ts';
import type { ProofProgress } from './proof-progress.ts';

export interface ClaimsPlan extends BatchRun {
  readonly setting: Setting;
  readonly certificate?: string;
  /** The quotient that the one claim bounds. A doubt then gives a larger value, and no counterexample. */
  readonly maximum?: { readonly expression: string; onLarger(bound: LowerBound): void };
  readonly partSize?: number;
}

export interface ClaimsResult {
  readonly parts: LawProgress[];
  /** Why the certificate was not written, if it should have been. */
  readonly problems: string[];
}

type LawBatch = ProofBatch & { readonly part: LawProgress; readonly proof: ProofProgress };

const isOpen = ({ skipped, tally }: LawProgress) => !skipped && !hasEnded(tally) && !isBeyondProof(tally);
const isFaultless = (part: LawProgress) => isOpen(part) && !part.tally.unjudged.inconclusive;

/** Searches for a proof of each part's claims, has the checker read it, and writes the certificate. */
export async function proveClaims(
  campaign: Campaign,
  fresh: LawProgress[],
  plan: ClaimsPlan,
): Promise<ClaimsResult> {
  const { setting, shard = { index: 1, count: 1 }, partSize = PART_SIZE } = plan;
  const draft = new PackedDraft(plan.checkpoint);
  const forecast = new Forecast();
  const problems: string[] = [];
  let draftLength = 0;
  const { parts } = await runBatches<LawBatch, PartResult & { batch: LawBatch }>(
    campaign,
    {
      command: 'prove',
      fresh,
      *batches(progress) {
        for (const part of progress.parts) {
          const proof = part.everyGraph;
          if (!proof || !isOpen(part)) continue;
          for (const batch of batchesOf(proof, setting, shard, partSize)) {
            if (!isOpen(part)) break;
            yield { ...batch, part, proof };
          }
        }
      },
      run: async (batch, { number, until }) => ({
        ...(await runBatch(campaign, plan, batch, number, until)),
        batch,
      }),
      onStart(progress) {
        draftLength = Math.max(0, ...progress.parts.map(({ everyGraph }) => everyGraph?.stretch?.end ?? 0));
        draft.resume(draftLength);
      },
      onBatch({ batch, packed, stoppedAfter }) {
        const { proof, lines, cursor } = batch;
        const start = proof.stretch?.start ?? draftLength;
        draftLength = draft.add([...(lines === '' ? [] : [pack(lines)]), ...(packed ? [packed] : [])]);
        proof.stretch = { start, end: draftLength };
        proof.cursor = { goal: cursor.goal, path: [...(stoppedAfter ?? cursor.path)] };
        if (!stoppedAfter) forecast.reach(batch);
      },
      async finish(progress) {
        for (const part of progress.parts.filter(isFaultless)) {
          if (!(await check(campaign, plan, draft, part))) return 'cut short';
        }
        try {
          publish(plan, draft, progress.parts);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          problems.push(error.message);
          return 'not written';
        }
        return 'done';
      },
      describe: () => forecast.describe(),
      isHopeless: ({ tally }) => isBeyondProof(tally),
    },
    plan,
  ).finally(() => {
    draft.release();
  });
  return { parts, problems };
}

function publish(
  { certificate, setting, shard }: ClaimsPlan,
  draft: PackedDraft,
  parts: LawProgress[],
): void {
  const proofs = parts.filter(isFaultless).flatMap(({ everyGraph }) => everyGraph ?? []);
  if (certificate === undefined || proofs.length === 0) return;
  const claims = proofs.flatMap((proof) => proof.claims);
  const stretches = proofs.flatMap(({ stretch }) => stretch ?? []);
  draft.publish(certificate, headerOf(claims, setting, shard), stretches);
}

/** A part may be so many times as long as the size aimed at. */
const LONGEST_PART = 2;

async function runBatch(
  { executor }: Campaign,
  { setting: { pairs }, maximum, partSize = PART_SIZE }: ClaimsPlan,
  { part, proof: { claims, lowerBound }, cursor, isOwn, isTrivial }: LawBatch,
  number: number,
  until: number,
): Promise<PartResult> {
  if (!isOwn) {
    const cells = isTrivial ? 1 : 0;
    return {
      instances: 0,
      tallies: [[part.id, { ...emptyTally(), runs: cells, held: cells }]],
      cutShort: false,
    };
  }
  const bounded = maximum && lowerBound && { expression: maximum.expression, bound: lowerBound.value };
  const longest = LONGEST_PART * partSize;
  const task = { number, law: part.id, claims, pairs, ...cursor, longest, until, maximum: bounded };
  const result = await executor.run('provePart', task);
  if (result.larger) maximum?.onLarger(result.larger);
  return { ...result, instances: 1 };
}

/** False if the time or Ctrl-C came first. A refusal is a fault of the prover, and leaves the law inconclusive. */
async function check(
  campaign: Campaign,
  plan: ClaimsPlan,
  draft: PackedDraft,
  part: LawProgress,
): Promise<boolean> {
  const proof = part.everyGraph;
  if (!proof?.stretch || proof.checked.length > 0) return true;
  const { claims, stretch } = proof;
  const until = Math.max(plan.deadline.at, Date.now() + GRACE_MILLISECONDS);
  let isCutShort = false;
  async function* bytes() {
    yield Buffer.from(headerOf(claims, plan.setting, plan.shard));
    for (const { packed, done } of draft.pieces(stretch)) {
      isCutShort = (await campaign.stop.poll()) || Date.now() > until;
      if (isCutShort) return;
      campaign.progress(`${part.id}: the checker has read ${Math.floor(100 * done)}% of the proof`);
      yield gunzipSync(packed);
    }
  }
  try {
    proof.checked = await checkCertificate('its proof', bytes());
  } catch (error) {
    if (isCutShort) return false;
    part.tally.error = { run: 0, reason: `the checker refused ${messageOf(error)}`, spins: true };
  }
  return true;
}

/** Estimates the time that is left for the current goal, from the fraction done since it was first seen. */
class Forecast {
  private latest: LawBatch | undefined;
  private first = { name: '', done: 0, at: 0 };

  reach(batch: LawBatch): void {
    if (!batch.estimate) return;
    const name = `${batch.part.id} ${batch.cursor.goal}`;
    if (name !== this.first.name) this.first = { name, done: batch.estimate.done, at: Date.now() };
    this.latest = batch;
  }

  describe(): string {
    if (!this.latest?.estimate) return 'starting';
    const { pairs, done } = this.latest.estimate;
    const { id, tally } = this.latest.part;
    const seconds = ((Date.now() - this.first.at) / 1000 / (done - this.first.done)) * (1 - done);
    const left = Number.isFinite(seconds) ? `, roughly ${duration(seconds)} to go` : '';
    return `${id}, ${counted(pairs, 'pair')}: ${(100 * done).toFixed(1)}%${left}; ${counted(tally.runs, 'cell')}`;
  }
}
