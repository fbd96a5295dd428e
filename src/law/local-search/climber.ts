import type { Instance, InstanceJson } from '../../core/instance/instance.ts';
import { Random, seedFrom } from '../../core/support/random.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import type { Case, InstanceSource, Space } from '../law.ts';
import { isTie } from '../outcome.ts';

/** How high a case stands on each of the scales that apply to it. These floats only steer. */
export type Heights = readonly { readonly kind: string; readonly ratio: number }[];

interface Point<I> {
  readonly kind: string;
  readonly height: number;
  readonly instance: I;
  readonly inputs: unknown;
}

/**
 * A climb first varies the random choices that the generator makes. One changed choice changes every copy in a
 * symmetric design at once, which moves on single edges could only do through a valley.
 */
interface Design {
  readonly stage: 'design';
  /** Whether the generator varies the known instances. */
  readonly fromKnown: boolean;
  /** So many draws owe nothing to the best one. */
  freshLeft: number;
  best: number[];
  latest: number[];
  /** Hashes of the instances so far, since many choices change nothing. */
  readonly seen: number[];
}

/** Then it anneals, by moves on the instance and the other inputs. */
interface Annealing {
  readonly stage: 'annealing';
  readonly temperature: number;
  /** With fewer pairs it would slide onto the plateau of trivial instances. */
  readonly leastPairs: number;
}

interface Progress {
  /** The steps without a new highest case after which a stage ends. */
  readonly patience: number;
  stepsLeft: number;
  highest?: number;
}

/** All that a climber knows, as plain data, so that another thread can go on with it. */
export interface ClimberState<I = InstanceJson> {
  /** The highest case of each kind. */
  readonly summits: Point<I>[];
  here?: Point<I>;
  climb?: (Design | Annealing) & Progress;
}

const TEMPERATURES = [0.001, 0.003, 0.01, 0.02, 0.04];
/** For each pair but the first. */
const ANNEALING_PATIENCE = [40, 100, 300];
const DESIGN_PATIENCE = 30;
const FRESH_DRAWS = [5, 25, 50];
/** A generator makes its main choices first. The later ones only name and shuffle. */
const MAIN_CHOICES = [12, 36];
/** The chances to anneal the design that has just ended, or else the highest case of some kind. */
const ANNEAL_DESIGN = 0.15;
const ANNEAL_SUMMIT = { afterDesign: 0.6, otherwise: 0.2 };
const FROM_KNOWN = 0.5;
const MOST_KINDS = 200;

/**
 * The search of `verify` and of `maximize`: one climb after another, each on one kind of height. The caller measures
 * each case that is proposed, and keeps the exact record.
 */
export class Climber {
  private readonly state: ClimberState<Instance>;

  constructor(
    private readonly source: InstanceSource,
    private readonly space: Space,
    /** Instances near which it is worth looking. */
    private readonly known: readonly Instance[] = [],
    saved: ClimberState = { summits: [] },
  ) {
    this.state = withInstances(saved, parseInstance);
  }

  get saved(): ClimberState {
    return withInstances(this.state, (instance) => instance.toJSON());
  }

  get knowsHeights(): boolean {
    return this.state.summits.length > 0;
  }

  /** The next case to measure, unless none is found that admits the other inputs. */
  propose(random: Random): Case | undefined {
    const { state } = this;
    for (let attempt = 1; attempt <= 1000; attempt++) {
      if (!state.climb || state.climb.stepsLeft <= 0 || attempt % 100 === 0) this.nextStage(random);
      const { here, climb } = state;
      const next =
        climb?.stage === 'design'
          ? this.redesigned(climb, random, attempt > 20)
          : here && climb && this.near(here, climb, random);
      if (next) return next;
    }
    return undefined;
  }

  /** Takes the measure of the case that was last proposed. */
  learn(tried: Case, heights: Heights, random: Random): void {
    const { state } = this;
    const { here, climb } = state;
    this.note(tried, heights);
    if (!climb) return;
    if (climb.stage === 'annealing' || climb.freshLeft < 0) climb.stepsLeft--;
    const own = here ? heights.find(({ kind }) => kind === here.kind) : random.pick(heights);
    if (!own) return;
    const point = pointOf(tried, own);
    if (point.height > (climb.highest ?? -Infinity)) {
      climb.highest = point.height;
      climb.stepsLeft = climb.patience;
    }
    const temperature = climb.stage === 'design' ? 0 : climb.temperature;
    if (here && !random.chance(chanceToStep(here, point, temperature))) return;
    state.here = point;
    if (climb.stage === 'design') climb.best = climb.latest;
  }

  /** Takes the measure of any case, which a later climb may then start from. */
  note(tried: Case, heights: Heights): void {
    const { summits } = this.state;
    if (tried.instance.pairs.length > (this.space.pairs ?? Infinity)) return;
    for (const own of heights) {
      const place = summits.findIndex(({ kind }) => kind === own.kind);
      if (place < 0 ? summits.length < MOST_KINDS : levelled(own.ratio) >= summits[place].height)
        summits[place < 0 ? summits.length : place] = pointOf(tried, own);
    }
  }

  private nextStage(random: Random): void {
    const { summits, here, climb } = this.state;
    const afterDesign = climb?.stage === 'design';
    if (here && afterDesign && random.chance(ANNEAL_DESIGN)) this.startAnnealing(here, random);
    else if (
      this.knowsHeights &&
      random.chance(afterDesign ? ANNEAL_SUMMIT.afterDesign : ANNEAL_SUMMIT.otherwise)
    )
      this.startAnnealing(random.pick(summits), random);
    else this.startDesign(random);
  }

  private startDesign(random: Random): void {
    this.state.here = undefined;
    this.state.climb = {
      stage: 'design',
      fromKnown: random.chance(FROM_KNOWN) && this.known.length > 0,
      freshLeft: random.pick(FRESH_DRAWS),
      best: [],
      latest: [],
      seen: [],
      patience: DESIGN_PATIENCE,
      stepsLeft: DESIGN_PATIENCE,
    };
  }

  private startAnnealing(here: Point<Instance>, random: Random): void {
    const pairs = countPairs(here.instance);
    const patience = random.pick(ANNEALING_PATIENCE) * Math.max(1, pairs - 1);
    this.state.here = here;
    this.state.climb = {
      stage: 'annealing',
      temperature: random.pick(TEMPERATURES),
      leastPairs: pairs - random.pick([0, 1, 1, 2]),
      patience,
      stepsLeft: patience,
      highest: here.height,
    };
  }

  private redesigned(design: Design, random: Random, mayRepeat: boolean): Case | undefined {
    const choices = design.freshLeft > 0 ? [] : withSomeRedrawn(design.best, random);
    let made = 0;
    const replaying = new Random(() => {
      if (made === choices.length) choices.push(random.next());
      return choices[made++];
    });
    const instance = this.source.start(replaying, this.space, design.fromKnown ? this.known : []);
    const hash = seedFrom(JSON.stringify(instance));
    if (design.seen.includes(hash) && !mayRepeat) return undefined;
    design.seen.push(hash);
    design.latest = choices;
    design.freshLeft--;
    return this.withFreshInputs(instance, random);
  }

  private near(here: Case, { leastPairs }: Annealing, random: Random): Case | undefined {
    const { source, space } = this;
    if (here.inputs !== undefined && random.chance(0.35))
      return { instance: here.instance, inputs: source.inputsNear(here, random, space) };
    const instance = source.neighbour(here.instance, random, space);
    if (countPairs(instance) < leastPairs) return undefined;
    const [inputs] = source.inputsCarried(here, instance);
    return inputs === undefined ? this.withFreshInputs(instance, random) : { instance, inputs };
  }

  private withFreshInputs(instance: Instance, random: Random): Case | undefined {
    const choices = this.source.inputsFor(instance, this.space, random.below(2 ** 30), 1);
    return choices.length > 0 ? { instance, inputs: choices[0] } : undefined;
  }
}

function withSomeRedrawn(given: readonly number[], random: Random): number[] {
  const choices = [...given];
  const among = Math.min(choices.length, random.pick(MAIN_CHOICES));
  do choices[random.below(among)] = random.next();
  while (random.chance(0.4));
  return choices;
}

/** Level steps cross a plateau. More moves add edges than remove them, so unchecked they would only make it dense. */
function chanceToStep(from: Point<Instance>, to: Point<Instance>, temperature: number): number {
  if (to.height === from.height) return to.instance.graph.edgeCount > from.instance.graph.edgeCount ? 0.4 : 1;
  return Math.exp((to.height - from.height) / (temperature * Math.abs(from.height)));
}

/** Without this, a tight case whose ratio was rounded up would stand above all other tight ones. */
const levelled = (ratio: number) => (isTie(ratio) ? 1 : ratio);

/**
 * The scales of a law's margins. Most ties hold for no reason, as on a single edge, and no move gets past them. So the
 * comparisons that are not tied have a scale of their own.
 */
export function heightsOfMargins(margins: Heights): Heights {
  const highest = new Map<string, number>();
  const offer = (kind: string, ratio: number) =>
    highest.set(kind, Math.max(ratio, highest.get(kind) ?? ratio));
  for (const { kind, ratio } of margins) {
    offer(`≤ ${kind}`, ratio);
    if (!isTie(ratio)) offer(`< ${kind}`, ratio);
  }
  return Array.from(highest, ([kind, ratio]) => ({ kind, ratio }));
}

function pointOf({ instance, inputs }: Case, { kind, ratio }: Heights[number]): Point<Instance> {
  return { kind, height: levelled(ratio), instance, inputs };
}

function withInstances<From, To>(state: ClimberState<From>, convert: (from: From) => To): ClimberState<To> {
  const converted = (point: Point<From>) => ({ ...point, instance: convert(point.instance) });
  const { summits, here, climb } = state;
  return { summits: summits.map(converted), here: here && converted(here), climb: structuredClone(climb) };
}

/** Pairs with s = t, and repeats of a pair, add little. */
function countPairs({ pairs, graph }: Instance): number {
  const seen = new Set<number>();
  for (const [s, t] of pairs) if (s !== t) seen.add(Math.min(s, t) * graph.vertexCount + Math.max(s, t));
  return seen.size;
}
