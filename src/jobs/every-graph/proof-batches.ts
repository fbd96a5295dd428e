import { seedFrom } from '../../core/support/random.ts';
import { type Path, trunkOf } from '../../prove/every-graph/parts.ts';
import { Prover } from '../../prove/every-graph/prover.ts';
import { goalsOf, type Setting } from '../../prove/every-graph/setting.ts';
import type { Shard } from '../../run/job.ts';

/** The last part that is in the draft. A goal beyond the last says that the search is over. */
interface Cursor {
  readonly goal: number;
  readonly path: Path;
}

/** Lines of the trunk, and the part that follows them. The last batch of a law has no part. */
export interface ProofBatch {
  readonly lines: string;
  readonly cursor: Cursor;
  /** Whether this shard is to prove the part. */
  readonly isOwn: boolean;
  /** The claims collect to 0 ≤ 0, which counts as one cell. */
  readonly isTrivial?: boolean;
  /** The number of pairs in the goal, and the estimated fraction of it that is done after this batch. */
  readonly estimate?: { readonly pairs: number; readonly done: number };
}

/** What is left of one law's proof. Every shard walks the whole trunk, and a part's path decides whose it is. */
export function* batchesOf(
  {
    claims,
    cursor = { goal: 0, path: [] },
  }: { readonly claims: readonly string[]; readonly cursor?: Cursor },
  setting: Setting,
  { index, count }: Shard,
  partSize: number,
): Generator<ProofBatch> {
  const goals = goalsOf(claims, setting);
  let lines = '';
  for (const [goal, own] of goals.entries()) {
    if (goal < cursor.goal) continue;
    for (const item of trunkOf(new Prover(own), partSize, goal === cursor.goal ? cursor.path : [])) {
      if (typeof item === 'string') {
        lines += `${item}\n`;
        continue;
      }
      const owner = item.isInner ? index : 1 + ((seedFrom(goal, ...item.path) >>> 8) % count);
      if (count > 1 && !item.isInner) lines += `shard ${owner}\n`;
      const estimate = { pairs: own.points.pairs.length, done: item.done };
      yield { lines, cursor: { goal, path: item.path }, isOwn: owner === index, estimate };
      lines = '';
    }
  }
  if (cursor.goal > goals.length) return;
  const isTrivial = goals.length === 0 && index === 1;
  yield { lines, cursor: { goal: goals.length + 1, path: [] }, isOwn: false, isTrivial };
}
