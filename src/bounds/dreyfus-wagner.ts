import type { Rational } from '../exact/rational.ts';
import type { Column, Whole } from '../exact/whole.ts';
import { pruneForest, withoutCycles } from '../graph/pruning.ts';
import { Search, tightPath } from '../graph/shortest-paths.ts';
import type { Coalition, Instance } from '../instance/instance.ts';
import { membersOf } from '../support/lists.ts';

export interface OptimalForest {
  readonly value: Rational;
  readonly forest: readonly number[];
}

function terminalVertices({ pairs }: Instance): number[] {
  return [...new Set(pairs.filter(([s, t]) => s !== t).flat())];
}

/** Roughly the number of steps that the whole table takes. */
export function dreyfusWagnerSteps(instance: Instance): number {
  const count = terminalVertices(instance).length - 1;
  const { vertices, edges } = instance.size;
  return (3 ** count * (vertices + 8)) / 2 + 2 ** count * 30 * (vertices + edges);
}

/**
 * Exact optima for all coalitions from one table of Steiner trees (Dreyfus and Wagner), in
 * O(3^t n + 2^t m log n) for t terminal vertices. Rows are filled as they are needed.
 */
export class DreyfusWagner {
  private readonly terminals: number[];
  /** For a set of terminals and a vertex, the weight of the lightest tree that holds them all. */
  private readonly table: (Column | undefined)[];
  private readonly search: Search;

  constructor(private readonly instance: Instance) {
    this.terminals = terminalVertices(instance);
    this.table = Array.from({ length: 2 ** Math.max(0, this.terminals.length - 1) });
    this.search = new Search(instance.graph);
  }

  optimum(coalition: Coalition): OptimalForest {
    const { graph } = this.instance;
    const pairs = coalition.map((player) => this.instance.pairs[player]).filter(([s, t]) => s !== t);
    const { weight, trees } = this.bestPartition(this.groupsOf(pairs));
    const edgesOf = (set: number) => this.treeEdges(...this.splitOffLast(set));
    return {
      value: graph.unscaled(weight),
      get forest() {
        return pruneForest(graph, withoutCycles(graph, trees.flatMap(edgesOf)), pairs);
      },
    };
  }

  /** Pairs that share a vertex end up in one tree, so they count as one group of terminals. */
  private groupsOf(pairs: Instance['pairs']): number[] {
    let groups: number[] = [];
    for (const [s, t] of pairs) {
      const pair = (1 << this.terminals.indexOf(s)) | (1 << this.terminals.indexOf(t));
      const joined = groups.reduce((union, group) => (group & pair ? union | group : union), pair);
      groups = [...groups.filter((group) => !(group & pair)), joined];
    }
    return groups;
  }

  private bestPartition(groups: readonly number[]): { weight: Whole; trees: number[] } {
    const { arithmetic } = this.instance.graph.weights;
    const terminalsOf = [0];
    const best = [{ weight: arithmetic.zero, trees: [] as number[] }];
    for (let set = 1; set < 2 ** groups.length; set++) {
      terminalsOf[set] = membersOf(set).reduce((union, group) => union | groups[group], 0);
      const [rest, last] = this.splitOffLast(terminalsOf[set]);
      best[set] = { weight: this.row(rest)[last], trees: [terminalsOf[set]] };
      for (let part = (set - 1) & set; part > (set ^ part); part = (part - 1) & set) {
        const weight = arithmetic.add(best[part].weight, best[set ^ part].weight);
        if (weight < best[set].weight)
          best[set] = { weight, trees: [...best[part].trees, ...best[set ^ part].trees] };
      }
    }
    return best[best.length - 1];
  }

  /** The tree on a set is the tree on all but its last terminal that also holds that one. */
  private splitOffLast(set: number): [rest: number, vertex: number] {
    const last = 31 - Math.clz32(set);
    return [set ^ (1 << last), this.terminals[last]];
  }

  private row(set: number): Column {
    const known = this.table[set];
    if (known) return known;
    const { vertexCount, weights } = this.instance.graph;
    const row = weights.arithmetic.column(vertexCount, weights.infinity);
    if ((set & (set - 1)) === 0) row[this.splitOffLast(set)[1]] = weights.arithmetic.zero;
    for (let part = (set - 1) & set; part > (set ^ part); part = (part - 1) & set) {
      weights.arithmetic.lowerToSums(row, this.row(part), this.row(set ^ part));
    }
    this.search.reset();
    for (let vertex = 0; vertex < vertexCount; vertex++) this.search.offer(vertex, row[vertex]);
    const distance = this.search.finish();
    for (let vertex = 0; vertex < vertexCount; vertex++) row[vertex] = distance[vertex];
    return (this.table[set] = row);
  }

  private treeEdges(set: number, from: number): number[] {
    const { graph } = this.instance;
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
