import * as z from 'zod';
import { counted } from '../../core/support/text.ts';
import { problemIn } from '../../io/files.ts';
import { checkedClaimsSchema } from '../../law/results/law-progress.ts';
import { absorb, emptyTally, hasEnded, type Tally } from '../../law/results/tally.ts';
import { PART_SIZE } from '../../prove/every-graph/parts.ts';
import type { LowerBound } from '../../prove/every-graph/quotient.ts';
import { headerOf, type Setting } from '../../prove/every-graph/setting.ts';
import { Fault } from '../../run/fault.ts';
import { type Next, type Progress, type Run, type Unit, unit, type Wait } from '../../run/job.ts';
import { tallyAfter } from '../blame.ts';
import { checkDraft } from './check-draft.ts';
import { addPieces, pack, publish } from './packed-draft.ts';
import { batchesOf, type ProofBatch } from './proof-batches.ts';
import { isBeyondProof, type PartInput, type PartResult, provePart } from './tasks.ts';

// The search for the proof of some claims and the checker's pass over it, for `prove` and `maximize` alike.

const count = z.int().nonnegative();

export const proofSchema = checkedClaimsSchema.extend({
  cursor: z.object({ goal: count, path: z.array(count) }).optional(),
  stretch: z.object({ start: count, end: count }).optional(),
  checking: z.object({ next: count, lines: z.array(z.string().nullable()) }).optional(),
});

/** What a job's proofs have in common. */
export const draftSchema = z.object({ parts: count, draftBytes: count });

/** One law's proof, or that of a bound. Each cell counts as a run. */
export interface Attempt {
  readonly name: string;
  readonly proof: z.infer<typeof proofSchema>;
  readonly tally: Tally;
  /** If the claim is a bound on this quotient. A doubt then gives a larger value, and no counterexample. */
  readonly maximum?: PartInput['maximum'];
}

export interface ProofPlan {
  readonly setting: Setting;
  readonly certificate?: string;
  readonly partSize?: number;
}

/** A part may be so many times as long as the size aimed at. */
const LONGEST_PART = 2;
const SECONDS_A_CHECK = 1;

export const isSearched = ({ tally }: Pick<Attempt, 'tally'>) => !hasEnded(tally) && !isBeyondProof(tally);
const isFaultless = (attempt: Attempt) => isSearched(attempt) && !attempt.tally.unjudged.inconclusive;

/** The units that work on proofs in one run. */
export class Proving {
  progress: Progress = { text: 'starting' };

  constructor(private readonly plan: ProofPlan) {}

  /** `afterPart` hears of each part once it has been merged. */
  *search(
    attempt: Attempt,
    draft: z.infer<typeof draftSchema>,
    run: Run,
    afterPart: (larger: LowerBound | undefined) => Next | Promise<Next>,
  ): Generator<Unit> {
    const { name, proof, tally, maximum } = attempt;
    const { setting, partSize = PART_SIZE } = this.plan;
    const shared = {
      law: name,
      claims: proof.claims,
      pairs: setting.pairs,
      longest: LONGEST_PART * partSize,
      maximum,
    };
    let number = draft.parts;
    for (const batch of isSearched(attempt) ? batchesOf(proof, setting, run.shard, partSize) : []) {
      if (!isSearched(attempt)) return;
      const input = { ...shared, ...batch.cursor, number: number++ };
      const cells = Number(batch.isTrivial === true);
      yield unit<PartResult | Fault>({
        work: async () =>
          batch.isOwn
            ? run.perform(provePart, input)
            : { tally: { ...emptyTally(), runs: cells, held: cells } },
        merge: async (result) => {
          if (!isSearched(attempt)) return undefined;
          if (result instanceof Fault ? result.kind === 'cut short' : result.isCutShort) return 'stop';
          const own: PartResult =
            result instanceof Fault ? { tally: tallyAfter(result, input.number) } : result;
          absorb(tally, own.tally);
          if (!own.larger) this.keep(attempt, batch, own, draft, run);
          return (await afterPart(own.larger)) ?? (own.stoppedAfter && 'list again');
        },
      });
    }
  }

  private keep(
    { name, proof, tally }: Attempt,
    { lines, cursor, isOwn, estimate }: ProofBatch,
    { packed, stoppedAfter }: PartResult,
    draft: z.infer<typeof draftSchema>,
    run: Run,
  ): void {
    const start = proof.stretch?.start ?? draft.draftBytes;
    const pieces = [...(lines === '' ? [] : [pack(lines)]), ...(packed ? [packed] : [])];
    draft.draftBytes += addPieces(run.draftFile(), pieces);
    draft.parts += Number(isOwn);
    proof.stretch = { start, end: draft.draftBytes };
    proof.cursor = { goal: cursor.goal, path: [...(stoppedAfter ?? cursor.path)] };
    if (!estimate || stoppedAfter) return;
    const { pairs, done } = estimate;
    const text = `${name}, ${counted(pairs, 'pair')}: ${(100 * done).toFixed(1)}%; ${counted(tally.runs, 'cell')}`;
    this.progress = { text, done };
  }

  /** Only the checker's word makes a proof. A refusal is a fault of the prover, and leaves the claim inconclusive. */
  *check(attempts: readonly Attempt[], run: Run): Generator<Unit | Wait> {
    for (;;) {
      yield 'wait for all';
      const unchecked = attempts.filter(
        (attempt) => isFaultless(attempt) && attempt.proof.checked.length === 0,
      );
      if (unchecked.length === 0) return;
      for (const attempt of unchecked) yield this.checkFurther(attempt, run);
    }
  }

  private checkFurther({ name, proof, tally }: Attempt, run: Run): Unit {
    const { claims, stretch = { start: 0, end: 0 }, checking } = proof;
    const ownLine = run.shard.count > 1 ? `shard ${run.shard.index}` : undefined;
    const input = {
      draft: run.draftFile(),
      header: this.headerOf(claims, run),
      stretch,
      ownLine,
      from: checking,
    };
    return unit({
      work: () =>
        run.perform(checkDraft, input, {
          deadline: run.withGrace.within(SECONDS_A_CHECK),
          overtime: Infinity,
        }),
      merge: (result) => {
        if (result instanceof Fault && result.kind === 'cut short') return 'stop';
        proof.checking = 'lines' in result ? result : undefined;
        if (result instanceof Fault) absorb(tally, tallyAfter(result, 0));
        else if ('refusal' in result) tally.abandoned = { run: 0, reason: result.refusal };
        else if ('checked' in result) proof.checked = result.checked;
        else {
          const done = (result.next - stretch.start) / (stretch.end - stretch.start);
          this.progress = {
            text: `${name}: the checker has read ${Math.floor(100 * done)}% of the proof`,
            done,
          };
        }
        return undefined;
      },
    });
  }

  /** Writes the certificate of the proofs that the checker has accepted, if one is wanted. */
  publish(attempts: readonly Attempt[], run: Run): { certificate?: string; problem?: string } {
    const { certificate } = this.plan;
    const proofs = attempts.map(({ proof }) => proof).filter(({ checked }) => checked.length > 0);
    if (certificate === undefined || proofs.length === 0) return {};
    const header = this.headerOf(
      proofs.flatMap(({ claims }) => claims),
      run,
    );
    const stretches = proofs.flatMap(({ stretch }) => stretch ?? []);
    const problem = problemIn(() => publish(run.draftFile(), certificate, header, stretches));
    return problem ? { problem } : { certificate };
  }

  private headerOf(claims: readonly string[], { shard }: Run): string {
    return headerOf(claims, this.plan.setting, shard.count > 1 ? shard : undefined);
  }
}
