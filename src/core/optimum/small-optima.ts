import type { Rational } from '../exact/rational.ts';
import { OutOfTime } from '../exact/simplex.ts';
import { pruneForest, withoutCycles } from '../graph/pruning.ts';
import type { Coalition, Instance } from '../instance/instance.ts';
import { Deadline } from '../support/deadline.ts';
import { cached, membersOf } from '../support/lists.ts';
import { DreyfusWagner, dreyfusWagnerSteps, type SteinerTree } from './dreyfus-wagner.ts';
import { SpanningTrees, spanningSteps } from './spanning-trees.ts';

export interface OptimalForest {
  readonly value: Rational;
  readonly forest: readonly number[];
}

function terminalVertices({ pairs }: Instance): number[] {
  const vertices = new Set<number>();
  for (const [s, t] of pairs) if (s !== t) vertices.add(s).add(t);
  return [...vertices];
}

/** At most roughly this many steps. */
export function smallOptimaSteps(instance: Instance): number {
  const { graph } = instance;
  const count = terminalVertices(instance).length;
  if (count > 20) return Infinity;
  return Math.min(dreyfusWagnerSteps(graph, count), 2 ** (count / 2) * spanningSteps(graph, 2));
}

/** Exact optima for all coalitions at once: a forest is the best way to share out the pairs among Steiner trees. */
export class SmallOptima {
  private readonly terminals: number[];
  private readonly trees = new Map<number, SteinerTree>();
  private table: DreyfusWagner | undefined;
  private spanning: SpanningTrees | undefined;

  constructor(
    private readonly instance: Instance,
    private readonly deadline = Deadline.never,
  ) {
    this.terminals = terminalVertices(instance);
  }

  optimum(coalition: Coalition): OptimalForest {
    const { graph } = this.instance;
    const pairs = coalition.map((player) => this.instance.pairs[player]).filter(([s, t]) => s !== t);
    const { weight, trees } = this.bestPartition(this.groupsOf(pairs));
    return {
      value: graph.unscaled(weight),
      get forest() {
        return pruneForest(
          graph,
          withoutCycles(
            graph,
            trees.flatMap((tree) => tree.edges()),
          ),
          pairs,
        );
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

  private bestPartition(groups: readonly number[]) {
    const { arithmetic } = this.instance.graph.weights;
    const best = [{ weight: arithmetic.zero, trees: [] as SteinerTree[] }];
    for (let set = 1; set < 2 ** groups.length; set++) {
      const tree = this.tree(membersOf(set).reduce((union, group) => union | groups[group], 0));
      best[set] = { weight: tree.weight, trees: [tree] };
      for (let part = (set - 1) & set; part > (set ^ part); part = (part - 1) & set) {
        const weight = arithmetic.add(best[part].weight, best[set ^ part].weight);
        if (weight < best[set].weight)
          best[set] = { weight, trees: [...best[part].trees, ...best[set ^ part].trees] };
      }
    }
    return best[best.length - 1];
  }

  /** One method is exponential in the terminals, and the other in the remaining vertices. */
  private tree(set: number): SteinerTree {
    return cached(this.trees, set, () => {
      if (this.deadline.passed) throw new OutOfTime();
      const { graph } = this.instance;
      const vertices = membersOf(set).map((terminal) => this.terminals[terminal]);
      if (spanningSteps(graph, vertices.length) < dreyfusWagnerSteps(graph, vertices.length)) {
        this.spanning ??= new SpanningTrees(graph);
        return this.spanning.tree(vertices);
      }
      this.table ??= new DreyfusWagner(graph, this.terminals, this.deadline);
      return this.table.tree(set);
    });
  }
}
