import { gcd, safeGcd } from '../../core/exact/integers.ts';
import { overCommonDenominator, type Rational } from '../../core/exact/rational.ts';

// Exact integer vectors: doubles while every step is safe, bigints from the first that is not.

export type Int = number | bigint;
export type Vector = readonly number[] | readonly bigint[];

const SAFE = Number.MAX_SAFE_INTEGER;

const isSmall = (vector: Vector): vector is readonly number[] => typeof vector[0] === 'number';
const widened = (vector: Vector) => (isSmall(vector) ? vector.map(BigInt) : vector);

export function narrowed(value: bigint): Int {
  const small = Number(value);
  return Math.abs(small) <= SAFE ? small : value;
}

export function vectorOf(values: readonly bigint[]): Vector {
  const small = values.map(Number);
  return small.every((value) => Math.abs(value) <= SAFE) ? small : values;
}

/** (1, the costs) times a positive number. */
export function pointOf(costs: readonly Rational[]): Vector {
  const { values, denominator } = overCommonDenominator(costs);
  return vectorOf([denominator, ...values]);
}

export function times(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a * b) <= SAFE) return a * b;
  return narrowed(BigInt(a) * BigInt(b));
}

export function commonDivisor(a: Int, b: Int): Int {
  if (typeof a !== 'number' || typeof b !== 'number') return narrowed(gcd(BigInt(a), BigInt(b)));
  return safeGcd(Math.abs(a), Math.abs(b));
}

/** For a multiple of the divisor. */
export function over(a: Int, divisor: Int): Int {
  return typeof a === 'number' && typeof divisor === 'number'
    ? a / divisor
    : narrowed(BigInt(a) / BigInt(divisor));
}

/** p·a + q·b. Rounding is monotone, so a sum of sizes that comes out safe was computed exactly. */
export function combined(p: Int, a: Vector, q: Int, b: Vector): Vector {
  if (typeof p === 'number' && typeof q === 'number' && isSmall(a) && isSmall(b)) {
    const result = a.slice();
    let size = 0;
    for (let index = 0; index < a.length; index++) {
      const left = p * a[index];
      const right = q * b[index];
      size += Math.abs(left) + Math.abs(right);
      // `+ 0` turns −0 into 0, which keeps the list one of small integers.
      result[index] = left + right + 0;
    }
    if (size <= SAFE) return result;
  }
  const wideP = BigInt(p);
  const wideQ = BigInt(q);
  const wideB = widened(b);
  return vectorOf(widened(a).map((value, index) => wideP * value + wideQ * wideB[index]));
}

export function dot(a: Vector, b: Vector): Int {
  if (isSmall(a) && isSmall(b)) {
    let total = 0;
    let size = 0;
    for (let index = 0; index < a.length; index++) {
      const term = a[index] * b[index];
      total += term;
      size += Math.abs(term);
    }
    if (size <= SAFE) return total;
  }
  const wideB = widened(b);
  return narrowed(widened(a).reduce((total, value, index) => total + value * wideB[index], 0n));
}

export function negated(vector: Vector): Vector {
  return combined(-1, vector, 0, vector);
}

export function contentOf(vector: Vector, start: Int = 0): Int {
  let divisor = start;
  for (let index = 0; index < vector.length && divisor !== 1; index++)
    divisor = commonDivisor(vector[index], divisor);
  return divisor;
}

export function dividedBy(vector: Vector, divisor: Int): Vector {
  if (divisor === 1 || divisor === 0) return vector;
  if (isSmall(vector) && typeof divisor === 'number') return vector.map((value) => value / divisor);
  return vectorOf(widened(vector).map((value) => value / BigInt(divisor)));
}

/** The least integers in the same direction. */
export function primitive(vector: Vector): Vector {
  return dividedBy(vector, contentOf(vector));
}

export function unit(length: number, place: number, value: Int = 1): Vector {
  if (typeof value === 'bigint') return Array.from({ length }, (_, index) => (index === place ? value : 0n));
  const vector: number[] = [];
  for (let index = 0; index < length; index++) vector.push(index === place ? value : 0);
  return vector;
}

export function areEqual(a: Vector, b: Vector): boolean {
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

/** Whether no entry is negative. */
export function isNonNegative(vector: Vector): boolean {
  for (let index = 0; index < vector.length; index++) if (vector[index] < 0) return false;
  return true;
}
