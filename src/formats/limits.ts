import { InputError } from '../support/errors.ts';
import { grouped } from '../support/text.ts';

export const LIMITS = {
  bytes: 400_000_000,
  vertices: 20_000_000,
  edges: 20_000_000,
  pairs: 5_000_000,
  /** In one cost, counting those that an exponent stands for. */
  digits: 1000,
} as const;

export function withinLimit(count: number, measure: 'bytes' | 'vertices' | 'edges' | 'pairs'): number {
  if (count <= LIMITS[measure]) return count;
  throw new InputError(`${grouped(count)} ${measure} are more than the limit of ${grouped(LIMITS[measure])}`);
}
