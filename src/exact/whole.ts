import { filled } from '../support/lists.ts';

/**
 * An exact integer: a double while every sum stays safe, a bigint beyond.
 * One computation uses one kind throughout, by way of its `Arithmetic`.
 */
export type Whole = number | bigint;

export interface Column {
  [index: number]: Whole;
  readonly length: number;
}

export interface Arithmetic {
  readonly zero: Whole;
  from(value: Whole): Whole;
  add(a: Whole, b: Whole): Whole;
  sub(a: Whole, b: Whole): Whole;
  /** Half of an even number. */
  half(a: Whole): Whole;
  column(length: number, fill?: Whole): Column;
  doubled(column: Column): Column;
  /** target[i] = min(target[i], a[i] + b[i]). Written out for each kind, so that the loop stays unboxed. */
  lowerToSums(target: Column, a: Column, b: Column): void;
}

export const doubles: Arithmetic = {
  zero: 0,
  from: Number,
  add: (a: number, b: number) => a + b,
  sub: (a: number, b: number) => a - b,
  half: (a: number) => a / 2,
  column: (length, fill?: number) => (fill ? new Float64Array(length).fill(fill) : new Float64Array(length)),
  doubled(column: Float64Array) {
    const longer = new Float64Array(2 * column.length);
    longer.set(column);
    return longer;
  },
  lowerToSums(target: Float64Array, a: Float64Array, b: Float64Array) {
    for (let index = 0; index < target.length; index++) {
      if (a[index] + b[index] < target[index]) target[index] = a[index] + b[index];
    }
  },
};

export const bigints: Arithmetic = {
  zero: 0n,
  from: BigInt,
  add: (a: bigint, b: bigint) => a + b,
  sub: (a: bigint, b: bigint) => a - b,
  half: (a: bigint) => a / 2n,
  column: (length, fill = 0n) => filled(length, fill),
  doubled: (column: bigint[]) => column.concat(filled(column.length, 0n)),
  lowerToSums(target: bigint[], a: bigint[], b: bigint[]) {
    for (let index = 0; index < target.length; index++) {
      if (a[index] < target[index] && a[index] + b[index] < target[index])
        target[index] = a[index] + b[index];
    }
  },
};

/** The arithmetic for values up to `largest`, with room to add eight of them. */
export function arithmeticUpTo(largest: Whole): Arithmetic {
  return largest < 2 ** 50 ? doubles : bigints;
}
