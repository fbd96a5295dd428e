import { z } from 'zod';
import { conforming, isRecord, requireVersion } from '../formats/json.ts';
import { counterexampleSchema } from '../store/counterexample.ts';
import { InputError } from '../support/errors.ts';
import { range } from '../support/lists.ts';
import { setOf } from '../support/text.ts';
import type { Shard } from './campaign.ts';
import { type LawProgress, lawProgressSchema } from './law-progress.ts';
import { absorb } from './tally.ts';

const SHARD_VERSION = 1;

/** What the shards of one run have in common. */
const jobSchema = z.looseObject({
  command: z.enum(['verify', 'exhaust']),
  seed: z.number(),
  laws: z.array(z.string()),
  method: counterexampleSchema.shape.method,
  extent: z.object({ vertices: z.int(), maxCost: z.int(), pairs: z.int() }).optional(),
});

const shardSchema = z
  .object({
    version: z.literal(SHARD_VERSION),
    shard: z.object({
      index: z.int().min(1),
      count: z.int().min(1).max(1_000_000),
      job: jobSchema,
      parts: z.array(lawProgressSchema),
    }),
    instances: z.number().optional(),
  })
  .refine(({ shard }) => shard.index <= shard.count, 'its index is above its count')
  .refine(
    ({ shard }) => shard.parts.map(({ id }) => id).join() === shard.job.laws.join(),
    'its results are not those of its laws',
  );

export type JobDescription = z.infer<typeof jobSchema>;
export type ShardFile = z.infer<typeof shardSchema> & { readonly file: string };

/** The fields that a shard adds to its JSON result. */
export function shardFields(
  shard: Shard,
  job: JobDescription,
  parts: readonly LawProgress[],
): Record<string, unknown> {
  return { version: SHARD_VERSION, shard: { ...shard, job, parts } };
}

/** A shard sees only some runs, so coverage and the refutation of false claims are left to `merge`. */
export function asShardSeesIt(part: LawProgress): LawProgress {
  const idle = part.tally.runs === 0 && !part.found && !part.stale && !part.unfinished;
  return {
    ...part,
    required: undefined,
    mustBeRefuted: false,
    skipped: part.skipped ?? (idle ? 'none of its runs fell to this shard' : undefined),
  };
}

export function parseShard(json: unknown, file: string): ShardFile {
  if (!isRecord(json) || json.shard === undefined)
    throw new InputError('this is not a shard; write one with --shard I/N --json');
  requireVersion(json, 'shard', SHARD_VERSION);
  return { ...conforming(shardSchema, json), file };
}

/** The parts that one unsharded run would have had. */
export function mergeShards(files: readonly ShardFile[]): LawProgress[] {
  const [first] = files;
  const fileOf = new Map<number, string>();
  for (const { shard, file } of files) {
    const [ours, theirs]: Record<string, unknown>[] = [first.shard, shard].map(({ job, count }) => ({
      ...job,
      'number of shards': count,
    }));
    const differing = Object.keys({ ...ours, ...theirs }).find(
      (key) => JSON.stringify(ours[key]) !== JSON.stringify(theirs[key]),
    );
    if (differing)
      throw new InputError(
        `${file}: it is from another run than ${first.file}: they differ in "${differing}"`,
      );
    if (fileOf.has(shard.index))
      throw new InputError(
        `${file}: shard ${shard.index}/${shard.count} is repeated; ${fileOf.get(shard.index)} is the same one`,
      );
    fileOf.set(shard.index, file);
  }
  const missing = range(first.shard.count)
    .map((index) => index + 1)
    .filter((index) => !fileOf.has(index));
  if (missing.length > 0) {
    throw new InputError(
      `${missing.length > 1 ? `the shards ${setOf(missing)} of` : `shard ${missing[0]} of`} ${first.shard.count} ${missing.length > 1 ? 'are' : 'is'} missing`,
    );
  }
  const inOrder = files.toSorted((a, b) => a.shard.index - b.shard.index);
  return first.shard.parts.map((_, law) => inOrder.map(({ shard }) => shard.parts[law]).reduce(joined));
}

function joined(a: LawProgress, b: LawProgress): LawProgress {
  // A fresh finding goes before one from the store, as it does within a run.
  const place = ({ found }: LawProgress) =>
    found ? (found.run < 0 ? Number.MAX_VALUE : found.run) : Infinity;
  const { found } = place(b) < place(a) ? b : a;
  const stale = a.stale ?? b.stale;
  return {
    ...a,
    tally: absorb(a.tally, b.tally),
    found,
    stale,
    unfinished: a.unfinished ?? b.unfinished,
    climbed: (a.climbed ?? 0) + (b.climbed ?? 0) || undefined,
  };
}
