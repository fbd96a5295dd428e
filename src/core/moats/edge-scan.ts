import type { Arithmetic, Column, ExactInt } from '../exact/exact-int.ts';
import type { Graph } from '../graph/graph.ts';
import { type EdgeWatch, NONE, type Partition } from './partition.ts';

export const MOST_EDGES_SCANNED = 64;

// One run ends before the next starts, so all runs share these lists.
/** The edges between two moats, and those of them with one end and with two ends in growing moats. */
const between = new Int32Array(MOST_EDGES_SCANNED);
const single = new Int32Array(MOST_EDGES_SCANNED);
const double = new Int32Array(MOST_EDGES_SCANNED);

/** On a small graph it is quicker to look at every edge than to keep heaps. */
export class EdgeScan implements EdgeWatch {
  private readonly ends: Int32Array;
  private readonly arithmetic: Arithmetic;
  private betweenCount: number;

  constructor(
    { ends, edgeCount, weights }: Graph,
    private readonly moats: Partition,
    /** Room for a number an edge. */
    private readonly slack: Column,
  ) {
    this.ends = ends;
    this.arithmetic = weights.arithmetic;
    this.arithmetic.copy(slack, weights.ofEdge);
    this.betweenCount = edgeCount;
    for (let edge = 0; edge < edgeCount; edge++) between[edge] = edge;
  }

  nextTightEdge(limit: ExactInt): number {
    const { moats, ends, arithmetic, slack, betweenCount } = this;
    let kept = 0;
    let singles = 0;
    let doubles = 0;
    for (let index = 0; index < betweenCount; index++) {
      const edge = between[index];
      const u = moats.moatOf(ends[2 * edge]);
      const v = moats.moatOf(ends[2 * edge + 1]);
      // No branch here could be predicted, so each list is written to, and grows only if the edge belongs.
      const isBetween = Number(u !== v);
      const rate = isBetween * (Number(moats.grows(u)) + Number(moats.grows(v)));
      between[kept] = edge;
      single[singles] = edge;
      double[doubles] = edge;
      kept += isBetween;
      singles += rate & 1;
      doubles += rate >> 1;
    }
    this.betweenCount = kept;

    let next = NONE;
    let wait = arithmetic.sub(limit, moats.now);
    if (singles > 0) {
      const edge = arithmetic.placeOfLeast(slack, single, singles);
      if (slack[edge] <= wait) {
        next = edge;
        wait = slack[edge];
      }
    }
    if (doubles > 0) {
      const edge = arithmetic.placeOfLeast(slack, double, doubles);
      // The dual around every vertex of a growing moat has the parity of `now`, so this slack is even.
      const half = arithmetic.divide(slack[edge], 2);
      if (next === NONE || edge < next ? half <= wait : half < wait) {
        next = edge;
        wait = half;
      }
    }
    if (wait !== arithmetic.zero) {
      arithmetic.subtractAt(slack, single, singles, wait);
      arithmetic.subtractAt(slack, double, doubles, arithmetic.add(wait, wait));
      moats.now = arithmetic.add(moats.now, wait);
    }
    return next;
  }

  merge(kept: number, lost: number, edge: number): void {
    this.moats.merge(kept, lost, edge);
  }

  cameToRest(): void {}
}
