import { parseInstance } from '../formats/json-instance.ts';
import type { Instance, InstanceJson } from '../instance/instance.ts';
import type { Case, InstanceSource, Space } from '../law/law.ts';
import { range } from '../support/lists.ts';
import { Random } from '../support/random.ts';

/** How high a case stands on each of the scales that apply to it. These floats only steer. */
export type Heights = readonly { readonly kind: string; readonly ratio: number }[];

interface Point<I> {
  readonly kind: string;
  readonly height: number;
  readonly instance: I;
  readonly inputs: unknown;
}

interface Walk {
  readonly temperature: number;
  /** A walk keeps at least this many pairs. Otherwise it slides onto the plateau of trivial instances. */
  readonly leastPairs: number;
  readonly patience: number;
  best: number;
  stepsLeft: number;
}

/** All that a climber knows, as plain data, so that another thread can go on with it. */
export interface ClimberState<I = InstanceJson> {
  /** The highest case of each kind. */
  readonly summits: Point<I>[];
  /** Before a walk: how many more starts to look at. The highest is `here`. */
  startsLeft: number;
  /** The first random choices behind the highest start, and behind the latest one. */
  choices?: { readonly best?: number[]; readonly latest: number[] };
  here?: Point<I>;
  walk?: Walk;
}

const TEMPERATURES = [0.001, 0.003, 0.01, 0.02, 0.04];
/** The steps without a new best after which a walk ends, for each pair but the first. */
const PATIENCE = [40, 100, 300];
const MANY_STARTS = 60;
/** A start's first choices fix its shape and sizes. The last starts before a walk keep most of the leader's. */
const CHOICES_KEPT = 12;
const STARTS_LIKE_LEADER = 35;
const MOST_KINDS = 200;

/**
 * Simulated annealing with restarts. Each walk follows one kind of height, from the best of some random starts or from
 * an earlier summit. The caller measures each case that is proposed, and keeps the exact record.
 */
export class Climber {
  private readonly state: ClimberState<Instance>;

  constructor(
    private readonly source: InstanceSource,
    private readonly space: Space,
    saved: ClimberState = { summits: [], startsLeft: MANY_STARTS },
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
    if (state.walk ? state.walk.stepsLeft-- <= 0 : state.startsLeft === 0) this.restart(random);
    const { here, walk } = state;
    for (let attempt = 0; attempt < 1000; attempt++) {
      const next = walk && here && attempt < 100 ? this.near(here, walk, random) : this.start(random);
      if (next) return next;
    }
    return undefined;
  }

  /** Takes the measure of the case that was last proposed. */
  learn(tried: Case, heights: Heights, random: Random): void {
    const { state } = this;
    const { here, walk } = state;
    this.note(tried, heights);
    const own = here ? heights.find(({ kind }) => kind === here.kind) : random.pick(heights);
    const point = own && pointOf(tried, own);
    if (!walk) {
      if (point && (!here || point.height > here.height)) {
        state.here = point;
        state.choices &&= { ...state.choices, best: state.choices.latest };
      }
      if (--state.startsLeft === 0 && state.here) this.walkFrom(state.here, random);
    } else if (point && here) {
      if (random.chance(chanceToStep(here, point, walk))) state.here = point;
      if (point.height > walk.best) [walk.best, walk.stepsLeft] = [point.height, walk.patience];
    }
  }

  /** Takes the measure of any case, which a later walk may then start from. */
  note(tried: Case, heights: Heights): void {
    const { summits } = this.state;
    if (tried.instance.pairs.length > (this.space.pairs ?? Infinity)) return;
    for (const own of heights) {
      const place = summits.findIndex(({ kind }) => kind === own.kind);
      if (place < 0 ? summits.length < MOST_KINDS : levelled(own.ratio) >= summits[place].height)
        summits[place < 0 ? summits.length : place] = pointOf(tried, own);
    }
  }

  private restart(random: Random): void {
    const { state } = this;
    state.walk = state.here = state.choices = undefined;
    if (this.knowsHeights && random.chance(0.4)) this.walkFrom(random.pick(state.summits), random);
    else state.startsLeft = random.chance(0.25) ? MANY_STARTS : 1;
  }

  private walkFrom(here: Point<Instance>, random: Random): void {
    const pairs = countPairs(here.instance);
    const patience = random.pick(PATIENCE) * Math.max(1, pairs - 1);
    const [temperature, leastPairs] = [random.pick(TEMPERATURES), pairs - random.pick([0, 1, 1, 2])];
    this.state.here = here;
    this.state.walk = { temperature, leastPairs, patience, best: here.height, stepsLeft: patience };
  }

  private start(random: Random): Case | undefined {
    const { state } = this;
    const best = state.choices?.best;
    const model = state.startsLeft <= STARTS_LIKE_LEADER ? best : undefined;
    const latest = range(CHOICES_KEPT).map((place) =>
      model && random.chance(0.85) ? model[place] : random.next(),
    );
    state.choices = { best, latest };
    let made = 0;
    const replaying = new Random(() => latest[made++] ?? random.next());
    return this.withFreshInputs(this.source.start(replaying, this.space), random);
  }

  private near(here: Case, { leastPairs }: Walk, random: Random): Case | undefined {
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

/** Level steps cross a plateau. More moves add edges than remove them, so unchecked they would only make it dense. */
function chanceToStep(from: Point<Instance>, to: Point<Instance>, { temperature }: Walk): number {
  if (to.height === from.height) return to.instance.graph.edgeCount > from.instance.graph.edgeCount ? 0.4 : 1;
  return Math.exp((to.height - from.height) / (temperature * Math.abs(from.height)));
}

/** Without this, a tight case whose ratio was rounded up would stand above all other tight ones. */
const levelled = (ratio: number) => (Math.abs(ratio - 1) < 1e-12 ? 1 : ratio);

function pointOf({ instance, inputs }: Case, { kind, ratio }: Heights[number]): Point<Instance> {
  return { kind, height: levelled(ratio), instance, inputs };
}

function withInstances<From, To>(state: ClimberState<From>, convert: (from: From) => To): ClimberState<To> {
  const converted = (point: Point<From>) => ({ ...point, instance: convert(point.instance) });
  const { summits, here, walk } = state;
  return {
    ...state,
    summits: summits.map(converted),
    here: here && converted(here),
    walk: walk && { ...walk },
  };
}

/** Pairs with s = t, and repeats of a pair, add little. */
function countPairs({ pairs, graph }: Instance): number {
  const seen = new Set<number>();
  for (const [s, t] of pairs) if (s !== t) seen.add(Math.min(s, t) * graph.vertexCount + Math.max(s, t));
  return seen.size;
}
