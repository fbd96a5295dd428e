import type { TreeDual } from '../certificates/solutions.ts';
import { Rational } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import type { Moats } from '../moats/moats.ts';
import { filled, groupBy, range } from '../support/lists.ts';
import { confirmFirst, firstLeast } from './least.ts';
import { distance, joinsAll } from './paths.ts';

const { ZERO, HALF, ONE } = Rational;
const TWO = Rational.of(2);

/** What a rule comes to on one instance. */
export interface Schedule {
  /** Without them, a pair is live until its terminals meet. */
  readonly deathTimes?: readonly Rational[];
  /** The budget that a moat earns for each unit of growth with a live terminal. It spends 1 for each unit without. */
  readonly epsilon: Rational;
  /** The rate of a moat with so many live terminals. Without it, 1. */
  readonly speedOf?: (live: number) => Rational;
  /** Takes the player of each live terminal in a moat. They pay in the proportion that it gives, or else equally. */
  readonly weightsOf?: (payers: readonly number[]) => readonly Rational[];
}

/** The time up to one event, in which the moats and the live pairs stay the same. It may have the length 0. */
export interface Step {
  readonly length: Rational;
  /** For each vertex, its moat: a node of the merge tree. */
  readonly moatOf: readonly number[];
  readonly live: readonly number[];
  /** For each moat, its live terminals. A moat with any is active. */
  readonly terminals: readonly number[];
  /** For each moat, the rate at which it grows. */
  readonly speeds: readonly Rational[];
  /** The moats that grow on their budget. */
  readonly spending: readonly number[];
  /** The edge that goes tight at the end, unless a pair dies or a budget runs out instead. */
  readonly edge: number | undefined;
  /** The waits of the edges that would have gone first in a tie. */
  readonly rivals: readonly Rational[];
}

/** Equation (3). */
export function textbookDeathTimes({ graph, pairs }: Instance): Rational[] {
  return pairs.map(([s, t]) => distance(graph, s, t).mul(HALF));
}

export function textbookMoats(instance: Instance, rule: 'kls' | 'akr'): Omit<Moats, 'history'> {
  const deathTimes = rule === 'kls' ? textbookDeathTimes(instance) : undefined;
  return textbookRun(instance, { deathTimes, epsilon: Rational.ZERO });
}

/**
 * Section 2 as it is written: grow the active moats to the next event, and repeat. Of events at one time the
 * earliest edge goes first, then deaths, then spent budgets. Ties change the forest and the merge tree, and no value.
 */
export function textbookRun(instance: Instance, schedule: Schedule): TextbookRun {
  const { deathTimes, epsilon, speedOf = () => ONE } = schedule;
  const { graph, pairs } = instance;
  const { edgeCount, vertexCount } = graph;
  const meetingTimes = filled(pairs.length, Rational.ZERO);
  const slack = graph.listCosts();
  const parents = filled(vertexCount, -1);
  // A budget is here from when it is earned until the event that ends it, so no step asks whether it is 0.
  const budgets = new Map<number, Rational>();
  // Every pair starts live, and so has a budget, even if its terminals are one vertex.
  if (!epsilon.isZero) for (const vertex of pairs.flat()) budgets.set(vertex, ZERO);
  const steps: Step[] = [];
  let moatOf = range(vertexCount);
  let live = instance.players;
  let now = Rational.ZERO;
  for (;;) {
    if (!deathTimes) {
      for (const player of live) meetingTimes[player] = now;
      live = live.filter((player) => moatOf[pairs[player][0]] !== moatOf[pairs[player][1]]);
    }
    if (live.length === 0)
      return new TextbookRun(instance, deathTimes ?? meetingTimes, steps, parents, schedule.weightsOf);
    const terminals = filled(parents.length, 0);
    for (const player of live) for (const vertex of pairs[player]) terminals[moatOf[vertex]]++;
    const unpaid = [...budgets].filter(([moat]) => terminals[moat] === 0);
    const spending = unpaid.map(([moat]) => moat);
    const speeds = terminals.map((count) => (count > 0 ? speedOf(count) : ZERO));
    for (const moat of spending) speeds[moat] = ONE;

    // An edge between two moats fills from each end that grows.
    const filling: number[] = [];
    const rates: Rational[] = [];
    const waits: Rational[] = [];
    for (let edge = 0; edge < edgeCount; edge++) {
      const u = moatOf[graph.ends[2 * edge]];
      const v = moatOf[graph.ends[2 * edge + 1]];
      const rate = u === v ? ZERO : sumOfSpeeds(speeds[u], speeds[v]);
      if (rate === ZERO) continue;
      filling.push(edge);
      rates.push(rate);
      waits.push(rate === ONE ? slack[edge] : slack[edge].mul(rate === TWO ? HALF : ONE.div(rate)));
    }
    if (deathTimes) for (const player of live) waits.push(deathTimes[player].sub(now));
    const firstBudget = waits.length;
    for (const [, budget] of unpaid) waits.push(budget);
    const first = firstLeast(waits);
    const length = waits[first];
    const edge = filling.at(first);
    const rivals = waits.slice(0, Math.min(first, filling.length));
    steps.push({ length, moatOf, live, terminals, speeds, spending, edge, rivals });

    const twice = length.add(length);
    const grownAt = (rate: Rational) => (rate === ONE ? length : rate === TWO ? twice : length.mul(rate));
    for (const [place, other] of filling.entries()) slack[other] = slack[other].sub(grownAt(rates[place]));
    for (const [moat, budget] of unpaid) budgets.set(moat, budget.sub(length));
    if (!epsilon.isZero)
      terminals.forEach(
        (count, moat) => count > 0 && credit(budgets, moat, grownAt(speeds[moat]).mul(epsilon)),
      );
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

/** Nearly all speeds are 0 or 1, and those need no arithmetic. */
function sumOfSpeeds(a: Rational, b: Rational): Rational {
  if (a === ZERO || b === ZERO) return a === ZERO ? b : a;
  return a === ONE && b === ONE ? TWO : a.add(b);
}

const growthIn = ({ length, speeds }: Step, moat: number) =>
  speeds[moat] === ONE ? length : length.mul(speeds[moat]);

function credit(budgets: Map<number, Rational>, moat: number, amount: Rational | undefined): void {
  if (amount) budgets.set(moat, budgets.get(moat)?.add(amount) ?? amount);
}

export class TextbookRun implements Omit<Moats, 'history'> {
  readonly #instance: Instance;
  readonly #parents: readonly number[];
  readonly #weightsOf: Schedule['weightsOf'];
  #shares: Rational[] | undefined;

  constructor(
    instance: Instance,
    readonly deathTimes: readonly Rational[],
    readonly steps: readonly Step[],
    parents: readonly number[],
    weightsOf: Schedule['weightsOf'],
  ) {
    this.#weightsOf = weightsOf;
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

  /** The live terminals of a moat pay for its growth in proportion to their weights. With equal ones, this is (4). */
  paidAfter(step: Step, before: readonly Rational[]): Rational[] {
    const { length, moatOf, live, terminals, speeds } = step;
    const paid = [...before];
    if (!this.#weightsOf && speeds.every((speed) => speed === ONE || speed === ZERO)) {
      for (const player of live) {
        const [a, b] = this.#instance.pairs[player].map((vertex) => terminals[moatOf[vertex]]);
        paid[player] = paid[player].add(length.mul(Rational.of(a + b, a * b)));
      }
      return paid;
    }
    const members = live.flatMap((player) =>
      this.#instance.pairs[player].map((vertex) => ({ player, vertex })),
    );
    for (const [moat, inside] of groupBy(members, ({ vertex }) => moatOf[vertex])) {
      const payers = inside.map(({ player }) => player);
      const weights = this.#weightsOf?.(payers) ?? payers.map(() => ONE);
      const unit = growthIn(step, moat).div(Rational.sum(weights));
      for (const [place, player] of payers.entries())
        paid[player] = paid[player].add(unit.mul(weights[place]));
    }
    return paid;
  }

  get total(): Rational {
    const paidSpeed = ({ terminals, speeds }: Step) =>
      Rational.sum(speeds.filter((_, moat) => terminals[moat] > 0));
    return Rational.sum(this.steps.map((step) => step.length.mul(paidSpeed(step))));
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
    for (const step of this.#settled())
      for (const [moat, count] of step.terminals.entries())
        if (count > 0) values[moat] = values[moat].add(growthIn(step, moat));
    return { form: 'tree', parents: this.#parents, values };
  }

  /** The steps, for a reader to whom it matters how the ties fell. */
  #settled(): readonly Step[] {
    for (const { length, rivals } of this.steps) confirmFirst(length, rivals);
    return this.steps;
  }
}
