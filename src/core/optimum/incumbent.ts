import { risingOrder } from '../exact/exact-int.ts';
import { approximate, Rational } from '../exact/rational.ts';
import { pruneForest, withoutCycles } from '../graph/pruning.ts';
import { Instance } from '../instance/instance.ts';
import { checkedForests, moatBounds } from '../lp/moat-bounds.ts';
import { akr } from '../moats/moats.ts';

/** The cheapest forest seen so far, and the lower bound that moats give for nothing. A checker has accepted both. */
export class Incumbent {
  forest: readonly number[];
  value: Rational;
  readonly moatBound: Rational;
  private readonly cheapestFirst: readonly number[];
  #roughCosts: number[] | undefined;

  constructor(private readonly instance: Instance) {
    this.cheapestFirst = risingOrder(instance.graph.weights.ofEdge);
    const { lifted, forests } = moatBounds(instance);
    ({ forest: this.forest, value: this.value } = forests[0]);
    this.moatBound = lifted;
    for (const { forest } of forests) this.offer(forest);
  }

  /** Tries the edges that a fractional solution mostly uses, and AKR with each edge discounted by its use. */
  roundFrom(use: Float64Array): void {
    const { graph, pairs } = this.instance;
    const used = this.cheapestFirst.filter((edge) => use[edge] > 0.5);
    this.offer(withoutCycles(graph, used));
    const discounted = use.map(
      (part, edge) =>
        Math.round(this.roughCosts[edge] * Math.min(1, Math.max(0, 1 - part))) + Number(part < 0.5),
    );
    this.offer(akr(new Instance(graph.withCosts(discounted), pairs)).forest);
  }

  /** They add up to about 2^40. An edge counts for no more than the forest, or a useless one would hide the rest. */
  private get roughCosts(): number[] {
    if (this.#roughCosts) return this.#roughCosts;
    const costs = this.instance.graph.listCosts().map((cost) => cost.min(this.value));
    const total = Rational.sum(costs);
    this.#roughCosts = costs.map((cost) => (cost.isZero ? 0 : approximate(cost.div(total)) * 2 ** 40));
    return this.#roughCosts;
  }

  /** Also tries the minimum spanning forest on the same vertices. */
  private offer(forest: readonly number[]): void {
    const { graph, pairs } = this.instance;
    const touched = new Set(forest.flatMap((edge) => graph.endsOf(edge)));
    const among = this.cheapestFirst.filter(
      (edge) => touched.has(graph.ends[2 * edge]) && touched.has(graph.ends[2 * edge + 1]),
    );
    const candidates = [forest, pruneForest(graph, withoutCycles(graph, among), pairs)];
    const [best] = checkedForests(
      this.instance,
      candidates.filter((candidate) => graph.costOf(candidate).lt(this.value)),
    );
    if (best?.value.lt(this.value)) ({ forest: this.forest, value: this.value } = best);
  }
}
