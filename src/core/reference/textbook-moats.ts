import type { TreeDual } from '../certificates/solutions.ts';
import { Rational } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import type { Moats } from '../moats/moats.ts';
import { filled, range } from '../support/lists.ts';
import { confirmFirst, firstLeast } from './least.ts';
import { distance, joinsAll } from './paths.ts';

/** When moats grow. */
export interface MoatRule {
  /** Without them, a pair is live until its terminals meet. */
  readonly deathTimes?: readonly Rational[];
  /** The budget that a moat earns for each unit of growth with a live terminal. It spends 1 for each unit without. */
  readonly epsilon: Rational;
}

/** The time up to one event, in which the moats and the live pairs stay the same. It may have the length 0. */
export interface Step {
  readonly length: Rational;
  /** For each vertex, its moat: a node of the merge tree. */
  readonly moatOf: readonly number[];
  readonly live: readonly number[];
  /** For each moat, its live terminals. A moat with any is active. */
  readonly terminals: readonly number[];
  /** The moats that grow on their budget. */
  readonly spending: readonly number[];
  /** The edge that goes tight at the end, unless a pair dies or a budget runs out instead. */
  readonly edge: number | undefined;
  /** The waits of the edges that would have gone first in a tie. */
  readonly rivals: readonly Rational[];
}

/** Equation (3). */
export function textbookDeathTimes({ graph, pairs }: Instance): Rational[] {
  return pairs.map(([s, t]) => distance(graph, s, t).mul(Rational.HALF));
}

export function textbookMoats(instance: Instance, rule: 'kls' | 'akr'): Omit<Moats, 'history'> {
  const deathTimes = rule === 'kls' ? textbookDeathTimes(instance) : undefined;
  return textbookRun(instance, { deathTimes, epsilon: Rational.ZERO });
}

/**
 * Section 2 as it is written: grow the active moats to the next event, and repeat. Of events at one time the
 * earliest edge goes first, then deaths, then spent budgets. Ties change the forest and the merge tree, and no value.
 */
export function textbookRun(instance: Instance, { deathTimes, epsilon }: MoatRule): TextbookRun {
  const { graph, pairs } = instance;
  const { edgeCount, vertexCount } = graph;
  const meetingTimes = filled(pairs.length, Rational.ZERO);
  const slack = graph.listCosts();
  const parents = filled(vertexCount, -1);
  // A budget is here from when it is earned until the event that ends it, so no step asks whether it is 0.
  const budgets = new Map<number, Rational>();
  const steps: Step[] = [];
  let moatOf = range(vertexCount);
  let live = instance.players;
  let now = Rational.ZERO;
  for (;;) {
    if (!deathTimes) {
      for (const player of live) meetingTimes[player] = now;
      live = live.filter((player) => moatOf[pairs[player][0]] !== moatOf[pairs[player][1]]);
    }
    if (live.length === 0) return new TextbookRun(instance, deathTimes ?? meetingTimes, steps, parents);
    const terminals = filled(parents.length, 0);
    for (const player of live) for (const vertex of pairs[player]) terminals[moatOf[vertex]]++;
    const unpaid = [...budgets].filter(([moat]) => terminals[moat] === 0);
    const spending = unpaid.map(([moat]) => moat);
    const speeds = terminals.map(Math.sign);
    for (const moat of spending) speeds[moat] = 1;

    // An edge between two moats fills from each end that grows.
    const filling: number[] = [];
    const rates: number[] = [];
    const waits: Rational[] = [];
    for (let edge = 0; edge < edgeCount; edge++) {
      const u = moatOf[graph.ends[2 * edge]];
      const v = moatOf[graph.ends[2 * edge + 1]];
      const rate = u === v ? 0 : speeds[u] + speeds[v];
      if (rate === 0) continue;
      filling.push(edge);
      rates.push(rate);
      waits.push(rate === 2 ? slack[edge].mul(Rational.HALF) : slack[edge]);
    }
    if (deathTimes) for (const player of live) waits.push(deathTimes[player].sub(now));
    const firstBudget = waits.length;
    for (const [, budget] of unpaid) waits.push(budget);
    const first = firstLeast(waits);
    const length = waits[first];
    const edge = filling.at(first);
    const rivals = waits.slice(0, Math.min(first, filling.length));
    steps.push({ length, moatOf, live, terminals, spending, edge, rivals });

    const twice = length.add(length);
    for (const [place, other] of filling.entries())
      slack[other] = slack[other].sub(rates[place] === 2 ? twice : length);
    for (const [moat, budget] of unpaid) budgets.set(moat, budget.sub(length));
    if (!epsilon.isZero) {
      const earned = length.mul(epsilon);
      terminals.forEach((count, moat) => count > 0 && credit(budgets, moat, earned));
    }
    now = now.add(length);

    if (first >= firstBudget) budgets.delete(spending[first - firstBudget]);
    else if (edge === undefined) live = live.toSpliced(first - filling.length, 1);
    else {
      const children = graph.endsOf(edge).map((vertex) => moatOf[vertex]);
      const merged = parents.push(-1) - 1;
      for (const child of children) {
        parents[child] = merged;
        credit(budgets, merged, budgets.get(child));
        budgets.delete(child);
      }
      moatOf = moatOf.map((moat) => (parents[moat] === merged ? merged : moat));
    }
  }
}

function credit(budgets: Map<number, Rational>, moat: number, amount: Rational | undefined): void {
  if (amount) budgets.set(moat, budgets.get(moat)?.add(amount) ?? amount);
}

export class TextbookRun implements Omit<Moats, 'history'> {
  readonly #instance: Instance;
  readonly #parents: readonly number[];
  #shares: Rational[] | undefined;

  constructor(
    instance: Instance,
    readonly deathTimes: readonly Rational[],
    readonly steps: readonly Step[],
    parents: readonly number[],
  ) {
    this.#instance = instance;
    this.#parents = parents;
  }

  get shares(): Rational[] {
    this.#shares ??= this.steps.reduce(
      (paid, step) => this.paidAfter(step, paid),
      filled(this.deathTimes.length, Rational.ZERO),
    );
    return this.#shares;
  }

  /** Equation (4): the live terminals of a moat pay equal parts of its growth. */
  paidAfter({ length, moatOf, live, terminals }: Step, before: readonly Rational[]): Rational[] {
    const paid = [...before];
    for (const player of live) {
      const [a, b] = this.#instance.pairs[player].map((vertex) => terminals[moatOf[vertex]]);
      paid[player] = paid[player].add(length.mul(Rational.of(a + b, a * b)));
    }
    return paid;
  }

  get total(): Rational {
    return Rational.sum(
      this.steps.map(({ length, terminals }) => length.mul(terminals.filter(Boolean).length)),
    );
  }

  /** The tight edges, without those that no pair needs. A pair that they leave apart needs none. */
  get forest(): number[] {
    const { graph, pairs } = this.#instance;
    const tight = this.#settled().flatMap(({ edge }) => edge ?? []);
    const joined = pairs.filter((pair) => joinsAll(graph, tight, [pair]));
    return tight
      .filter((_, place) => !joinsAll(graph, tight.toSpliced(place, 1), joined))
      .toSorted((a, b) => a - b);
  }

  /** The growth that is paid for. */
  get dual(): TreeDual {
    const values = this.#parents.map(() => Rational.ZERO);
    for (const { length, terminals } of this.#settled())
      for (const [moat, count] of terminals.entries()) if (count > 0) values[moat] = values[moat].add(length);
    return { form: 'tree', parents: this.#parents, values };
  }

  /** The steps, for a reader to whom it matters how the ties fell. */
  #settled(): readonly Step[] {
    for (const { length, rivals } of this.steps) confirmFirst(length, rivals);
    return this.steps;
  }
}
