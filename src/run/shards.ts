import * as z from 'zod';
import { InputError } from '../core/support/errors.ts';
import { compareLists, groupBy, range } from '../core/support/lists.ts';
import { setOf } from '../core/support/text.ts';
import { conforming, isRecord, requireVersion } from '../formats/json.ts';
import { migrateShard, SHARD_VERSION } from '../formats/migrations.ts';
import {
  differenceBetween,
  type Description,
  descriptionSchema,
  invocationSchema,
} from '../law/results/description.ts';
import { type LawProgress, lawProgressSchema } from '../law/results/law-progress.ts';
import { absorb, hasEnded } from '../law/results/tally.ts';
import type { Shard } from './job.ts';

const shardSchema = z
  .object({
    version: z.literal(SHARD_VERSION),
    shard: z.object({
      index: z.int().min(1),
      count: z.int().min(1).max(1_000_000),
      job: descriptionSchema,
      parts: z.array(lawProgressSchema),
    }),
    instances: z.number().optional(),
    graphs: z.number().optional(),
    certificate: z.string().optional(),
    run: invocationSchema.optional(),
    unreadable: z.array(z.object({ file: z.string(), problem: z.string() })).default([]),
    problems: z.array(z.string()).default([]),
  })
  .refine(({ shard }) => shard.index <= shard.count, 'its index is above its count')
  .refine(
    ({ shard }) => shard.job.laws.every((id, place) => shard.parts[place]?.id === id),
    'its results are not those of its laws',
  );

export type ShardFile = z.infer<typeof shardSchema> & { readonly file: string };

/** The fields that a shard adds to its JSON result. */
export function shardFields(
  shard: Shard,
  job: Description,
  parts: readonly LawProgress[],
): Record<string, unknown> {
  return { version: SHARD_VERSION, shard: { ...shard, job, parts } };
}

/** A shard sees only some runs, so coverage and the refutation of false claims are left to `merge`. */
export function asShardSeesIt(part: LawProgress): LawProgress {
  const idle =
    part.tally.runs === 0 && !part.found && !part.stale && !part.unfinished && !hasEnded(part.tally);
  return {
    ...part,
    required: undefined,
    everyGraph: part.everyGraph?.checked.length ? undefined : part.everyGraph,
    mustBeRefuted: false,
    mustBeJudged: part.mustBeJudged && part.skipped !== undefined,
    note: part.proving ? 'this is one shard; merge gives the verdict for the whole scope' : part.note,
    skipped: part.skipped ?? (idle ? 'none of its runs fell to this shard' : undefined),
  };
}

export function parseShard(json: unknown, file: string): ShardFile {
  if (!isRecord(json) || json.shard === undefined)
    throw new InputError('this is not a shard; write one with --shard I/N --json');
  requireVersion(json, 'shard', SHARD_VERSION);
  return { ...conforming(shardSchema, migrateShard(json)), file };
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
    const difference = differenceBetween(ours, theirs);
    if (difference) throw new InputError(`${file}: it is from another run than ${first.file}: ${difference}`);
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
  const parts = inOrder.flatMap(({ shard }) => shard.parts);
  return [...groupBy(parts, ({ id }) => id).values()].map((own) => own.reduce(joined));
}

const PLACES = ['run', 'another law', 'store'];

function joined(a: LawProgress, b: LawProgress): LawProgress {
  // A fresh finding goes before one from the store, as it does within a run.
  const place = ({ found }: LawProgress) => (found ? [PLACES.indexOf(found.where), found.run] : [Infinity]);
  const { found } = compareLists(place(b), place(a)) < 0 ? b : a;
  const stale = a.stale ?? b.stale;
  return {
    ...a,
    tally: absorb(a.tally, b.tally),
    found,
    stale,
    everyGraph: a.everyGraph && {
      ...a.everyGraph,
      checked: [...a.everyGraph.checked, ...(b.everyGraph?.checked ?? [])],
    },
    skippedFiles: a.skippedFiles ?? b.skippedFiles,
    unfinished: a.unfinished ?? b.unfinished,
  };
}
