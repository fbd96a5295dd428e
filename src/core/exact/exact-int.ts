import { filled, range } from '../support/lists.ts';
import { float64s } from '../support/typed-arrays.ts';
import { Rational } from './rational.ts';

/**
 * An exact integer: a double while every sum stays safe, a bigint beyond.
 * One computation uses one kind throughout, by way of its `Arithmetic`.
 */
export type ExactInt = number | bigint;

export interface Column {
  [index: number]: ExactInt;
  readonly length: number;
}

export interface Arithmetic {
  readonly zero: ExactInt;
  from(value: ExactInt): ExactInt;
  add(a: ExactInt, b: ExactInt): ExactInt;
  sub(a: ExactInt, b: ExactInt): ExactInt;
  /** The caller sees to it that the product is in range. */
  mul(a: ExactInt, b: ExactInt): ExactInt;
  /** For a multiple of the divisor. */
  divide(a: ExactInt, divisor: number): ExactInt;
  column(length: number, fill?: ExactInt): Column;
  doubled(column: Column): Column;

  // These loops are written out for each kind, so that they stay unboxed.

  /** target[i] = min(target[i], a[i] + b[i]). */
  lowerToSums(target: Column, a: Column, b: Column): void;
  copy(target: Column, source: Column): void;
  /** Of the first `count` of these places, the earliest that holds the least value. */
  placeOfLeast(column: Column, places: Int32Array, count: number): number;
  subtractAt(column: Column, places: Int32Array, count: number, amount: ExactInt): void;
}

// Classes, not object literals: V8 can then tell the two apart by shape, and inline both into the hot loops.

class Doubles implements Arithmetic {
  readonly zero = 0;

  from(value: ExactInt) {
    return Number(value);
  }

  add(a: number, b: number) {
    return a + b;
  }

  sub(a: number, b: number) {
    return a - b;
  }

  divide(a: number, divisor: number) {
    return a / divisor;
  }

  mul(a: number, b: number) {
    return a * b;
  }

  column(length: number, fill?: number) {
    return fill ? float64s(length).fill(fill) : float64s(length);
  }

  doubled(column: Float64Array) {
    const longer = float64s(2 * column.length);
    longer.set(column);
    return longer;
  }

  lowerToSums(target: Float64Array, a: Float64Array, b: Float64Array) {
    for (let index = 0; index < target.length; index++) {
      if (a[index] + b[index] < target[index]) target[index] = a[index] + b[index];
    }
  }

  copy(target: Float64Array, source: Float64Array) {
    for (let index = 0; index < source.length; index++) target[index] = source[index];
  }

  placeOfLeast(column: Float64Array, places: Int32Array, count: number) {
    let best = places[0];
    for (let index = 1; index < count; index++)
      if (column[places[index]] < column[best]) best = places[index];
    return best;
  }

  subtractAt(column: Float64Array, places: Int32Array, count: number, amount: number) {
    for (let index = 0; index < count; index++) column[places[index]] -= amount;
  }
}

class Bigints implements Arithmetic {
  readonly zero = 0n;

  from(value: ExactInt) {
    return BigInt(value);
  }

  add(a: bigint, b: bigint) {
    return a + b;
  }

  sub(a: bigint, b: bigint) {
    return a - b;
  }

  divide(a: bigint, divisor: number) {
    return a / BigInt(divisor);
  }

  mul(a: bigint, b: bigint) {
    return a * b;
  }

  column(length: number, fill = 0n) {
    return filled(length, fill);
  }

  doubled(column: bigint[]) {
    return column.concat(filled(column.length, 0n));
  }

  lowerToSums(target: bigint[], a: bigint[], b: bigint[]) {
    for (let index = 0; index < target.length; index++) {
      if (a[index] < target[index] && a[index] + b[index] < target[index])
        target[index] = a[index] + b[index];
    }
  }

  copy(target: bigint[], source: bigint[]) {
    for (let index = 0; index < source.length; index++) target[index] = source[index];
  }

  placeOfLeast(column: bigint[], places: Int32Array, count: number) {
    let best = places[0];
    for (let index = 1; index < count; index++)
      if (column[places[index]] < column[best]) best = places[index];
    return best;
  }

  subtractAt(column: bigint[], places: Int32Array, count: number, amount: bigint) {
    for (let index = 0; index < count; index++) column[places[index]] -= amount;
  }
}

export const doubles: Arithmetic = new Doubles();
const bigints: Arithmetic = new Bigints();

/** The arithmetic for values up to `largest`, with room to add eight of them. */
export function arithmeticUpTo(largest: ExactInt): Arithmetic {
  return largest < 2 ** 50 ? doubles : bigints;
}

const SLOTS = 1 << 12;
const recent = { terms: new Float64Array(2 * SLOTS), fractions: filled(SLOTS, Rational.ZERO) };

/** `Rational.of`, for a positive denominator. Reducing is slow, and small instances meet the same few fractions, so the latest are kept. */
export function fractionOf(numerator: ExactInt, denominator: ExactInt): Rational {
  if (typeof numerator !== 'number' || typeof denominator !== 'number')
    return Rational.of(numerator, denominator);
  const { terms, fractions } = recent;
  const slot = (Math.imul(numerator ^ Math.imul(denominator, 0x85ebca6b), 0x9e3779b1) >>> 20) & (SLOTS - 1);
  if (terms[2 * slot] !== numerator || terms[2 * slot + 1] !== denominator) {
    fractions[slot] = Rational.of(numerator, denominator);
    terms[2 * slot] = numerator;
    terms[2 * slot + 1] = denominator;
  }
  return fractions[slot];
}

/** The positions of the values from the least to the greatest. Ties keep their order. */
export function risingOrder(values: Column, count = values.length): number[] {
  return range(count).sort((a, b) => (values[a] < values[b] ? -1 : Number(values[a] > values[b])));
}

/** The same for the first `count` values, written into `order`. A short list is sorted in place, by insertion. */
export function writeRisingOrder(values: Column, count: number, order: Int32Array): void {
  if (count > 32) return order.set(risingOrder(values, count));
  for (let position = 0; position < count; position++) {
    let place = position;
    for (; place > 0 && values[order[place - 1]] > values[position]; place--) order[place] = order[place - 1];
    order[place] = position;
  }
}
