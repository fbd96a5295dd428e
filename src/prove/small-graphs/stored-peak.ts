import * as z from 'zod';
import { Rational } from '../../core/exact/rational.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import type { Peak } from './cell-search.ts';

const peakSchema = z.object({ value: z.string(), attained: z.boolean(), instance: z.unknown() });

/** What the cells so far say of a supremum, for another thread or a checkpoint. */
export const supremumSchema = z.object({
  peak: peakSchema.optional(),
  assumed: z.boolean(),
  usedMethod: z.boolean(),
});

export type StoredPeak = z.infer<typeof peakSchema>;
export type StoredSupremum = z.infer<typeof supremumSchema>;

export function storedPeak({ value, attained, instance }: Peak): StoredPeak {
  return { value: String(value), attained, instance: instance.toJSON() };
}

export function parsePeak({ value, attained, instance }: StoredPeak): Peak {
  return {
    value: value === 'infinity' ? value : Rational.parse(value),
    attained,
    instance: parseInstance(instance),
  };
}
