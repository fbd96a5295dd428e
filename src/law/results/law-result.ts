import * as z from 'zod';
import { instanceSchema } from '../../formats/instance-schema.ts';
import { costRegionSchema } from '../cost-region.ts';
import { STATUSES } from '../law.ts';

export const explainedCaseSchema = z.object({
  instance: instanceSchema,
  inputs: z.unknown().optional(),
  explanation: z.string(),
});

export const lawResultSchema = z.object({
  id: z.string(),
  /** The text of a claim. */
  statement: z.string().optional(),
  status: z.enum(STATUSES),
  verdict: z.enum(['held', 'proved', 'violated', 'inconclusive', 'skipped']),
  runs: z.number(),
  reason: z.string().optional(),
  note: z.string().optional(),
  counterexample: explainedCaseSchema
    .extend({
      file: z.string().optional(),
      /** The costs at which the law fails on this graph. */
      region: costRegionSchema.optional(),
      /** Present if a smaller one may exist for want of time. */
      shrinking: z.literal('cut short').optional(),
      /** The user's own instance, if this is another that it was shrunk to. */
      shrunkFrom: z.string().optional(),
      /** A smaller one that has a zero cost, a parallel edge or the like, where the first failure had none. */
      smaller: explainedCaseSchema.optional(),
    })
    .optional(),
  /** Runs that said nothing about the law. */
  discarded: z.number().optional(),
  replayed: z.number().optional(),
  heldOn: z.array(z.string()).optional(),
  climbed: z.number().optional(),
  /** The relative tolerance, if the method or the law computed in floats. */
  tolerance: z.number().optional(),
  coverage: z.record(z.string(), z.number()).optional(),
  tightest: z
    .array(
      z.object({ kind: z.string(), ratio: z.number(), comparison: z.string(), instance: instanceSchema }),
    )
    .optional(),
});

export type LawResult = z.infer<typeof lawResultSchema>;

/** A law that should hold, and did not. */
export function isBroken({ verdict, status }: LawResult): boolean {
  return verdict === 'violated' && status !== 'false';
}
