import type { Arithmetic, Column, ExactInt } from '../exact/exact-int.ts';
import type { Instance, Size } from '../instance/instance.ts';
import { int32s } from '../support/typed-arrays.ts';

/**
 * What one run of the engine did. Times are in the units of the graph's weights.
 * The moats form a merge tree: node v is the lone vertex v, and node n + i is made by merge i.
 */
export interface MoatHistory {
  readonly merges: {
    count: number;
    readonly edge: Int32Array;
    readonly time: Column;
    /** Merge i joins the nodes `children[2i]` and `children[2i + 1]`. A vertex that no moat had reached is the second. */
    readonly children: Int32Array;
  };
  /** A pair retires, and stops paying, at its death time in KLS and when its mates meet in AKR. */
  readonly retirements: {
    /** The pairs, in the order of their retirement. */
    readonly order: Int32Array;
    readonly time: Column;
    /** The node that held both terminals. */
    readonly node: Int32Array;
    readonly mergesBefore: Int32Array;
  };
  /** How many half-edges came due in the heaps of a large graph. It lets a test bound the work without a clock. */
  edgeEvents: number;
}

export function emptyHistory(arithmetic: Arithmetic, { vertices, pairs }: Size): MoatHistory {
  return {
    merges: {
      count: 0,
      edge: int32s(vertices),
      time: arithmetic.column(vertices),
      children: int32s(2 * vertices),
    },
    retirements: {
      order: int32s(pairs),
      time: arithmetic.column(pairs),
      node: int32s(pairs),
      mergesBefore: int32s(pairs),
    },
    edgeEvents: 0,
  };
}

/** The edges of the merges, without the many that took in a vertex from which none leads on to a terminal. */
export function edgesThatLeadOn({ graph, pairs }: Instance, { merges }: MoatHistory): Int32Array {
  const { ends, vertexCount } = graph;
  const leadsOn = new Uint8Array(vertexCount);
  for (let terminal = 0; terminal < 2 * pairs.length; terminal++)
    leadsOn[pairs[terminal >> 1][terminal & 1]] = 1;
  const edges = int32s(merges.count);
  let count = 0;
  for (let merge = merges.count - 1; merge >= 0; merge--) {
    const takenIn = merges.children[2 * merge + 1];
    if (takenIn < vertexCount && !leadsOn[takenIn]) continue;
    const edge = merges.edge[merge];
    edges[count++] = edge;
    leadsOn[ends[2 * edge]] = 1;
    leadsOn[ends[2 * edge + 1]] = 1;
  }
  return edges.subarray(0, count);
}

/** The dual variable of each node. A node grows from its birth until it is merged or its last pair retires. */
export function growthOf({ graph, pairs }: Instance, { merges, retirements }: MoatHistory): Column {
  const { vertexCount, weights } = graph;
  const growth = weights.arithmetic.column(vertexCount + merges.count);
  const liveTerminals = int32s(growth.length);
  const growsUntil = (node: number, time: ExactInt) => {
    growth[node] = node < vertexCount ? time : weights.arithmetic.sub(time, merges.time[node - vertexCount]);
  };
  for (let terminal = 0; terminal < 2 * pairs.length; terminal++)
    liveTerminals[pairs[terminal >> 1][terminal & 1]]++;
  for (let rank = 0, child = 0; rank < pairs.length; rank++) {
    const pair = retirements.order[rank];
    for (; child < 2 * retirements.mergesBefore[pair]; child++) {
      const node = merges.children[child];
      if (liveTerminals[node] > 0) growsUntil(node, merges.time[child >> 1]);
      liveTerminals[vertexCount + (child >> 1)] += liveTerminals[node];
    }
    liveTerminals[retirements.node[pair]] -= 2;
    growsUntil(retirements.node[pair], retirements.time[pair]);
  }
  return growth;
}
