import type { Column, ExactInt } from '../exact/exact-int.ts';
import type { Rational } from '../exact/rational.ts';
import { groupBy, range } from '../support/lists.ts';
import { int32s } from '../support/typed-arrays.ts';
import type { Graph } from './graph.ts';
import { LANDMARKS, Landmarks } from './landmarks.ts';
import { Dijkstra } from './shortest-paths.ts';

const LARGE_FROM = 64;

/** The weight of a shortest path for each pair. Pairs with an end in common share one search. */
export function pairDistances(
  graph: Graph,
  pairs: readonly (readonly [number, number])[],
  distances = graph.weights.arithmetic.column(pairs.length),
): Column {
  if (graph.vertexCount >= LARGE_FROM) return searchForPairs(graph, pairs, distances);
  for (let pair = 0; pair < pairs.length; pair++) {
    const source = pairs[pair][0];
    const row = graph.distanceRows[source] ?? new Dijkstra(graph).startFrom(source).finish();
    graph.distanceRows[source] = row;
    distances[pair] = row[pairs[pair][1]];
  }
  return distances;
}

/** In the units of the costs. Undefined if no path joins the two. */
export function distanceBetween(graph: Graph, u: number, v: number): Rational | undefined {
  return graph.components.together(u, v) ? graph.unscaled(pairDistances(graph, [[u, v]])[0]) : undefined;
}

function searchForPairs(
  graph: Graph,
  pairs: readonly (readonly [number, number])[],
  distances: Column,
): Column {
  const uses = int32s(graph.vertexCount);
  for (let terminal = 0; terminal < 2 * pairs.length; terminal++) uses[pairs[terminal >> 1][terminal & 1]]++;
  const sourceOf = (pair: number) => pairs[pair][Number(uses[pairs[pair][1]] > uses[pairs[pair][0]])];

  const forward = new Dijkstra(graph);
  const groups = groupBy(range(pairs.length), sourceOf);
  let lone: LonePairs | undefined;
  for (const [source, members] of groups) {
    const targetOf = (pair: number) => pairs[pair][0] + pairs[pair][1] - source;
    if (members.length <= 2) {
      lone ??= new LonePairs(graph, forward, groups.size);
      for (const pair of members) distances[pair] = lone.distance(source, targetOf(pair));
    } else {
      forward.startFrom(source);
      for (const pair of members) distances[pair] = forward.distanceTo(targetOf(pair));
    }
  }
  return distances;
}

/** Searches from both ends. If those cover much of the graph, as they do on a grid, and many are left, landmarks pay. */
class LonePairs {
  private readonly backward: Dijkstra;
  private landmarks: Landmarks | undefined;
  private done = 0;
  private reached = 0;

  constructor(
    private readonly graph: Graph,
    private readonly forward: Dijkstra,
    private readonly expected: number,
  ) {
    this.backward = new Dijkstra(graph);
  }

  distance(source: number, target: number): ExactInt {
    const { graph, forward, backward, landmarks } = this;
    if (landmarks && landmarks.covers(source))
      return forward.startFrom(source, (vertex) => landmarks.bound(vertex, target)).distanceTo(target);
    const distance = meet(graph, forward.startFrom(source), backward.startFrom(target));
    this.reached += forward.reachedCount + backward.reachedCount;
    const share = this.reached / ++this.done / graph.vertexCount;
    if (this.done >= 4 && share > 0.15 && share * (this.expected - this.done) > 2 * LANDMARKS)
      this.landmarks ??= new Landmarks(graph, source);
    return distance;
  }
}

/** Grows the search with the smaller frontier until no shorter path can remain. */
function meet(graph: Graph, forward: Dijkstra, backward: Dijkstra): ExactInt {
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
