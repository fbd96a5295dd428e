import type { TreeDual } from '../certificates/solutions.ts';
import { Rational } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import type { Moats } from '../moats/moats.ts';
import { filled, range } from '../support/lists.ts';
import { confirmFirst, firstLeast } from './least.ts';
import { distance, joinsAll } from './paths.ts';

/** The time up to one event, in which the moats and the live pairs stay the same. It may have the length 0. */
interface Step {
  readonly length: Rational;
  /** For each vertex, its moat: a node of the merge tree. */
  readonly moatOf: readonly number[];
  readonly live: readonly number[];
  /** For each moat, its live terminals. A moat with any is active. */
  readonly terminals: readonly number[];
  /** The edge that goes tight at the end, unless a pair dies instead. */
  readonly edge: number | undefined;
  /** The waits of the edges that would have gone first in a tie. */
  readonly rivals: readonly Rational[];
}

/** Equation (3). */
export function textbookDeathTimes({ graph, pairs }: Instance): Rational[] {
  return pairs.map(([s, t]) => distance(graph, s, t).mul(Rational.HALF));
}

/**
 * Section 2 as it is written: grow the active moats to the next event, and repeat. Of events at one time the
 * earliest edge goes first, and deaths go last. Ties change the forest and the merge tree, and no value.
 */
export function textbookMoats(instance: Instance, rule: 'kls' | 'akr'): Omit<Moats, 'history'> {
  const { graph, pairs } = instance;
  const { ends, edgeCount, vertexCount } = graph;
  const deathTimes = rule === 'kls' ? textbookDeathTimes(instance) : filled(pairs.length, Rational.ZERO);
  const slack = range(edgeCount).map((edge) => graph.cost(edge));
  const parents = filled(vertexCount, -1);
  const steps: Step[] = [];
  let [moatOf, live, now] = [range(vertexCount), instance.players, Rational.ZERO];
  for (;;) {
    if (rule === 'akr') {
      for (const player of live) deathTimes[player] = now;
      live = live.filter((player) => moatOf[pairs[player][0]] !== moatOf[pairs[player][1]]);
    }
    if (live.length === 0) return new TextbookRun(instance, deathTimes, steps, parents);
    const terminals = filled(parents.length, 0);
    for (const player of live) for (const vertex of pairs[player]) terminals[moatOf[vertex]]++;

    // An edge between two moats fills from each end that is active.
    const [filling, rates, waits]: [number[], number[], Rational[]] = [[], [], []];
    for (let edge = 0; edge < edgeCount; edge++) {
      const [u, v] = [moatOf[ends[2 * edge]], moatOf[ends[2 * edge + 1]]];
      const rate = u === v ? 0 : Math.sign(terminals[u]) + Math.sign(terminals[v]);
      if (rate === 0) continue;
      filling.push(edge);
      rates.push(rate);
      waits.push(rate === 2 ? slack[edge].mul(Rational.HALF) : slack[edge]);
    }
    if (rule === 'kls') for (const player of live) waits.push(deathTimes[player].sub(now));
    const first = firstLeast(waits);
    const [length, edge] = [waits[first], filling.at(first)];
    steps.push({
      length,
      moatOf,
      live,
      terminals,
      edge,
      rivals: waits.slice(0, Math.min(first, filling.length)),
    });

    const twice = length.add(length);
    filling.forEach((other, place) => (slack[other] = slack[other].sub(rates[place] === 2 ? twice : length)));
    now = now.add(length);
    if (edge === undefined) live = live.toSpliced(first - filling.length, 1);
    else {
      const [u, v, merged] = [moatOf[ends[2 * edge]], moatOf[ends[2 * edge + 1]], parents.push(-1) - 1];
      parents[u] = parents[v] = merged;
      moatOf = moatOf.map((moat) => (moat === u || moat === v ? merged : moat));
    }
  }
}

class TextbookRun implements Omit<Moats, 'history'> {
  readonly #instance: Instance;
  readonly #steps: readonly Step[];
  readonly #parents: readonly number[];
  #shares: Rational[] | undefined;

  constructor(
    instance: Instance,
    readonly deathTimes: readonly Rational[],
    steps: readonly Step[],
    parents: readonly number[],
  ) {
    [this.#instance, this.#steps, this.#parents] = [instance, steps, parents];
  }

  /** Equation (4): the live terminals of a moat pay equal parts of its growth. */
  get shares(): Rational[] {
    if (this.#shares) return this.#shares;
    const { pairs } = this.#instance;
    const shares = filled(pairs.length, Rational.ZERO);
    for (const { length, moatOf, live, terminals } of this.#steps) {
      for (const player of live) {
        const [a, b] = [terminals[moatOf[pairs[player][0]]], terminals[moatOf[pairs[player][1]]]];
        shares[player] = shares[player].add(length.mul(Rational.of(a + b, a * b)));
      }
    }
    return (this.#shares = shares);
  }

  get total(): Rational {
    return Rational.sum(
      this.#steps.map(({ length, terminals }) => length.mul(terminals.filter(Boolean).length)),
    );
  }

  /** The tight edges, without those that no pair needs. */
  get forest(): number[] {
    const { graph, pairs } = this.#instance;
    const tight = this.#settled().flatMap(({ edge }) => edge ?? []);
    return tight
      .filter((_, place) => !joinsAll(graph, tight.toSpliced(place, 1), pairs))
      .toSorted((a, b) => a - b);
  }

  get dual(): TreeDual {
    const values = this.#parents.map(() => Rational.ZERO);
    for (const { length, terminals } of this.#settled())
      terminals.forEach((count, moat) => count > 0 && (values[moat] = values[moat].add(length)));
    return { form: 'tree', parents: this.#parents, values };
  }

  /** The steps, for a reader to whom it matters how the ties fell. */
  #settled(): readonly Step[] {
    for (const { length, rivals } of this.#steps) confirmFirst(length, rivals);
    return this.#steps;
  }
}
