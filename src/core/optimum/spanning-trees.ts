import { type ExactInt, risingOrder } from '../exact/exact-int.ts';
import type { Graph } from '../graph/graph.ts';
import { filled } from '../support/lists.ts';
import type { SteinerTree } from './dreyfus-wagner.ts';

/** Roughly the steps that a tree on this many terminals takes. */
export function spanningSteps({ vertexCount, edgeCount }: Graph, terminalCount: number): number {
  return vertexCount > 30 ? Infinity : 2 ** (vertexCount - terminalCount) * 4 * (edgeCount + 20);
}

const lowest = (set: number) => 31 - Math.clz32(set & -set);

/**
 * A Steiner tree is a minimum spanning tree of the terminals and some other vertices (Hakimi). This tries them
 * all, on a graph of at most 30 vertices. A set of vertices is a bit mask.
 */
export class SpanningTrees {
  private readonly cheapestFirst: number[];
  private readonly neighbours: number[];
  private readonly leader: number[];

  constructor(private readonly graph: Graph) {
    const { vertexCount, ends, weights } = graph;
    this.cheapestFirst = risingOrder(weights.ofEdge);
    this.leader = filled(vertexCount, 0);
    this.neighbours = filled(vertexCount, 0);
    for (let half = 0; half < ends.length; half++)
      if (ends[half] !== ends[half ^ 1]) this.neighbours[ends[half]] |= 1 << ends[half ^ 1];
  }

  tree(terminals: readonly number[]): SteinerTree {
    const { vertexCount, weights } = this.graph;
    const required = terminals.reduce((set, vertex) => set | (1 << vertex), 0);
    const optional = 2 ** vertexCount - 1 - required;
    let weight = weights.infinity;
    let best = 0;
    for (let extra = optional; ; extra = (extra - 1) & optional) {
      const inside = required | extra;
      const own = this.isWorthTrying(inside, extra) ? this.span(inside, weight) : weight;
      if (own < weight) {
        weight = own;
        best = inside;
      }
      if (extra === 0) break;
    }
    const edges = () => {
      const tree: number[] = [];
      this.span(best, weights.infinity, tree);
      return tree;
    };
    return { weight, edges };
  }

  /** The set must be connected, and some lightest tree has no leaf but terminals. */
  private isWorthTrying(inside: number, extra: number): boolean {
    const { neighbours } = this;
    for (let rest = extra; rest !== 0; rest &= rest - 1) {
      const near = neighbours[lowest(rest)] & inside;
      if ((near & (near - 1)) === 0) return false;
    }
    let reached = inside & -inside;
    for (let done = 0; done !== reached;) {
      const vertex = lowest(reached ^ done);
      done |= 1 << vertex;
      reached |= neighbours[vertex] & inside;
    }
    return reached === inside;
  }

  /** Kruskal's algorithm. It gives the weight, or stops once that has reached `limit`. */
  private span(inside: number, limit: ExactInt, tree?: number[]): ExactInt {
    const { leader, cheapestFirst } = this;
    const { ends, weights } = this.graph;
    for (let vertex = 0; vertex < leader.length; vertex++) leader[vertex] = vertex;
    let weight = weights.arithmetic.zero;
    // One vertex leaves `missing` with each edge taken.
    let missing = inside & (inside - 1);
    for (let place = 0; missing !== 0 && weight < limit; place++) {
      const edge = cheapestFirst[place];
      let u = ends[2 * edge];
      let v = ends[2 * edge + 1];
      if (!((inside >> u) & (inside >> v) & 1)) continue;
      while (leader[u] !== u) {
        leader[u] = leader[leader[u]];
        u = leader[u];
      }
      while (leader[v] !== v) {
        leader[v] = leader[leader[v]];
        v = leader[v];
      }
      if (u === v) continue;
      leader[u] = v;
      missing &= missing - 1;
      weight = weights.arithmetic.add(weight, weights.ofEdge[edge]);
      tree?.push(edge);
    }
    return weight;
  }
}
