import type { TreeDual } from '../certificates/solutions.ts';
import type { Arithmetic, Column, ExactInt } from '../exact/exact-int.ts';
import { Rational } from '../exact/rational.ts';
import { pruneForest } from '../graph/pruning.ts';
import type { Instance } from '../instance/instance.ts';
import { growMoats, growMoatsForShares, type ActivityRule } from './engine.ts';
import { equalShares } from './equal-shares.ts';
import { edgesThatLeadOn, growthOf, type MoatHistory } from './history.ts';

/** The result of KLS or AKR. Each part is worked out when it is first read. */
export interface Moats {
  readonly history: MoatHistory;
  /** When each pair stops paying: in KLS its death time, in AKR the time at which its mates meet. */
  readonly deathTimes: readonly Rational[];
  /** The tight spanning forest, pruned to the paths between mates. */
  readonly forest: readonly number[];
  readonly dual: TreeDual;
  /** The value of the dual. */
  readonly total: Rational;
  readonly shares: readonly Rational[];
}

/** Könemann, Leonardi and Schäfer: a terminal is live until its death time. Cross-monotonic and 2-budget balanced. */
export function kls(instance: Instance): Moats {
  return new LazyMoats(instance, 'at-death');
}

/** Agrawal, Klein and Ravi: a terminal is live until it meets its mate. A (2 − 1/k)-approximation (Theorem 3). */
export function akr(instance: Instance): Moats {
  return new LazyMoats(instance, 'on-meeting');
}

// oxlint-disable-next-line unicorn/no-new-array -- a long list that grows by pushes is copied many times
const sized = <T>(length: number, value: T) => new Array<T>(length).fill(value);

function sumOf(column: Column, arithmetic: Arithmetic): ExactInt {
  let sum = arithmetic.zero;
  for (let index = 0; index < column.length; index++) sum = arithmetic.add(sum, column[index]);
  return sum;
}

class LazyMoats implements Moats {
  #history: MoatHistory | undefined;
  #growth: Column | undefined;
  #deathTimes: Rational[] | undefined;
  #forest: number[] | undefined;
  #dual: TreeDual | undefined;
  #total: Rational | undefined;
  #shares: Rational[] | undefined;

  constructor(
    private readonly instance: Instance,
    private readonly rule: ActivityRule,
  ) {}

  get history(): MoatHistory {
    this.#history ??= growMoats(this.instance, this.rule);
    return this.#history;
  }

  private get growth(): Column {
    this.#growth ??= growthOf(this.instance, this.history);
    return this.#growth;
  }

  get deathTimes(): Rational[] {
    this.#deathTimes ??= Array.from(this.history.retirements.time, (time) =>
      this.instance.graph.unscaled(time),
    );
    return this.#deathTimes;
  }

  get forest(): number[] {
    this.#forest ??= pruneForest(
      this.instance.graph,
      edgesThatLeadOn(this.instance, this.history),
      this.instance.pairs,
    );
    return this.#forest;
  }

  get dual(): TreeDual {
    if (this.#dual) return this.#dual;
    const { graph } = this.instance;
    const { merges } = this.history;
    const { growth } = this;
    const parents = sized(growth.length, -1);
    for (let child = 0; child < 2 * merges.count; child++) {
      parents[merges.children[child]] = graph.vertexCount + (child >> 1);
    }
    const values = sized(growth.length, Rational.ZERO);
    for (let node = 0; node < growth.length; node++)
      if (growth[node] > 0) values[node] = graph.unscaled(growth[node]);
    this.#dual = { form: 'tree', parents, values };
    return this.#dual;
  }

  get total(): Rational {
    const { graph } = this.instance;
    this.#total ??= graph.unscaled(sumOf(this.growth, graph.weights.arithmetic));
    return this.#total;
  }

  get shares(): Rational[] {
    const { instance, rule } = this;
    this.#shares ??= equalShares(
      instance,
      this.#history ?? growMoatsForShares(instance, rule) ?? this.history,
    );
    return this.#shares;
  }
}
