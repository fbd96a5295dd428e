import { type Column, type ExactInt, fractionOf } from '../exact/exact-int.ts';
import { Rational } from '../exact/rational.ts';
import { range } from '../support/lists.ts';
import { type Adjacency, adjacencyOf } from './adjacency.ts';
import { UnionFind } from './union-find.ts';
import { type Costs, type Weights, weightsOf } from './weights.ts';

/** An immutable undirected multigraph on the vertices 0 to n − 1, with exact costs. */
export class Graph {
  readonly vertexCount: number;
  readonly edgeCount: number;
  /** For `pairDistances`: the coalitions of a small graph ask for the same sources again and again. */
  readonly distanceRows: (Column | undefined)[] = [];
  #weights: Weights | undefined;
  #adjacency: Adjacency | undefined;
  #components: UnionFind | undefined;

  constructor(
    private readonly names: ArrayLike<string | number>,
    /** Edge e joins `ends[2e]` and `ends[2e + 1]`. */
    readonly ends: Int32Array,
    /** As they were given. */
    readonly costs: Costs,
  ) {
    this.vertexCount = names.length;
    this.edgeCount = ends.length / 2;
  }

  name(vertex: number): string {
    return String(this.names[vertex]);
  }

  listNames(): string[] {
    return Array.from(this.names, String);
  }

  endsOf(edge: number): [number, number] {
    return [this.ends[2 * edge], this.ends[2 * edge + 1]];
  }

  cost(edge: number): Rational {
    const cost = this.costs[edge];
    return typeof cost === 'number' ? Rational.from(cost) : cost;
  }

  /** The cost of each edge, in a new list. */
  listCosts(): Rational[] {
    return range(this.edgeCount).map((edge) => this.cost(edge));
  }

  costOf(edges: Iterable<number>): Rational {
    return Rational.sum(Array.from(edges, (edge) => this.cost(edge)));
  }

  /** A weight, or a time of the moat engine, in the units of the costs. */
  unscaled(weight: ExactInt): Rational {
    return fractionOf(weight, this.weights.quickScale);
  }

  withCosts(costs: Costs): Graph {
    const graph = new Graph(this.names, this.ends, costs);
    graph.#adjacency = this.#adjacency;
    return graph;
  }

  /** The costs as the solvers use them. Nothing else in a graph reads the value of a cost. */
  get weights(): Weights {
    this.#weights ??= weightsOf(this.costs);
    return this.#weights;
  }

  /** Throws now the InputError that `weights` would throw later, while the reader can still name the file. */
  checkDenominators(): void {
    if (this.costs instanceof Float64Array) return;
    this.#weights ??= weightsOf(this.costs);
  }

  get adjacency(): Adjacency {
    this.#adjacency ??= adjacencyOf(this.vertexCount, this.ends);
    return this.#adjacency;
  }

  get components(): UnionFind {
    this.#components ??= componentsOf(this.vertexCount, this.ends);
    return this.#components;
  }

  /** The components that these edges alone make. */
  joinedBy(edges: readonly number[]): UnionFind {
    const joined = new UnionFind(this.vertexCount);
    for (const edge of edges) joined.union(this.ends[2 * edge], this.ends[2 * edge + 1]);
    return joined;
  }
}

function componentsOf(vertexCount: number, ends: Int32Array): UnionFind {
  const components = new UnionFind(vertexCount);
  for (let half = 0; half < ends.length; half += 2) components.union(ends[half], ends[half + 1]);
  return components;
}
