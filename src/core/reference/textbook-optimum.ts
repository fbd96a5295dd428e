import { untraced } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import type { OptimalForest } from '../optimum/small-optima.ts';
import { NotApplicable } from '../support/errors.ts';
import { membersOf } from '../support/lists.ts';
import { asMinimum, confirmFirst, firstLeast } from './least.ts';
import { forShapeOf, simplePaths } from './paths.ts';

const MOST_EDGES = 30;

/** The forests from which no edge can be dropped: unions of one path for each pair. By rising Σ 2^edge. */
function minimalForests({ graph, pairs }: Instance): number[][] {
  if (graph.edgeCount > MOST_EDGES) throw new NotApplicable(`the textbook optimum takes ${MOST_EDGES} edges`);
  return forShapeOf(graph, `forests ${pairs.join(';')}`, () => {
    let unions = [0];
    for (const [s, t] of pairs) {
      const paths = simplePaths(graph, s, t).map((path) => path.reduce((set, edge) => set | (1 << edge), 0));
      const longer = [...new Set(unions.flatMap((set) => paths.map((path) => set | path)))];
      unions = longer.filter((set) => !longer.some((other) => other !== set && (other & set) === other));
    }
    return unions.toSorted((a, b) => a - b).map(membersOf);
  });
}

/** The least cost of a minimal forest, and the first forest of that cost. */
export function textbookOptimum(instance: Instance): OptimalForest {
  const { graph } = instance;
  const forests = minimalForests(instance);
  const costs = forests.map((forest) => graph.costOf(forest));
  const best = firstLeast(costs.map(untraced));
  return {
    value: asMinimum(costs[best], costs, () => firstLeast(costs)),
    get forest() {
      confirmFirst(costs[firstLeast(costs)], costs.slice(0, best));
      return [...forests[best]];
    },
  };
}
