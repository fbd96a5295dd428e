import type { ExactInt } from '../exact/exact-int.ts';
import type { Instance } from '../instance/instance.ts';

/** A solution on integers, so that one exact flow algorithm separates every round. */
export interface Point {
  /** The value of each column, times `one`. */
  readonly values: ArrayLike<ExactInt>;
  readonly one: ExactInt;
  /** The shortfall that is put down to rounding errors. */
  readonly forgiven: ExactInt;
  /** An extra capacity on each edge, which favours cuts with few edges. */
  readonly creep: ExactInt;
}

export function exactPoint(values: ArrayLike<ExactInt>, one: ExactInt): Point {
  return { values, one, forgiven: 0, creep: 0 };
}

const GRID = 2 ** 30;

export function roundedPoint(point: Float64Array, creep: boolean): Point {
  const values = point.map((value) => Math.max(0, Math.round(value * GRID)));
  return { values, one: GRID, forgiven: 2 ** 11, creep: creep ? 2 ** 10 : 0 };
}

/** Each cut takes time and memory in proportion to the graph. */
export function cutsPerRound({ graph }: Instance): number {
  return Math.ceil(2e7 / (graph.vertexCount + graph.edgeCount + 1)) + 10;
}
