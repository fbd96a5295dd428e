import { match, P } from 'ts-pattern';
import * as z from 'zod';
import { at } from '../core/support/errors.ts';
import { conforming, isRecord, parseJson } from './json.ts';

// Files of earlier releases are brought to today's form here, and nowhere else. Today's schemas then check them.

export const CHECKPOINT_VERSION = 2;
export const SHARD_VERSION = 2;

const isFirstVersion = (json: unknown) => isRecord(json) && json.version === 1;

const firstPartSchema = z.looseObject({
  id: z.string(),
  tally: z.looseObject({
    runs: z.number(),
    held: z.number(),
    referral: z.unknown().optional(),
    error: z.looseObject({ spins: z.boolean().optional() }).optional(),
  }),
  found: z.looseObject({ run: z.number() }).optional(),
  climbed: z.number().optional(),
  note: z.string().optional(),
  varied: z.array(z.string()).optional(),
  everyGraph: z
    .looseObject({
      lowerBound: z.unknown().optional(),
      stretch: z.looseObject({ end: z.number() }).optional(),
    })
    .optional(),
});

const IN_STORE = -1;
const IN_ANOTHER_LAW = 1e12;

/** Version 1 tells by a finding's run where it was made. */
function placeOf(run: number): object {
  if (run === IN_STORE) return { where: 'store', run: 0 };
  return run >= IN_ANOTHER_LAW ? { where: 'another law', run: run - IN_ANOTHER_LAW } : { where: 'run', run };
}

function migratePart(part: z.infer<typeof firstPartSchema>, command: unknown) {
  const { climbed = 0, found, note } = part;
  const { referral, error, ...tally } = part.tally;
  // 0.1.0 kept its steps of search out of the tally, and what `exhaust` had varied only in the note.
  const variedInNote = note?.replace(/^tried | for each instance$/g, '').split(', and ');
  return {
    ...part,
    tally: {
      ...tally,
      runs: tally.runs + climbed,
      held: tally.held + climbed,
      ...(climbed > 0 && { climbed: { runs: climbed, held: climbed } }),
      methodFailure: referral,
      // It is not known whether the law read them, so its sentence must name them.
      usedFactor: true,
      usedReference: true,
      [error?.spins ? 'abandoned' : 'error']: error,
    },
    found: found && { ...found, ...placeOf(found.run) },
    varied: part.varied ?? (command === 'exhaust' ? variedInNote : undefined),
  };
}

const firstShardSchema = z.looseObject({
  shard: z.looseObject({ job: z.looseObject({}), parts: z.array(firstPartSchema) }),
});

export function migrateShard(json: unknown): unknown {
  if (!isFirstVersion(json)) return json;
  const { shard, ...rest } = conforming(firstShardSchema, json);
  const parts = shard.parts.map((part) => migratePart(part, shard.job.command));
  return { ...rest, version: SHARD_VERSION, shard: { ...shard, parts } };
}

/** All jobs shared these fields. */
const firstCheckpointSchema = z.looseObject({
  job: z.string(),
  nextBatch: z.number(),
  instances: z.number(),
  parts: z.array(firstPartSchema),
});
const firstIdentitySchema = z.looseObject({ job: z.looseObject({ laws: z.array(z.string()) }) });

/** Version 1 does not say whether its laws were named, so these are the numbers of built-in laws in each release. */
const LAW_COUNTS = new Map<unknown, number>([
  ['0.1.0', 45],
  ['0.2.0', 56],
  ['0.3.0', 65],
]);

export function migrateCheckpoint(json: unknown): unknown {
  if (!isFirstVersion(json)) return json;
  const old = conforming(firstCheckpointSchema, json);
  const { job, shard } = at('job', () => conforming(firstIdentitySchema, parseJson(old.job)));
  const { nextBatch, instances } = old;
  const parts = old.parts.map((part) => migratePart(part, job.command));
  const draftBytes = Math.max(0, ...parts.map(({ everyGraph }) => everyGraph?.stretch?.end ?? 0));
  const [first] = parts;
  const state = match(job)
    .with({ scope: { everyGraph: true }, expression: P.string }, () => ({
      best: first?.everyGraph?.lowerBound,
      // A proof that had met a larger value is of no use, but its bound still holds from below.
      proof: 'abandoned' in (first?.tally ?? {}) ? undefined : { ...first?.everyGraph, tally: first?.tally },
      parts: instances,
      draftBytes,
    }))
    .with({ scope: { everyGraph: true } }, () => ({
      laws: parts,
      proofs: Object.fromEntries(
        parts.flatMap(({ id, everyGraph }) => (everyGraph ? [[id, everyGraph]] : [])),
      ),
      parts: instances,
      draftBytes,
    }))
    .with({ command: 'prove' }, () => ({
      laws: parts,
      nextBatch,
      graphs: instances,
      draftBytes: old.certificateBytes ?? 0,
    }))
    .with({ command: 'maximize', scope: P.nonNullable }, () => ({
      ...Object(old.supremum),
      nextBatch,
      graphs: instances,
      cells: first?.tally.runs,
    }))
    .with({ command: 'maximize' }, () => ({
      nextRound: nextBatch,
      evaluations: instances,
      records: old.records,
    }))
    .otherwise(() => ({ laws: parts, nextBatch, instances }));
  const allLaws = LAW_COUNTS.get(job.release) === job.laws.length;
  return { version: CHECKPOINT_VERSION, job, shard, allLaws, state };
}
