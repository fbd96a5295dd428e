import type { Column, ExactInt } from '../exact/exact-int.ts';
import type { Graph } from './graph.ts';
import { Dijkstra } from './shortest-paths.ts';
import type { Weights } from './weights.ts';

export const LANDMARKS = 8;

/** Lower bounds on distances by the triangle inequality, from a few vertices that lie far apart (Goldberg and Harrelson). */
export class Landmarks {
  /** The distances of vertex v start at v · LANDMARKS. */
  private readonly distances: Column;
  private readonly weights: Weights;

  constructor(graph: Graph, start: number) {
    const { vertexCount, weights } = graph;
    this.weights = weights;
    this.distances = weights.arithmetic.column(vertexCount * LANDMARKS);
    const toNearest = weights.arithmetic.column(vertexCount, weights.infinity);
    const search = new Dijkstra(graph);
    for (let landmark = 0, next = start; landmark < LANDMARKS; landmark++) {
      const distance = search.startFrom(next).finish();
      for (let vertex = 0; vertex < vertexCount; vertex++) {
        this.distances[vertex * LANDMARKS + landmark] = distance[vertex];
        if (distance[vertex] < toNearest[vertex]) toNearest[vertex] = distance[vertex];
      }
      for (let vertex = 0; vertex < vertexCount; vertex++) {
        if (toNearest[vertex] > toNearest[next] && toNearest[vertex] < weights.infinity) next = vertex;
      }
    }
  }

  covers(vertex: number): boolean {
    return this.distances[vertex * LANDMARKS] < this.weights.infinity;
  }

  /** At most the distance between two vertices of one component. */
  bound(from: number, to: number): ExactInt {
    const { distances } = this;
    const { arithmetic } = this.weights;
    let best = arithmetic.zero;
    for (let landmark = 0; landmark < LANDMARKS; landmark++) {
      const a = distances[from * LANDMARKS + landmark];
      const b = distances[to * LANDMARKS + landmark];
      const gap = a < b ? arithmetic.sub(b, a) : arithmetic.sub(a, b);
      if (gap > best) best = gap;
    }
    return best;
  }
}
