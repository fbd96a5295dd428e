import { Rational } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import { membersOf, range } from '../support/lists.ts';
import { componentsOf } from './textbook-moats.ts';

/** The optimum, by trying every set of edges. */
export function bruteForceOptimum(instance: Instance): Rational {
  return range(2 ** instance.graph.edgeCount)
    .filter((set) => {
      const labels = componentsOf(instance, (edge) => ((set >> edge) & 1) === 1);
      return instance.pairs.every(([s, t]) => labels[s] === labels[t]);
    })
    .map((set) => Rational.sum(membersOf(set).map((edge) => instance.graph.cost(edge))))
    .reduce((least, cost) => least.min(cost));
}
