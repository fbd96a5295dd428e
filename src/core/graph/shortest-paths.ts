import type { Column, ExactInt } from '../exact/exact-int.ts';
import { lookUp } from '../support/lists.ts';
import { int32s } from '../support/typed-arrays.ts';
import type { Graph } from './graph.ts';
import { IndexedHeap } from './indexed-heap.ts';
import type { Weights } from './weights.ts';

/** Dijkstra's algorithm, one vertex at a time. A new search costs only as much as the last one reached. */
export class Dijkstra {
  readonly distance: Column;
  readonly queue: IndexedHeap;
  private readonly reached: Int32Array;
  private readonly weights: Weights;
  reachedCount = 0;
  private estimate: ((vertex: number) => ExactInt) | undefined;

  constructor(private readonly graph: Graph) {
    this.weights = graph.weights;
    const { arithmetic, infinity } = graph.weights;
    this.distance = arithmetic.column(graph.vertexCount, infinity);
    this.queue = new IndexedHeap(graph.vertexCount, arithmetic);
    this.reached = int32s(graph.vertexCount);
  }

  /** With a consistent `estimate` of the distance that is left to one target, this is A*. */
  startFrom(source: number, estimate?: (vertex: number) => ExactInt): this {
    this.reset();
    this.estimate = estimate;
    this.offer(source, this.weights.arithmetic.zero);
    return this;
  }

  reset(): void {
    while (this.reachedCount > 0) this.distance[this.reached[--this.reachedCount]] = this.weights.infinity;
    this.queue.clear();
  }

  offer(vertex: number, distance: ExactInt): void {
    if (distance >= this.distance[vertex]) return;
    if (this.distance[vertex] === this.weights.infinity) this.reached[this.reachedCount++] = vertex;
    this.distance[vertex] = distance;
    this.queue.set(
      vertex,
      this.estimate ? this.weights.arithmetic.add(distance, this.estimate(vertex)) : distance,
    );
  }

  /** Makes the nearest waiting vertex final, and returns it. */
  step(): number {
    const { first, half, neighbour } = this.graph.adjacency;
    const { arithmetic, ofEdge } = this.weights;
    const { distance } = this;
    const vertex = this.queue.firstItem;
    const here = distance[vertex];
    this.queue.remove(vertex);
    for (let slot = first[vertex], end = first[vertex + 1]; slot < end; slot++) {
      const next = neighbour[slot];
      if (distance[next] <= here) continue;
      const longer = arithmetic.add(here, ofEdge[half[slot] >> 1]);
      if (longer < distance[next]) this.offer(next, longer);
    }
    return vertex;
  }

  /** Searches no further than is needed to know the distance to `target`. */
  distanceTo(target: number): ExactInt {
    while (this.queue.size > 0 && this.queue.firstKey < this.distance[target]) this.step();
    return this.distance[target];
  }

  finish(): Column {
    while (this.queue.size > 0) this.step();
    return this.distance;
  }

  /** The edges of a shortest path from `target` back to the source. */
  pathTo(target: number): number[] {
    const { arithmetic, ofEdge } = this.weights;
    const distance = this.finish();
    return tightPath(this.graph, target, {
      isTight: (from, edge, to) => arithmetic.add(distance[to], ofEdge[edge]) === distance[from],
      isGoal: (vertex) => this.reached[0] === vertex,
    }).edges;
  }
}

/** A path of tight edges from `start` to a goal. It is a breadth-first search, so zero-cost cycles do no harm. */
export function tightPath(
  graph: Graph,
  start: number,
  rule: { isTight(from: number, edge: number, to: number): boolean; isGoal(vertex: number): boolean },
): { edges: number[]; goal: number } {
  const { first, half, neighbour } = graph.adjacency;
  const arrivedBy = new Map([[start, -1]]);
  for (const vertex of arrivedBy.keys()) {
    if (rule.isGoal(vertex)) {
      const edges: number[] = [];
      for (let h = lookUp(arrivedBy, vertex); h >= 0; h = lookUp(arrivedBy, graph.ends[h]))
        edges.push(h >> 1);
      return { edges, goal: vertex };
    }
    for (let slot = first[vertex]; slot < first[vertex + 1]; slot++) {
      const next = neighbour[slot];
      if (!arrivedBy.has(next) && rule.isTight(vertex, half[slot] >> 1, next))
        arrivedBy.set(next, half[slot]);
    }
  }
  throw new Error('no tight path reaches a goal');
}
