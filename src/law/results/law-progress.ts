import * as z from 'zod';
import { theoremsOf } from '../../../checker/proof.ts';
import { claimOf } from '../analysis/claim.ts';
import { counterexampleSchema } from '../counterexample/counterexample.ts';
import { type Law, STATUSES } from '../law.ts';
import { explainedCaseSchema } from './law-result.ts';
import { emptyTally, tallySchema } from './tally.ts';

const count = z.int().nonnegative();

/** A law's claims on every graph, and what the checker said of each, in each shard. */
export const checkedClaimsSchema = z.object({
  claims: z.array(z.string()),
  checked: z.array(z.object({ theorem: z.string(), shard: count, shards: count, trunk: z.string() })),
});

/** The checker's theorems, if it has accepted every claim in every shard. */
export function acceptedTheorems({
  claims,
  checked,
}: z.infer<typeof checkedClaimsSchema>): string[] | undefined {
  const { theorems } = theoremsOf(checked);
  return theorems.length === new Set(claims).size ? theorems : undefined;
}

/** All that a job learned about one law. The verdict follows from it, so shards can be joined before judging. */
export const lawProgressSchema = z.object({
  id: z.string(),
  status: z.enum(STATUSES),
  tally: tallySchema,
  /** Why the law was not run. */
  skipped: z.string().optional(),
  /** A saved counterexample that no longer does what it should. */
  stale: z.string().optional(),
  /** Why the runs were cut short. */
  unfinished: z.string().optional(),
  found: z
    .object({
      /** In one of the law's own runs, in one of another law's, or in a saved file. */
      where: z.enum(['run', 'another law', 'store']),
      run: z.number(),
      runs: z.number(),
      counterexample: counterexampleSchema,
      smaller: explainedCaseSchema.optional(),
      file: z.string().optional(),
    })
    .optional(),
  replayed: z.number().optional(),
  /** The fingerprints of the saved counterexamples on which the law now held. */
  heldOn: z.array(z.string()).optional(),
  /** Files that the law was not tried on, each with the reason. */
  skippedFiles: z.array(z.string()).optional(),
  tolerance: z.number(),
  /** The share of the runs that must carry each label, if the instances are random. */
  required: z.record(z.string(), z.number()).optional(),
  mustBeRefuted: z.boolean().optional(),
  /** The user asked for this very law, so to skip it is no success. */
  mustBeJudged: z.boolean().optional(),
  /** What the verdict does not cover. */
  note: z.string().optional(),
  /** The runs are cells of real costs, so a law that held in all of them is proved. */
  proving: z.boolean().optional(),
  /** For the sentence to quote: the law's own terms, and what was and was not varied. */
  terms: z.array(z.string()).optional(),
  varied: z.array(z.string()).optional(),
  statement: z.string().optional(),
  everyGraph: checkedClaimsSchema.optional(),
  /** Whether the law is a user's. */
  isOwn: z.boolean().optional(),
});

export type LawProgress = z.infer<typeof lawProgressSchema>;
export type Found = NonNullable<LawProgress['found']>;

export function newProgress(
  { id, status, statement }: Pick<Law, 'id' | 'status'> & { statement?: string },
  tolerance: number,
): LawProgress {
  return { id, status, statement: claimOf(id, statement), tally: emptyTally(), tolerance };
}

export const cellsIn = (parts: readonly LawProgress[]) =>
  parts.reduce((total, { tally }) => total + tally.runs, 0);
