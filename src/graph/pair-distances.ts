import type { Column, Whole } from '../exact/whole.ts';
import { groupBy, range } from '../support/lists.ts';
import type { Graph } from './graph.ts';
import { Search } from './shortest-paths.ts';

/** Below this size one search from one end is cheaper than setting up two. */
const BIDIRECTIONAL_FROM = 64;

/** The weight of a shortest path for each pair. Pairs with an end in common share one search. */
export function pairDistances(graph: Graph, pairs: readonly (readonly [number, number])[]): Column {
  const uses = new Int32Array(graph.vertexCount);
  for (const [s, t] of pairs) {
    uses[s]++;
    uses[t]++;
  }
  const sourceOf = (pair: number) => pairs[pair][Number(uses[pairs[pair][1]] > uses[pairs[pair][0]])];

  const distances = graph.weights.arithmetic.column(pairs.length);
  const forward = new Search(graph);
  let backward: Search | undefined;
  for (const [source, members] of groupBy(range(pairs.length), sourceOf)) {
    forward.startFrom(source);
    for (const pair of members) {
      const target = pairs[pair][0] + pairs[pair][1] - source;
      distances[pair] =
        members.length === 1 && graph.vertexCount >= BIDIRECTIONAL_FROM
          ? meet(graph, forward, (backward ??= new Search(graph)).startFrom(target))
          : forward.distanceTo(target);
    }
  }
  return distances;
}

/** Grows the search with the smaller frontier until no shorter path can remain. */
function meet(graph: Graph, forward: Search, backward: Search): Whole {
  const { arithmetic, infinity } = graph.weights;
  let best = infinity;
  while (forward.queue.size > 0 && backward.queue.size > 0) {
    // A shorter path would have a vertex that one search has made final and the other has reached.
    const vertex = (forward.queue.size <= backward.queue.size ? forward : backward).step();
    const through = arithmetic.add(forward.distance[vertex], backward.distance[vertex]);
    if (through < best) best = through;
    if (arithmetic.add(forward.queue.firstKey, backward.queue.firstKey) > best) break;
  }
  return best;
}
