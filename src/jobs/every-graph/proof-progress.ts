import * as z from 'zod';
import { theoremsOf } from '../../../checker/proof.ts';
import { lowerBoundSchema } from '../../prove/every-graph/quotient.ts';

const count = z.int().nonnegative();

/** Where one law's proof for every graph stands. */
export const proofProgressSchema = z.object({
  claims: z.array(z.string()),
  /** The last part that is in the draft. A goal beyond the last says that the search is over. */
  cursor: z.object({ goal: count, path: z.array(count) }).optional(),
  stretch: z.object({ start: count, end: count }).optional(),
  /** What the checker said of each claim, in each shard. */
  checked: z.array(z.object({ theorem: z.string(), shard: count, shards: count, trunk: z.string() })),
  /** For a supremum: the value that the claim says is the largest. */
  lowerBound: lowerBoundSchema.optional(),
});

export type ProofProgress = z.infer<typeof proofProgressSchema>;

/** The checker's theorems, if it has accepted every claim in every shard. */
export function acceptedTheorems({ claims, checked }: ProofProgress): string[] | undefined {
  const { theorems } = theoremsOf(checked);
  return theorems.length === new Set(claims).size ? theorems : undefined;
}
