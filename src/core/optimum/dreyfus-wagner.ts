import type { Column, ExactInt } from '../exact/exact-int.ts';
import { OutOfTime } from '../exact/simplex.ts';
import type { Graph } from '../graph/graph.ts';
import { Dijkstra, tightPath } from '../graph/shortest-paths.ts';
import { Deadline } from '../support/deadline.ts';
import { filled } from '../support/lists.ts';

/** The lightest tree on some terminals. Its weight is the graph's `infinity` if there is none. */
export interface SteinerTree {
  readonly weight: ExactInt;
  edges(): number[];
}

/** Roughly the steps that a tree on this many terminals takes. */
export function dreyfusWagnerSteps({ vertexCount, edgeCount }: Graph, terminalCount: number): number {
  return (
    (3 ** (terminalCount - 1) * (vertexCount + 8)) / 2 +
    2 ** (terminalCount - 1) * 30 * (vertexCount + edgeCount)
  );
}

/**
 * Exact Steiner trees on any subset of t terminals (Dreyfus and Wagner), in O(3^t n + 2^t m log n).
 * A subset is a bit mask. Rows are filled as they are needed, and serve every later subset.
 */
export class DreyfusWagner {
  /** For a set of terminals and a vertex, the weight of the lightest tree that holds them all. */
  private readonly table: (Column | undefined)[];
  private readonly search: Dijkstra;

  constructor(
    private readonly graph: Graph,
    private readonly terminals: readonly number[],
    private readonly deadline = Deadline.never,
  ) {
    this.table = filled(2 ** (terminals.length - 1), undefined);
    this.search = new Dijkstra(graph);
  }

  tree(set: number): SteinerTree {
    const [rest, last] = this.splitOffLast(set);
    return { weight: this.row(rest)[last], edges: () => this.treeEdges(rest, last) };
  }

  /** The tree on a set is the tree on all but its last terminal that also holds that one. */
  private splitOffLast(set: number): [rest: number, vertex: number] {
    const last = 31 - Math.clz32(set);
    return [set ^ (1 << last), this.terminals[last]];
  }

  private row(set: number): Column {
    const known = this.table[set];
    if (known) return known;
    const { vertexCount, weights } = this.graph;
    const row = weights.arithmetic.column(vertexCount, weights.infinity);
    if ((set & (set - 1)) === 0) row[this.splitOffLast(set)[1]] = weights.arithmetic.zero;
    for (let part = (set - 1) & set; part > (set ^ part); part = (part - 1) & set) {
      weights.arithmetic.lowerToSums(row, this.row(part), this.row(set ^ part));
    }
    if (this.deadline.passed) throw new OutOfTime();
    this.search.reset();
    for (let vertex = 0; vertex < vertexCount; vertex++) this.search.offer(vertex, row[vertex]);
    const distance = this.search.finish();
    for (let vertex = 0; vertex < vertexCount; vertex++) row[vertex] = distance[vertex];
    this.table[set] = row;
    return row;
  }

  private treeEdges(set: number, from: number): number[] {
    const { graph } = this;
    const { arithmetic, ofEdge } = graph.weights;
    const row = this.row(set);
    const lone = (set & (set - 1)) === 0;
    const branchAt = (vertex: number) => {
      for (let part = (set - 1) & set; part > 0; part = (part - 1) & set) {
        if (arithmetic.add(this.row(part)[vertex], this.row(set ^ part)[vertex]) === row[vertex]) return part;
      }
      return 0;
    };
    const { edges, goal } = tightPath(graph, from, {
      isTight: (here, edge, next) => arithmetic.add(row[next], ofEdge[edge]) === row[here],
      isGoal: (vertex) => (lone ? vertex === this.splitOffLast(set)[1] : branchAt(vertex) > 0),
    });
    if (lone) return edges;
    const part = branchAt(goal);
    return [...edges, ...this.treeEdges(part, goal), ...this.treeEdges(set ^ part, goal)];
  }
}
