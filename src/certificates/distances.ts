import { Rational } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import { filled, groupBy, range } from '../support/lists.ts';

/**
 * Dijkstra's order keeps a search near-linear, but it compares paths that end at different vertices, and in
 * a proof each comparison may split the space of costs. So a graph up to this size is searched first in,
 * first out (Moore), which compares only paths with the same ends: on a tree, none.
 */
const MOST_VERTICES_UNORDERED = 16;

interface Arc {
  readonly edge: number;
  readonly head: number;
  readonly cost: Rational;
}

/** A path from the source. While it waits, it is also a node of a skew heap. */
interface Path {
  readonly end: number;
  readonly lastEdge: number | undefined;
  readonly length: Rational;
  left: Path | undefined;
  right: Path | undefined;
}

export function distancesOfPairs({ graph, pairs, players }: Instance): Rational[] {
  const leaving = range(graph.vertexCount).map((): Arc[] => []);
  for (const edge of range(graph.edgeCount)) {
    const [[u, v], cost] = [graph.endsOf(edge), graph.cost(edge)];
    if (u === v) continue;
    leaving[u].push({ edge, head: v, cost });
    leaving[v].push({ edge, head: u, cost });
  }
  const distances = filled(pairs.length, Rational.ZERO);
  for (const [source, members] of groupBy(players, (player) => pairs[player][0])) {
    const best = shortestPaths(leaving, source, new Set(members.map((player) => pairs[player][1])));
    for (const player of members) distances[player] = best.get(pairs[player][1])!.length;
  }
  return distances;
}

function shortestPaths(leaving: readonly Arc[][], source: number, targets: Set<number>): Map<number, Path> {
  const isOrdered = leaving.length > MOST_VERTICES_UNORDERED;
  const waiting: Queue = isOrdered ? new ShortestFirst() : ([] as Path[]);
  const best = new Map<number, Path>();
  const offer = (end: number, lastEdge: number | undefined, length: Rational) => {
    if (best.get(end)?.length.le(length)) return;
    const path = { end, lastEdge, length, left: undefined, right: undefined };
    best.set(end, path);
    waiting.push(path);
  };
  offer(source, undefined, Rational.ZERO);
  for (let path = waiting.shift(); path; path = waiting.shift()) {
    if (best.get(path.end) !== path) continue;
    if (targets.size === 1 && targets.has(path.end)) {
      // No shortest path to the last target goes on from it.
      if (isOrdered) break;
      continue;
    }
    if (isOrdered) targets.delete(path.end);
    for (const { edge, head, cost } of leaving[path.end]) {
      if (edge !== path.lastEdge && head !== source) offer(head, edge, path.length.add(cost));
    }
  }
  return best;
}

interface Queue {
  push(path: Path): void;
  shift(): Path | undefined;
}

class ShortestFirst implements Queue {
  private root: Path | undefined;

  push(path: Path): void {
    this.root = skewMerge(this.root, path);
  }

  shift(): Path | undefined {
    const { root } = this;
    this.root = root && skewMerge(root.left, root.right);
    return root;
  }
}

function skewMerge(first: Path | undefined, second: Path | undefined): Path | undefined {
  const top: { left?: Path } = {};
  let [tail, a, b] = [top, first, second];
  while (a && b) {
    if (b.length.lt(a.length)) [a, b] = [b, a];
    const least: Path = a;
    a = least.right;
    least.right = least.left;
    tail = tail.left = least;
  }
  tail.left = a ?? b;
  return top.left;
}
