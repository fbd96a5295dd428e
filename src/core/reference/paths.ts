import { Rational } from '../exact/rational.ts';
import type { Graph } from '../graph/graph.ts';
import { cached, range } from '../support/lists.ts';
import { firstLeast } from './least.ts';

const MOST_EDGES_FOR_LISTING = 16;

/** Graphs that differ only in their costs share their `ends`, and so what follows from them. */
const known = new WeakMap<Int32Array, Map<string, unknown>>();

export function forShapeOf<T>({ ends }: Graph, key: string, compute: () => T): T {
  const ofShape = cached(known, ends, () => new Map<string, unknown>());
  return cached(ofShape, key, compute) as T;
}

/** Every path from s to t that repeats no vertex, as a list of edges. */
export function simplePaths(graph: Graph, s: number, t: number): number[][] {
  const from = (here: number, visited: readonly number[]): number[][] =>
    here === t
      ? [[]]
      : range(graph.edgeCount).flatMap((edge) => {
          const [u, v] = graph.endsOf(edge);
          const next = u + v - here;
          if ((u !== here && v !== here) || visited.includes(next)) return [];
          return from(next, [...visited, next]).map((rest) => [edge, ...rest]);
        });
  return forShapeOf(graph, `paths ${s} ${t}`, () => from(s, [s]));
}

const distances = new WeakMap<Graph, Map<number, Rational>>();

export function distance(graph: Graph, s: number, t: number): Rational {
  const ofGraph = cached(distances, graph, () => new Map<number, Rational>());
  return cached(ofGraph, s * graph.vertexCount + t, () => shortest(graph, s, t));
}

/** The least length of a path; on a larger graph, by Bellman and Ford. */
function shortest(graph: Graph, s: number, t: number): Rational {
  if (graph.edgeCount <= MOST_EDGES_FOR_LISTING) {
    const lengths = simplePaths(graph, s, t).map((path) => graph.costOf(path));
    return lengths[firstLeast(lengths)];
  }
  const best = new Map([[s, Rational.ZERO]]);
  for (let changed = true; changed;) {
    changed = false;
    for (const half of range(2 * graph.edgeCount)) {
      const u = graph.ends[half];
      const v = graph.ends[half ^ 1];
      const through = best.get(u)?.add(graph.cost(half >> 1));
      if (!through || best.get(v)?.le(through)) continue;
      best.set(v, through);
      changed = true;
    }
  }
  return best.get(t)!;
}

/** Whether these edges join every pair. */
export function joinsAll(
  graph: Graph,
  edges: readonly number[],
  pairs: readonly (readonly [number, number])[],
): boolean {
  let labels = range(graph.vertexCount);
  for (const edge of edges) {
    const [kept, lost] = graph.endsOf(edge).map((vertex) => labels[vertex]);
    labels = labels.map((label) => (label === lost ? kept : label));
  }
  return pairs.every(([s, t]) => labels[s] === labels[t]);
}
