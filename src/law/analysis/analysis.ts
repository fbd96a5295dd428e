import { checkForest } from '../../core/certificates/check-forest.ts';
import type { Relaxation } from '../../core/certificates/solutions.ts';
import { Rational } from '../../core/exact/rational.ts';
import { outsideOf } from '../../core/instance/domains.ts';
import { type Coalition, coalitionKey, type Instance } from '../../core/instance/instance.ts';
import type { RelaxationOptimum } from '../../core/lp/relaxations.ts';
import type { Moats } from '../../core/moats/moats.ts';
import { hasQuickOptimum, type Optima } from '../../core/optimum/optimum.ts';
import type { OptimalForest } from '../../core/optimum/small-optima.ts';
import { Deadline } from '../../core/support/deadline.ts';
import {
  assume,
  Discarded,
  InputError,
  messageOf,
  NotApplicable,
  NotGiven,
} from '../../core/support/errors.ts';
import { LawClock } from '../../core/support/law-clock.ts';
import { cached } from '../../core/support/lists.ts';
import { AKR, JAIN_VAZIRANI, KLS } from '../method/built-in.ts';
import {
  type Answer,
  type Method,
  MethodFailure,
  type MethodUnderTest,
  type Request,
  tooManyPairs,
  underTest,
} from '../method/method.ts';
import { ALGORITHMS, type Algorithms } from './algorithms.ts';
import { withUsualParts } from './answer-parts.ts';

/** What stays the same from one instance to the next. */
export interface AnalysisOptions {
  readonly subject: MethodUnderTest;
  readonly algorithms: Algorithms;
  /** The time for one LP or one optimum. Past it, a law that needs the value is inconclusive. */
  readonly secondsPerValue: number;
  /** Makes the deadline of one LP or one optimum from those seconds, if not by the wall clock alone. */
  readonly deadlineIn?: (seconds: number) => Deadline;
  /** Try for the LPs and the optimum however large the instance is. The time then bounds a user's method too. */
  readonly anySize?: boolean;
  /** While shrinking a hang: do not wait out the full timeout. */
  readonly hasty?: boolean;
  /** Once it has passed, a case is discarded at its next call of a user's method. One case may make hundreds. */
  readonly lastCall?: Deadline;
  /** The costs are symbolic. */
  readonly proving?: boolean;
}

export const DEFAULT_OPTIONS: AnalysisOptions = {
  subject: underTest(KLS),
  algorithms: ALGORITHMS,
  secondsPerValue: 60,
};

/** What a law did with an analysis and with those derived from it. */
export interface Usage {
  labels: string[];
  answers: { readonly instance: Instance; readonly answer: Answer }[];
  /** The method's first failure, kept where a law's `catch` cannot hide it. */
  failure?: MethodFailure;
  /** The same for a call that came too late. */
  cutShort?: Discarded;
  /** Whether the law asked for the method under test. */
  usedMethod?: boolean;
  /** How often any law has. */
  methodCalls: number;
  /** Whether it read the factor, and the method that this one is to equal. */
  usedFactor?: boolean;
  usedReference?: boolean;
}

export type QuantityValue = Rational | readonly Rational[] | readonly number[];

/** What an analysis needs to know of a quantity. */
export interface Computable {
  readonly name: string;
  compute(analysis: Analysis): Promise<QuantityValue>;
}

export const INFEASIBLE = 'infeasible forest';

/** Sizes, as edges times pairs, past which a law does not wait for a value. */
const LARGEST_RELAXATION = 100_000;
/** Cutting planes need many rounds on a large graph, however few its pairs. */
const FEWEST_PAIRS_COUNTED = 40;
const LARGEST_OPTIMUM = 12_000;
const MOST_EDGES_FOR_TIE_RULE = 30;

/** The quantities of one instance. Each is computed when it is first asked for, and then kept. */
export class Analysis {
  #kls: Moats | undefined;
  #akr: Moats | undefined;
  #optima: Optima | undefined;
  #forests: Map<string | number, Promise<OptimalForest>> | undefined;
  #memo: Map<object, unknown> | undefined;
  #answer: Promise<Answer> | undefined;
  #coalitions: Map<string | number, Analysis> | undefined;
  #relaxations: Map<Relaxation, Promise<RelaxationOptimum>> | undefined;

  constructor(
    readonly instance: Instance,
    readonly options: AnalysisOptions = DEFAULT_OPTIONS,
    readonly usage: Usage = {
      labels: [],
      answers: [],
      methodCalls: 0,
      usedMethod: false,
      usedFactor: false,
      usedReference: false,
    },
  ) {}

  get players(): number[] {
    return this.instance.players;
  }

  /** The analysis of a related instance, which must lie in the method's domain. */
  of(instance: Instance): Analysis {
    const outside = outsideOf(instance, this.options.subject.domain);
    assume(outside === undefined, `the transformed instance is not ${outside}`);
    const excess = tooManyPairs(this.options.subject, instance.pairs.length);
    assume(excess === undefined, `the transformed instance has ${excess}`);
    const { maxCost } = this.options.subject;
    if (maxCost)
      assume(
        instance.draft.edges.every((edge) => edge[2].le(maxCost)),
        `the transformed instance has a cost above ${maxCost}`,
      );
    return new Analysis(instance, this.options, this.usage);
  }

  /** The analysis of the same graph with these players only, in the order given. */
  coalition(players: Coalition | undefined): Analysis {
    if (!players) return this;
    if (players.length === this.instance.pairs.length && players.every((player, place) => player === place))
      return this;
    this.#coalitions ??= new Map();
    return cached(this.#coalitions, coalitionKey(players), () => {
      const stranger = players.find((player) => this.instance.pairs[player] === undefined);
      if (stranger !== undefined) throw new RangeError(`the instance has no player ${stranger}`);
      return new Analysis(this.instance.withPlayers(players), this.options, this.usage);
    });
  }

  /** Counts this case under `label` in the run's coverage. A proof has none, and asks no question for its sake. */
  cover(label: string, applies: boolean | (() => boolean) = true): void {
    if (this.options.proving || this.usage.labels.includes(label)) return;
    if (typeof applies === 'function' ? applies() : applies) this.usage.labels.push(label);
  }

  /** The same for a question that takes time. */
  async coverAfter(label: string, applies: () => Promise<boolean>): Promise<void> {
    if (!this.options.proving) this.cover(label, await applies());
  }

  /** The time for one LP or one optimum, from now. */
  get deadline(): Deadline {
    const { secondsPerValue, deadlineIn } = this.options;
    return deadlineIn?.(secondsPerValue) ?? Deadline.in(secondsPerValue);
  }

  /** Computes something once for this instance. */
  once<T>(key: object, compute: () => T): T {
    this.#memo ??= new Map();
    if (!this.#memo.has(key)) this.#memo.set(key, compute());
    return this.#memo.get(key) as T;
  }

  async value(quantity: Computable, coalition?: Coalition): Promise<QuantityValue> {
    const analysis = this.coalition(coalition);
    const { usage } = this;
    const known = await analysis.once(quantity, async () => {
      const before = usage.methodCalls;
      return { value: await quantity.compute(analysis), usedMethod: usage.methodCalls > before };
    });
    // It may have been computed for another law.
    if (known.usedMethod) this.noteMethodUsed();
    return known.value;
  }

  private noteMethodUsed(): void {
    this.usage.usedMethod = true;
    this.usage.methodCalls++;
  }

  get factor(): Rational {
    this.usage.usedFactor = true;
    return this.options.subject.factor;
  }

  /** A run of KLS or AKR for its own sake. It says nothing of the method under test, even if that is the same. */
  moatsOf(rule: 'kls' | 'akr'): Moats {
    const { usedMethod, methodCalls } = this.usage;
    const moats = this[rule];
    Object.assign(this.usage, { usedMethod, methodCalls });
    return moats;
  }

  get kls(): Moats {
    return this.grown(KLS, this.lazyKls);
  }

  private get lazyKls(): Moats {
    this.#kls ??= this.running(KLS, this.options.algorithms.kls);
    return this.#kls;
  }

  get akr(): Moats {
    this.#akr ??= this.running(AKR, this.options.algorithms.akr);
    return this.grown(AKR, this.#akr);
  }

  /** The engine is lazy, so a throw in it would otherwise come from whoever first reads a result. */
  private grown(method: Method, moats: Moats): Moats {
    if (method === this.options.subject.method) this.noteMethodUsed();
    if (!this.options.proving) this.running(method, () => moats.history);
    return moats;
  }

  /** One part of the method's answer. A built-in method works it out only now, and KLS's shares need no whole run. */
  async part<Name extends 'shares' | 'forest' | 'dual'>(name: Name): Promise<NonNullable<Answer[Name]>> {
    this.noteMethodUsed();
    const answer: Answer = this.options.subject.method === KLS ? this.lazyKls : await this.answer();
    const part = this.running(this.options.subject.method, () => answer[name]);
    if (part) return part;
    const why = name === 'dual' ? 'only a rule of moat growing does' : answer.whyNoForest;
    throw new NotGiven(`the method gives no ${name}${why ? `: ${why}` : ''}`);
  }

  /** A throw in the method under test is that method's failure, whoever asked. */
  private running<T>(method: Method, algorithm: (instance: Instance) => T): T {
    try {
      return algorithm(this.instance);
    } catch (error) {
      if (
        method !== this.options.subject.method ||
        error instanceof NotApplicable ||
        error instanceof InputError
      )
        throw error;
      throw this.noted(new MethodFailure('threw', `${method.name} threw: ${messageOf(error)}`));
    }
  }

  private noted(failure: MethodFailure): MethodFailure {
    this.usage.failure ??= failure;
    return failure.on(this.instance);
  }

  /** The answer of a built-in method, from the runs that this analysis has anyway. */
  builtInAnswer(method: Method): Answer | undefined {
    if (method === KLS) return this.kls;
    if (method === AKR) return this.akr;
    if (method !== JAIN_VAZIRANI) return undefined;
    return this.once(method, () => ({ shares: this.running(method, this.options.algorithms.jainVazirani) }));
  }

  /** What the method under test says. */
  answer(): Answer | Promise<Answer> {
    this.noteMethodUsed();
    const builtIn = this.builtInAnswer(this.options.subject.method);
    if (builtIn) return builtIn;
    this.#answer ??= this.askAgain();
    return this.#answer;
  }

  /** The same, but not from the cache. */
  async askAgain(manner?: Omit<Request, 'tolerance'>): Promise<Answer> {
    const { instance, options, usage } = this;
    const { method, tolerance } = options.subject;
    this.noteMethodUsed();
    const builtIn = new Analysis(instance, options, usage).builtInAnswer(method);
    if (builtIn) return builtIn;
    if (options.lastCall?.passed) {
      usage.cutShort = new Discarded('it took more than its share of --time');
      throw usage.cutShort;
    }
    const seconds = options.anySize ? options.secondsPerValue : undefined;
    try {
      return await LawClock.excuse('waiting', async () => {
        const given = await method.ask(instance, { tolerance, seconds, ...manner });
        const answer = await withUsualParts(options.subject, instance, given);
        if (method.origin !== 'built-in') usage.answers.push({ instance, answer: given });
        return answer;
      });
    } catch (error) {
      throw error instanceof MethodFailure ? this.noted(error) : error;
    }
  }

  /** The method's share for each member of the coalition, which is everybody by default. */
  async shares(coalition?: Coalition): Promise<readonly Rational[]> {
    return this.sharesSoon(coalition);
  }

  /** The same, but KLS's come at once. A law may ask for hundreds of coalitions a case, and a promise for each shows. */
  sharesSoon(coalition?: Coalition): readonly Rational[] | Promise<readonly Rational[]> {
    if (coalition?.length === 0) return [];
    const analysis = this.coalition(coalition);
    if (this.options.subject.method !== KLS) return analysis.part('shares');
    this.noteMethodUsed();
    const moats = analysis.lazyKls;
    return analysis.running(KLS, () => moats.shares);
  }

  async totalShare(coalition?: Coalition): Promise<Rational> {
    return Rational.sum(await this.shares(coalition));
  }

  async forest(coalition?: Coalition): Promise<readonly number[]> {
    return this.coalition(coalition).part('forest');
  }

  /** The cost of the method's forest, or the cost that it states if it gives none. */
  async forestCost(coalition?: Coalition): Promise<Rational> {
    const analysis = this.coalition(coalition);
    const { forest, cost } = await analysis.answer();
    if (!forest && cost) return cost;
    const judgement = checkForest(analysis.instance, await analysis.forest());
    if (judgement.valid) return judgement.value;
    throw analysis.noted(new MethodFailure(INFEASIBLE, `the forest is not feasible: ${judgement.reason}`));
  }

  async optimum(coalition?: Coalition): Promise<Rational> {
    return (await this.optimalForest(coalition)).value;
  }

  async optimalForest(coalition: Coalition = this.players): Promise<OptimalForest> {
    const { instance, options } = this.coalition(coalition);
    const large = instance.graph.edgeCount * coalition.length > LARGEST_OPTIMUM && !hasQuickOptimum(instance);
    if (large && !options.anySize) throw new NotApplicable('the instance is too large for its exact optimum');
    this.#optima ??= options.algorithms.optimaOf(this.instance);
    const optima = this.#optima;
    this.#forests ??= new Map();
    return cached(this.#forests, coalitionKey(coalition), () =>
      LawClock.excuse('computing', () => optima(coalition, this.deadline)),
    );
  }

  /** An optimal forest that does not depend on the solver: on a small graph, the one with the least Σ 2^edge. */
  async firstOptimalForest(coalition?: Coalition): Promise<readonly number[]> {
    const analysis = this.coalition(coalition);
    const { instance, options } = analysis;
    if (instance.graph.edgeCount > MOST_EDGES_FOR_TIE_RULE)
      return (await this.optimalForest(coalition)).forest;
    const find = () => options.algorithms.firstOptimalForest(instance, this.deadline);
    return (
      await analysis.once(options.algorithms.firstOptimalForest, () => LawClock.excuse('computing', find))
    ).forest;
  }

  /** Throws if the instance is too large to wait for a programme with this many variables to each edge. */
  requireRoomFor(variablesAnEdge: number): void {
    const { edges, pairs } = this.instance.size;
    if (
      variablesAnEdge * edges * Math.max(pairs, FEWEST_PAIRS_COUNTED) > LARGEST_RELAXATION &&
      !this.options.anySize
    )
      throw new NotApplicable('the instance is too large for the linear programmes');
  }

  async relaxation(which: Relaxation): Promise<RelaxationOptimum> {
    const { instance, options } = this;
    this.requireRoomFor(1);
    this.#relaxations ??= new Map();
    return cached(this.#relaxations, which, () =>
      LawClock.excuse('computing', () =>
        options.algorithms.solveRelaxation(instance, which, { deadline: this.deadline }),
      ),
    );
  }

  /** opt_D. */
  async undirectedCut(coalition?: Coalition): Promise<Rational> {
    return (await this.coalition(coalition).relaxation('undirected')).value;
  }

  /** opt_LC-D. */
  async liftedCut(coalition?: Coalition): Promise<Rational> {
    return (await this.coalition(coalition).relaxation('lifted')).value;
  }
}
