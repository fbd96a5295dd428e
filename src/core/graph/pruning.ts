import { int32s } from '../support/typed-arrays.ts';
import type { Graph } from './graph.ts';
import { UnionFind } from './union-find.ts';

/** A forest whose trees have been given roots. */
interface RootedForest {
  /** The vertices other than roots, each before its parent. */
  readonly leavesFirst: Int32Array;
  /** The half that leads from a vertex to its parent. */
  readonly upward: Int32Array;
  readonly descendants: Int32Array;
  readonly preorder: Int32Array;
}

/** The edges of an acyclic set that lie on a path between mates, in rising order. It needs no recursion. */
export function pruneForest(
  graph: Graph,
  forest: ArrayLike<number>,
  pairs: readonly (readonly [number, number])[],
): number[] {
  const { ends } = graph;
  const { leavesFirst, upward, descendants, preorder } = rooted(graph, forest);
  // In preorder a subtree is an interval, and it is needed if one of its terminals has a mate outside.
  const lowest = preorder.slice();
  const highest = preorder.slice();
  const include = (vertex: number, low: number, high: number) => {
    if (low < lowest[vertex]) lowest[vertex] = low;
    if (high > highest[vertex]) highest[vertex] = high;
  };
  pairs.forEach((pair) => {
    include(pair[0], preorder[pair[1]], preorder[pair[1]]);
    include(pair[1], preorder[pair[0]], preorder[pair[0]]);
  });
  const needed = int32s(forest.length);
  let count = 0;
  leavesFirst.forEach((vertex) => {
    if (lowest[vertex] >= preorder[vertex] && highest[vertex] <= preorder[vertex] + descendants[vertex])
      return;
    needed[count++] = upward[vertex] >> 1;
    include(ends[upward[vertex] ^ 1], lowest[vertex], highest[vertex]);
  });
  return Array.from(needed.subarray(0, count).sort());
}

/** Peels leaves. The exclusive or of a leaf's halves is the one half that leads to its parent. */
function rooted({ vertexCount, ends }: Graph, forest: ArrayLike<number>): RootedForest {
  const degree = int32s(vertexCount);
  const upward = int32s(vertexCount);
  countHalves(ends, forest, degree, upward);
  const leavesFirst = int32s(forest.length);
  const descendants = int32s(vertexCount);
  const preorder = int32s(vertexCount);
  let count = 0;
  for (let start = 0; start < vertexCount; start++) {
    for (let leaf = start; degree[leaf] === 1;) {
      const parent = ends[upward[leaf] ^ 1];
      leavesFirst[count++] = leaf;
      degree[leaf] = -1;
      degree[parent]--;
      upward[parent] ^= upward[leaf] ^ 1;
      // For now it counts from the parent's place.
      preorder[leaf] = descendants[parent] + 1;
      descendants[parent] += descendants[leaf] + 1;
      leaf = parent;
    }
  }
  for (let index = count - 1; index >= 0; index--)
    preorder[leavesFirst[index]] += preorder[ends[upward[leavesFirst[index]] ^ 1]];
  return { leavesFirst: leavesFirst.subarray(0, count), upward, descendants, preorder };
}

function countHalves(
  ends: Int32Array,
  forest: ArrayLike<number>,
  degree: Int32Array,
  upward: Int32Array,
): void {
  for (let index = 0; index < 2 * forest.length; index++) {
    const half = 2 * forest[index >> 1] + (index & 1);
    degree[ends[half]]++;
    upward[ends[half]] ^= half;
  }
}

/** Takes the edges in the given order, and leaves out each one that would close a cycle. */
export function withoutCycles(graph: Graph, edges: readonly number[]): number[] {
  const trees = new UnionFind(graph.vertexCount);
  return edges.filter((edge) => trees.union(...graph.endsOf(edge)));
}
