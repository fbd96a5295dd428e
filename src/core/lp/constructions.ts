import type { ListedDual, Primal } from '../certificates/solutions.ts';
import { Rational } from '../exact/rational.ts';
import { pruneForest, withoutCycles } from '../graph/pruning.ts';
import { Dijkstra } from '../graph/shortest-paths.ts';
import type { Instance } from '../instance/instance.ts';
import { byRank, scaledDeathTimes } from '../instance/ranking.ts';
import { filled, groupBy, range } from '../support/lists.ts';

// The constructions in the proofs of Section 3.

const highestFirst = (instance: Instance) => byRank(scaledDeathTimes(instance)).toReversed();

/**
 * Lemma 1. In each tree, the highest-ranked pair and the path between its mates get 1/2, and the other edges 1.
 * A lone vertex with a pair s = t is a tree too.
 */
export function primalFromForest(instance: Instance, forest: readonly number[]): Primal {
  const { graph, pairs } = instance;
  const trees = graph.joinedBy(forest);
  const leaders = [...groupBy(highestFirst(instance), (pair) => trees.find(pairs[pair][0])).values()].map(
    ([top]) => top,
  );
  const edges = filled(graph.edgeCount, Rational.ZERO);
  const terminals = filled(2 * pairs.length, Rational.ZERO);
  for (const edge of forest) edges[edge] = Rational.ONE;
  for (const edge of pruneForest(graph, forest, instance.withPlayers(leaders).pairs))
    edges[edge] = Rational.HALF;
  for (const pair of leaders) terminals.fill(Rational.HALF, 2 * pair, 2 * pair + 2);
  return { edges, terminals };
}

/** Lemma 2. A cut and its complement cross the same edges, so each can take half of the value. */
export function averagedOverComplements({ graph }: Instance, { cuts }: ListedDual): ListedDual {
  return {
    form: 'cuts',
    cuts: cuts.flatMap(({ vertices, value }) => {
      const inside = new Set(vertices);
      const outside = range(graph.vertexCount).filter((vertex) => !inside.has(vertex));
      return [vertices, outside].map((side) => ({ vertices: side, value: value.div(2) }));
    }),
  };
}

/** The rounding before Lemma 1: the edges with x_e = 1, and a shortest path for each pair left apart with x_w = x_w̄ = 1. */
export function forestFromIntegralPrimal(instance: Instance, { edges, terminals }: Primal): number[] {
  const { graph, pairs } = instance;
  const chosen = range(graph.edgeCount).filter((edge) => edges[edge].ge(1));
  const trees = graph.joinedBy(chosen);
  const search = new Dijkstra(graph);
  for (const pair of highestFirst(instance)) {
    const [s, t] = pairs[pair];
    if (trees.together(s, t) || terminals[2 * pair].lt(1) || terminals[2 * pair + 1].lt(1)) continue;
    for (const edge of search.startFrom(s).pathTo(t))
      if (trees.union(...graph.endsOf(edge))) chosen.push(edge);
  }
  return withoutCycles(graph, chosen);
}
