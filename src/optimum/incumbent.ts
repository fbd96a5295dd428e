import { risingOrder } from '../exact/exact-int.ts';
import type { Rational } from '../exact/rational.ts';
import { pruneForest, withoutCycles } from '../graph/pruning.ts';
import { Instance } from '../instance/instance.ts';
import { akr, kls } from '../moats/moats.ts';

/** The cheapest forest seen so far, and the lower bound that moats give for nothing. */
export class Incumbent {
  forest: readonly number[];
  value: Rational;
  readonly moatBound: Rational;
  private readonly cheapestFirst: readonly number[];

  constructor(private readonly instance: Instance) {
    this.cheapestFirst = risingOrder(instance.graph.weights.ofEdge);
    const runs = [akr(instance), kls(instance)];
    this.forest = runs[0].forest;
    this.value = instance.graph.costOf(this.forest);
    this.moatBound = runs[0].total.max(runs[1].total);
    for (const { forest } of runs) this.offer(forest);
  }

  /** Runs AKR with each edge discounted by the part of it that a fractional solution uses. */
  roundFrom(use: Float64Array): void {
    const { graph, pairs } = this.instance;
    const total = graph.unscaled(graph.weights.infinity);
    const discounted = use.map(
      (part, edge) =>
        Math.round(graph.cost(edge).div(total).toNumber() * 2 ** 40 * Math.min(1, Math.max(0, 1 - part))) +
        Number(part < 0.5),
    );
    this.offer(akr(new Instance(graph.withCosts(discounted), pairs)).forest);
  }

  /** Also tries the minimum spanning forest on the same vertices. */
  private offer(forest: readonly number[]): void {
    const { graph, pairs } = this.instance;

    const touched = new Set(forest.flatMap((edge) => graph.endsOf(edge)));
    const among = this.cheapestFirst.filter(
      (edge) => touched.has(graph.ends[2 * edge]) && touched.has(graph.ends[2 * edge + 1]),
    );
    for (const candidate of [forest, pruneForest(graph, withoutCycles(graph, among), pairs)]) {
      const value = graph.costOf(candidate);
      if (value.lt(this.value)) [this.forest, this.value] = [candidate, value];
    }
  }
}
