import { checkForest } from '../certificates/check-forest.ts';
import type { Relaxation } from '../certificates/solutions.ts';
import { Rational } from '../exact/rational.ts';
import { KLS } from '../hosting/built-in.ts';
import {
  type Answer,
  MethodFailure,
  type Request,
  type MethodUnderTest,
  underTest,
} from '../hosting/method.ts';
import { outsideOf } from '../instance/domains.ts';
import type { Coalition, Instance } from '../instance/instance.ts';
import { assume } from '../law/outcome.ts';
import type { RelaxationOptimum } from '../lp/relaxations.ts';
import type { Moats } from '../moats/moats.ts';
import { hasQuickOptimum, type Optima } from '../optimum/optimum.ts';
import type { OptimalForest } from '../optimum/small-optima.ts';
import { Deadline } from '../support/deadline.ts';
import { NotApplicable } from '../support/errors.ts';
import { cached } from '../support/lists.ts';
import { ALGORITHMS, type Algorithms } from './algorithms.ts';

/** What stays the same from one instance to the next. */
export interface AnalysisOptions {
  readonly subject: MethodUnderTest;
  readonly algorithms: Algorithms;
  /** The time for one LP or one optimum. Past it, a law that needs the value is inconclusive. */
  readonly secondsPerValue: number;
  /** Try for the LPs and the optimum however large the instance is. */
  readonly anySize?: boolean;
  /** While shrinking a hang: do not wait out the full timeout. */
  readonly hasty?: boolean;
}

export const DEFAULT_OPTIONS: AnalysisOptions = {
  subject: underTest(KLS),
  algorithms: ALGORITHMS,
  secondsPerValue: 60,
};

/** What a law did with an analysis and with those derived from it. */
export interface Trace {
  labels: string[];
  answers: { readonly instance: Instance; readonly answer: Answer }[];
}

/** Sizes, as edges times pairs, past which a law does not wait for a value. */
const LARGEST_RELAXATION = 100_000;
/** Cutting planes need many rounds on a large graph, however few its pairs. */
const FEWEST_PAIRS_COUNTED = 40;
const LARGEST_OPTIMUM = 12_000;

/** The quantities of one instance. Each is computed when it is first asked for, and then kept. */
export class Analysis {
  #kls: Moats | undefined;
  #akr: Moats | undefined;
  #optima: Optima | undefined;
  #forests: Map<string, Promise<OptimalForest>> | undefined;
  #answer: Promise<Answer> | undefined;
  #coalitions: Map<string, Analysis> | undefined;
  #relaxations: Map<Relaxation, Promise<RelaxationOptimum>> | undefined;

  constructor(
    readonly instance: Instance,
    readonly setting: AnalysisOptions = DEFAULT_OPTIONS,
    readonly trace: Trace = { labels: [], answers: [] },
  ) {}

  get players(): number[] {
    return this.instance.players;
  }

  /** The analysis of a related instance, which must lie in the method's domain. */
  of(instance: Instance): Analysis {
    const outside = outsideOf(instance, this.setting.subject.domain);
    assume(outside === undefined, `the transformed instance is not ${outside}`);
    return new Analysis(instance, this.setting, this.trace);
  }

  /** The analysis of the same graph with these players only, in the order given. */
  coalition(players: Coalition | undefined): Analysis {
    if (!players) return this;
    if (players.length === this.instance.pairs.length && players.every((player, place) => player === place))
      return this;
    return cached((this.#coalitions ??= new Map()), players.join(), () => {
      const stranger = players.find((player) => this.instance.pairs[player] === undefined);
      if (stranger !== undefined) throw new RangeError(`the instance has no player ${stranger}`);
      return new Analysis(this.instance.withPlayers(players), this.setting, this.trace);
    });
  }

  /** Counts this case under `label` in the run's coverage. */
  cover(label: string, applies = true): void {
    if (applies && !this.trace.labels.includes(label)) this.trace.labels.push(label);
  }

  get kls(): Moats {
    return (this.#kls ??= this.setting.algorithms.kls(this.instance));
  }

  get akr(): Moats {
    return (this.#akr ??= this.setting.algorithms.akr(this.instance));
  }

  /** What the method under test says. */
  answer(): Promise<Answer> {
    return (this.#answer ??= this.askAgain());
  }

  /** The same, but not from the cache. */
  async askAgain(manner?: Omit<Request, 'tolerance'>): Promise<Answer> {
    const { subject } = this.setting;
    let answer: Answer;
    try {
      answer = await subject.method.ask(this.instance, { tolerance: subject.tolerance, ...manner });
    } catch (error) {
      throw error instanceof MethodFailure ? error.on(this.instance) : error;
    }
    if (subject.method.origin !== 'built-in') this.trace.answers.push({ instance: this.instance, answer });
    return answer;
  }

  /** The method's share for each member of the coalition, which is everybody by default. */
  async shares(coalition?: Coalition): Promise<readonly Rational[]> {
    if (coalition?.length === 0) return [];
    const { shares } = await this.coalition(coalition).answer();
    if (!shares) throw new NotApplicable('the method gives no shares');
    return shares;
  }

  async totalShare(coalition?: Coalition): Promise<Rational> {
    return Rational.sum(await this.shares(coalition));
  }

  async forest(coalition?: Coalition): Promise<readonly number[]> {
    const { forest } = await this.coalition(coalition).answer();
    if (!forest) throw new NotApplicable('the method gives no forest');
    return forest;
  }

  /** The cost of the method's forest. A case with an infeasible forest is discarded. */
  async forestCost(coalition?: Coalition): Promise<Rational> {
    const judgement = checkForest(this.coalition(coalition).instance, await this.forest(coalition));
    assume(judgement.valid, 'the forest is not feasible');
    return judgement.value;
  }

  async optimum(coalition?: Coalition): Promise<Rational> {
    return (await this.optimalForest(coalition)).value;
  }

  async optimalForest(coalition: Coalition = this.players): Promise<OptimalForest> {
    const { instance, setting } = this.coalition(coalition);
    const large = instance.graph.edgeCount * coalition.length > LARGEST_OPTIMUM && !hasQuickOptimum(instance);
    if (large && !setting.anySize) throw new NotApplicable('the instance is too large for its exact optimum');
    const optima = (this.#optima ??= setting.algorithms.optimaOf(this.instance));
    return cached((this.#forests ??= new Map()), coalition.join(), () =>
      optima(coalition, Deadline.in(setting.secondsPerValue)),
    );
  }

  async relaxation(which: Relaxation): Promise<RelaxationOptimum> {
    const { instance, setting } = this;
    const { edges, pairs } = instance.size;
    if (edges * Math.max(pairs, FEWEST_PAIRS_COUNTED) > LARGEST_RELAXATION && !setting.anySize) {
      throw new NotApplicable('the instance is too large for the linear programmes');
    }
    return cached((this.#relaxations ??= new Map()), which, () =>
      setting.algorithms.solveRelaxation(instance, which, { deadline: Deadline.in(setting.secondsPerValue) }),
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
