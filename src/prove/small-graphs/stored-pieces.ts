import * as z from 'zod';
import type { Piece } from './cover.ts';
import { Region } from './region.ts';
import { vectorOf } from './vector.ts';

const bits = z.array(z.int());

/** What is left of a covering that was cut short, for another process or a checkpoint. */
export const piecesSchema = z.array(
  z.object({
    rays: z.array(z.object({ direction: z.array(z.string().regex(/^-?\d+$/)), tight: bits })).min(1),
    strict: bits,
    constraintCount: z.int(),
    depth: z.int(),
  }),
);

export type StoredPieces = z.infer<typeof piecesSchema>;

export function storedPieces(pieces: readonly Piece[]): StoredPieces {
  return pieces.map(({ region: { rays, strict, constraintCount }, depth }) => ({
    rays: rays.map(({ direction, tight }) => ({ direction: direction.map(String), tight: [...tight] })),
    strict: [...strict],
    constraintCount,
    depth,
  }));
}

/** The pieces that an earlier run left, or else the whole region. */
export function piecesOf(whole: Region, stored: StoredPieces | undefined): Piece[] {
  if (!stored) return [{ region: whole, depth: 0 }];
  return stored.map(({ rays, strict, constraintCount, depth }) => {
    const parsed = rays.map(({ direction, tight }) => ({
      direction: vectorOf(direction.map(BigInt)),
      tight,
    }));
    return { region: new Region(parsed, strict, constraintCount), depth };
  });
}
