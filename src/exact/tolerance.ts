import { clipped } from '../support/text.ts';
import type { Rational } from './rational.ts';

/** Compares exactly, except that a user's floats are equal within their relative tolerance of the larger side. */
export function compareValues(left: Rational, right: Rational): -1 | 0 | 1 {
  const order = left.compare(right);
  const tolerance = Math.max(left.tolerance, right.tolerance);
  if (order === 0 || tolerance === 0) return order;
  return left.sub(right).abs().le(left.abs().max(right.abs()).mul(tolerance)) ? 0 : order;
}

/** A user's float is shown as a float, and an exact value in lowest terms. */
export function shown(value: Rational): string {
  return value.tolerance > 0
    ? String(Number(value.toNumber().toPrecision(15)))
    : clipped(value.toString(), 200);
}
