import { Rational } from '../../core/exact/rational.ts';
import type { Instance } from '../../core/instance/instance.ts';
import { boughtBy } from '../../core/lp/bidirected.ts';
import { asMinimum, firstLeast } from '../../core/reference/least.ts';
import { textbookDeathTimes } from '../../core/reference/textbook-moats.ts';
import { cached } from '../../core/support/lists.ts';
import type { Algorithms } from '../../law/analysis/algorithms.ts';
import { atPoint } from '../small-graphs/traced-algorithms.ts';

/**
 * The optimum and the relaxations, each as the least of the solutions that have come up so far. A proof compares with
 * all forests or all cuts, which only a tiny graph allows. A search can wait until a cheaper one shows itself.
 */
export class KnownSolutions {
  count = 0;
  private readonly amounts = new Map<string, Map<string, readonly Rational[]>>();

  /** For ordinary and for symbolic costs. */
  algorithms(ordinary: Algorithms): Pick<Algorithms, 'optimaOf' | 'solveRelaxation' | 'solveBidirected'> {
    return {
      optimaOf: (instance) => {
        const optima = ordinary.optimaOf(atPoint(instance));
        return async (coalition, deadline) => {
          const { forest } = await optima(coalition, deadline);
          const costs = instance.graph.listCosts();
          const bought = costs.map((_, edge) => Rational.of(Number(forest.includes(edge))));
          return { forest, value: this.least(`optimum ${coalition}`, instance, bought, costs) };
        };
      },
      solveRelaxation: async (instance, which, effort) => {
        const { primal, dual } = await ordinary.solveRelaxation(atPoint(instance), which, effort);
        // The rows of (LC-P) depend on the ranks, and its objective on the death times.
        const times = which === 'lifted' ? textbookDeathTimes(instance) : [];
        const ranks = times.flatMap((time, pair) => times.slice(0, pair).map((other) => other.le(time)));
        const prices = [...instance.graph.listCosts(), ...times.flatMap((time) => [time, time])];
        const bought = [...primal.edges, ...primal.terminals];
        return { primal, dual, value: this.least(`${which} ${ranks}`, instance, bought, prices) };
      },
      solveBidirected: async (instance, deadline) => {
        const found = await ordinary.solveBidirected(atPoint(instance), deadline);
        const bought = boughtBy(found, instance.graph.edgeCount);
        return { ...found, value: this.least('bidirected', instance, bought, instance.graph.listCosts()) };
      },
    };
  }

  private least(
    problem: string,
    { graph, pairs }: Instance,
    best: readonly Rational[],
    prices: readonly Rational[],
  ): Rational {
    const known = cached(this.amounts, `${problem} ${graph.ends} ${pairs}`, () => new Map());
    if (!known.has(best.join())) this.count++;
    cached(known, best.join(), () => best);
    const priced = (amounts: readonly Rational[]) =>
      Rational.sum(amounts.flatMap((amount, place) => (amount.isZero ? [] : prices[place].mul(amount))));
    return asMinimum(priced(best), prices, () => firstLeast([best, ...known.values()].map(priced)));
  }
}
