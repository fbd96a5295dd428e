import type { Column } from '../exact/exact-int.ts';

/**
 * What one run of the engine did. Times and growth are in the units of the graph's weights.
 * The moats form a merge tree: node v is the lone vertex v, and node n + i is made by merge i.
 */
export interface MoatHistory {
  readonly merges: {
    count: number;
    readonly edge: Int32Array;
    readonly time: Column;
    /** Merge i joins the nodes `children[2i]` and `children[2i + 1]`. */
    readonly children: Int32Array;
  };
  /** The dual variable of each node. */
  readonly growth: Column;
  /** A pair retires, and stops paying, at its death time in KLS and when its mates meet in AKR. */
  readonly retirements: {
    /** The pairs, in the order of their retirement. */
    readonly order: number[];
    readonly time: Column;
    /** The node that held both terminals. */
    readonly node: Int32Array;
    readonly mergesBefore: Int32Array;
  };
  /** How many half-edges came due. It lets a test bound the work without a clock. */
  edgeEvents: number;
}
