import { arithmeticUpTo, type ExactInt } from '../exact/exact-int.ts';
import { OutOfTime } from '../exact/simplex.ts';
import { FlowNetwork } from '../graph/flow-network.ts';
import type { Instance } from '../instance/instance.ts';
import type { Deadline } from '../support/deadline.ts';
import type { CutProgramme, Marks } from './cut-rows.ts';

export interface Point {
  /** The value of each column, times `one`. */
  readonly values: ArrayLike<ExactInt>;
  readonly one: ExactInt;
  /** How much a row must be covered by to pass; `one`, unless rounding errors are forgiven. */
  readonly enough: ExactInt;
  /** An extra capacity on each edge, which favours cuts with few edges. */
  readonly creep: ExactInt;
}

/**
 * Sets whose constraint the point violates; with no creep, none means that there are none.
 * S_w: contract the higher-ranked pairs, and cut w from its mate.
 * N_w: contract all pairs, and cut w from the higher-ranked ones.
 */
export function violatedCuts(
  { instance, highestFirst, lifted }: CutProgramme,
  point: Point,
  deadline: Deadline,
): Marks[] {
  const { graph, pairs } = instance;
  const arithmetic = arithmeticUpTo(4n * BigInt(point.one));
  const [one, enough, creep] = [point.one, point.enough, point.creep].map((value) => arithmetic.from(value));
  const valueOf = (column: number) =>
    point.values[column] < one ? arithmetic.from(point.values[column]) : one;

  // Each pair adds two links, which get capacity 1 to contract it and to tie it to the sink.
  const sink = graph.vertexCount;
  const ends = pairs.flatMap(([s, t]) => (lifted ? [s, t, s, sink] : []));
  const firstEdge = ends.length / 2;
  const capacities: ExactInt[] = [];
  for (let edge = 0; edge < graph.edgeCount; edge++) {
    if (creep <= 0 && point.values[edge] <= 0) continue;
    ends.push(graph.ends[2 * edge], graph.ends[2 * edge + 1]);
    capacities.push(arithmetic.add(valueOf(edge), creep));
  }
  const network = new FlowNetwork(sink + 1, Int32Array.from(ends), arithmetic);
  capacities.forEach((capacity, index) => network.setBothWays(firstEdge + index, capacity));

  const found: Marks[] = [];
  const most = cutsPerRound(instance);
  const paidBy = (pair: number) => (lifted ? valueOf(graph.edgeCount + pair) : arithmetic.zero);
  for (const pair of highestFirst) {
    if (deadline.passed) throw new OutOfTime();
    if (found.length >= most) return found;
    const [s, t] = pairs[pair];
    if (s !== t) found.push(...network.cutsBelow(s, t, arithmetic.sub(enough, paidBy(pair))));
    if (lifted) network.setBothWays(2 * pair, one);
  }
  for (const pair of lifted ? highestFirst : []) {
    if (deadline.passed) throw new OutOfTime();
    if (found.length >= most) return found;
    const demand = arithmetic.sub(enough, arithmetic.add(paidBy(pair), paidBy(pair)));
    found.push(...network.cutsBelow(pairs[pair][0], sink, demand));
    network.setBothWays(2 * pair + 1, one);
  }
  return found;
}

/** Each cut takes time and memory in proportion to the graph. */
export function cutsPerRound({ graph }: Instance): number {
  return Math.ceil(2e7 / (graph.vertexCount + graph.edgeCount + 1)) + 10;
}

const GRID = 2 ** 30;

/** A floating-point solution on an integer grid, so that one exact flow algorithm serves every round. */
export function roundedPoint(point: Float64Array, creep: boolean): Point {
  const values = point.map((value) => Math.max(0, Math.round(value * GRID)));
  return { values, one: GRID, enough: GRID - 2 ** 11, creep: creep ? 2 ** 10 : 0 };
}
