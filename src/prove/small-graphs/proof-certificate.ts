import * as z from 'zod';
import { counterexampleSchema } from '../../law/counterexample/counterexample.ts';
import { scopeSchema } from '../../law/results/scope.ts';
import type { Guard } from './region.ts';
import type { Vector } from './vector.ts';

export const PROOF_VERSION = 2;

const integers = z.array(z.union([z.int(), z.string().regex(/^-?\d+$/)]));

export const cellSchema = z.strictObject({
  point: integers,
  guards: z.array(z.strictObject({ terms: integers, strict: z.boolean() })),
  bases: z.array(z.array(z.int())).default([]),
});

/** The cells are in the order of `cover`: each is followed by those of its pieces, the last piece first. */
const coveringSchema = z.strictObject({
  law: z.string(),
  graph: z.int(),
  goal: z.int(),
  cells: z.array(z.unknown()),
});

export const proofSchema = z.strictObject({
  version: z.literal([1, PROOF_VERSION]),
  kind: z.literal('proof'),
  laws: z.array(z.string()).min(1),
  /** The texts of those laws that are claims. */
  claims: z.array(z.string()).optional(),
  method: counterexampleSchema.shape.method,
  scope: scopeSchema,
  /** Of the user's code that the proof is about. Version 1 has none. */
  digests: z.strictObject({ laws: z.string().optional(), method: z.string().optional() }).optional(),
  coverings: z.array(coveringSchema),
});

export type ProofCertificate = z.infer<typeof proofSchema>;
export type Digests = NonNullable<ProofCertificate['digests']>;

const listed = (vector: Vector) =>
  Array.from<number | bigint>(vector).map((value) => (typeof value === 'bigint' ? String(value) : value));

export function cellAsJson(point: Vector, guards: readonly Guard[], bases: readonly number[][]): string {
  return JSON.stringify({
    point: listed(point),
    guards: guards.map(({ terms, strict }) => ({ terms: listed(terms), strict })),
    bases: bases.length > 0 ? bases : undefined,
  });
}
