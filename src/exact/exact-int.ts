import { filled, range } from '../support/lists.ts';
import { float64s } from '../support/typed-arrays.ts';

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
  /** target[i] = min(target[i], a[i] + b[i]). Written out for each kind, so that the loop stays unboxed. */
  lowerToSums(target: Column, a: Column, b: Column): void;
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
}

export const doubles: Arithmetic = new Doubles();
const bigints: Arithmetic = new Bigints();

/** The arithmetic for values up to `largest`, with room to add eight of them. */
export function arithmeticUpTo(largest: ExactInt): Arithmetic {
  return largest < 2 ** 50 ? doubles : bigints;
}

/** The positions of the values from the least to the greatest. Ties keep their order. */
export function risingOrder(values: Column): number[] {
  return range(values.length).sort((a, b) => Number(values[a] > values[b]) - Number(values[a] < values[b]));
}
