import type { ExactInt } from '../exact/exact-int.ts';
import { Rational } from '../exact/rational.ts';
import { type Adjacency, adjacencyOf } from './adjacency.ts';
import { UnionFind } from './union-find.ts';
import type { Weights } from './weights.ts';

/** An immutable undirected multigraph on the vertices 0 to n − 1, with exact costs. */
export class Graph {
  readonly vertexCount: number;
  readonly edgeCount: number;
  #adjacency: Adjacency | undefined;
  #components: UnionFind | undefined;

  constructor(
    private readonly names: ArrayLike<string | number>,
    /** Edge e joins `ends[2e]` and `ends[2e + 1]`. */
    readonly ends: Int32Array,
    readonly weights: Weights,
  ) {
    this.vertexCount = names.length;
    this.edgeCount = ends.length / 2;
  }

  name(vertex: number): string {
    return String(this.names[vertex]);
  }

  endsOf(edge: number): [number, number] {
    return [this.ends[2 * edge], this.ends[2 * edge + 1]];
  }

  cost(edge: number): Rational {
    return this.unscaled(this.weights.ofEdge[edge]);
  }

  costOf(edges: Iterable<number>): Rational {
    const { arithmetic, ofEdge } = this.weights;
    let total = arithmetic.zero;
    for (const edge of edges) total = arithmetic.add(total, ofEdge[edge]);
    return this.unscaled(total);
  }

  /** A weight, or a time of the moat engine, in the units of the costs. */
  unscaled(weight: ExactInt): Rational {
    return Rational.of(weight, this.weights.scale);
  }

  withWeights(weights: Weights): Graph {
    const graph = new Graph(this.names, this.ends, weights);
    graph.#adjacency = this.#adjacency;
    return graph;
  }

  get adjacency(): Adjacency {
    return (this.#adjacency ??= adjacencyOf(this.vertexCount, this.ends));
  }

  get components(): UnionFind {
    if (this.#components) return this.#components;
    const components = new UnionFind(this.vertexCount);
    for (let half = 0; half < this.ends.length; half += 2)
      components.union(this.ends[half], this.ends[half + 1]);
    return (this.#components = components);
  }
}
