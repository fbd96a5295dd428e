import { clipped } from '../support/text.ts';
import { approximate, Rational, untraced } from './rational.ts';

/** Exact, except that a user's floats are equal within their relative tolerance of the larger side. */
export function exceeds(left: Rational, right: Rational): boolean {
  if (left.le(right)) return false;
  const tolerance = Math.max(left.tolerance, right.tolerance);
  // Stryker disable next-line ConditionalExpression: the shortcut changes no result
  return tolerance === 0 || left.sub(right).gt(left.abs().max(right.abs()).mul(String(tolerance)));
}

export function compareValues(left: Rational, right: Rational): -1 | 0 | 1 {
  if (exceeds(left, right)) return 1;
  return exceeds(right, left) ? -1 : 0;
}

/** A value that went as text to another process or to a checkpoint. It may have more digits than a cost is allowed. */
export const parseValue = (text: string, tolerance = 0) =>
  Rational.parse(text, Infinity).withTolerance(tolerance);

/** A user's float is shown as a float, and an exact value in lowest terms. */
export function shown(value: Rational): string {
  return value.tolerance > 0
    ? String(Number(approximate(value).toPrecision(15)))
    : clipped(untraced(value).toString(), 200);
}
