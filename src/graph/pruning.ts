import { int32s } from '../support/typed-arrays.ts';
import type { Graph } from './graph.ts';
import { UnionFind } from './union-find.ts';

/** The edges of an acyclic set that lie on a path between mates, in rising order. O(n), with no recursion. */
export function pruneForest(
  { vertexCount, edgeCount, ends }: Graph,
  forest: ArrayLike<number>,
  pairs: readonly (readonly [number, number])[],
): number[] {
  // Peel leaves. The exclusive or of a leaf's halves is the one half that leads to its parent.
  const degree = int32s(vertexCount);
  const upward = int32s(vertexCount);
  for (let index = 0; index < 2 * forest.length; index++) {
    const half = 2 * forest[index >> 1] + (index & 1);
    degree[ends[half]]++;
    upward[ends[half]] ^= half;
  }
  const peeled = int32s(forest.length);
  const below = int32s(vertexCount);
  const offset = int32s(vertexCount);
  let count = 0;
  for (let start = 0; start < vertexCount; start++) {
    for (let leaf = start; degree[leaf] === 1;) {
      const parent = ends[upward[leaf] ^ 1];
      peeled[count++] = leaf;
      degree[leaf] = -1;
      degree[parent]--;
      upward[parent] ^= upward[leaf] ^ 1;
      offset[leaf] = below[parent] + 1;
      below[parent] += below[leaf] + 1;
      leaf = parent;
    }
  }

  // In preorder a subtree is an interval, and it is needed if one of its terminals has a mate outside.
  const preorder = offset;
  for (let index = count - 1; index >= 0; index--) {
    preorder[peeled[index]] += preorder[ends[upward[peeled[index]] ^ 1]];
  }
  const lowest = preorder.slice();
  const highest = preorder.slice();
  const include = (vertex: number, low: number, high: number) => {
    if (low < lowest[vertex]) lowest[vertex] = low;
    if (high > highest[vertex]) highest[vertex] = high;
  };
  for (const [s, t] of pairs) {
    include(s, preorder[t], preorder[t]);
    include(t, preorder[s], preorder[s]);
  }
  const needed = new Uint8Array(edgeCount);
  for (let index = 0; index < count; index++) {
    const vertex = peeled[index];
    if (lowest[vertex] < preorder[vertex] || highest[vertex] > preorder[vertex] + below[vertex]) {
      needed[upward[vertex] >> 1] = 1;
      include(ends[upward[vertex] ^ 1], lowest[vertex], highest[vertex]);
    }
  }
  const kept: number[] = [];
  for (let edge = 0; edge < edgeCount; edge++) if (needed[edge]) kept.push(edge);
  return kept;
}

/** Takes the edges in the given order, and leaves out each one that would close a cycle. */
export function withoutCycles(graph: Graph, edges: readonly number[]): number[] {
  const trees = new UnionFind(graph.vertexCount);
  return edges.filter((edge) => trees.union(...graph.endsOf(edge)));
}
