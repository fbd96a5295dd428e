import type { Instance } from '../instance/instance.ts';
import type { Random } from '../support/random.ts';

/** How high an instance stands on each of the scales that apply to it. Empty for one to pass over. */
export type Heights = readonly { readonly kind: string; readonly ratio: number }[];

export interface SearchSpace {
  start(random: Random): Instance;
  neighbour(instance: Instance, random: Random): Instance;
  /** The caller keeps the exact record. These floats only steer. */
  measure(instance: Instance): Promise<Heights>;
}

interface Walk {
  readonly kind: string;
  readonly temperature: number;
  /** A walk keeps at least this many pairs. Otherwise it slides onto the plateau of trivial instances. */
  readonly leastPairs: number;
  readonly patience: number;
  here: Instance;
  height: number;
  best: number;
  stepsLeft: number;
}

const TEMPERATURES = [0.001, 0.003, 0.01, 0.02, 0.04];
const MOST_KINDS = 200;

/** Simulated annealing with restarts. Each walk follows one kind of height, from a random start or an earlier summit. */
export class Climber {
  private readonly summits = new Map<string, { instance: Instance; height: number }>();
  private walk: Walk | undefined;

  constructor(
    private readonly space: SearchSpace,
    private readonly random: Random,
  ) {}

  /** Measures one instance. */
  async step(): Promise<void> {
    const { walk, random, space } = this;
    if (!walk || walk.stepsLeft-- <= 0) return this.restart();
    const next = space.neighbour(walk.here, random);
    if (countPairs(next) < walk.leastPairs) return;
    const height = (await this.measure(next)).find(({ kind }) => kind === walk.kind)?.ratio;
    if (height === undefined) return;
    // A level step is always taken, which is how a walk crosses a plateau.
    if (
      height < walk.height &&
      !random.chance(Math.exp((height - walk.height) / (walk.temperature * Math.abs(walk.height))))
    )
      return;
    [walk.here, walk.height] = [next, height];
    if (height > walk.best) [walk.best, walk.stepsLeft] = [height, walk.patience];
  }

  private async restart(): Promise<void> {
    const { random, space } = this;
    const summit =
      this.summits.size > 0 && random.chance(0.4) ? random.pick([...this.summits.values()]) : undefined;
    const here = summit?.instance ?? space.start(random);
    const heights = await this.measure(here);
    if (heights.length === 0) return;
    const { kind, ratio: height } = random.pick(heights);
    const patience = random.pick([40, 100, 300]) * Math.max(1, countPairs(here) - 1);
    const leastPairs = countPairs(here) - random.below(2);
    this.walk = {
      kind,
      temperature: random.pick(TEMPERATURES),
      leastPairs,
      patience,
      here,
      height,
      best: height,
      stepsLeft: patience,
    };
  }

  private async measure(instance: Instance): Promise<Heights> {
    const heights = await this.space.measure(instance);
    for (const { kind, ratio: height } of heights) {
      const summit = this.summits.get(kind);
      if (summit ? height >= summit.height : this.summits.size < MOST_KINDS)
        this.summits.set(kind, { instance, height });
    }
    return heights;
  }
}

/** Pairs with s = t, and repeats of a pair, add little. */
function countPairs({ pairs, graph }: Instance): number {
  return new Set(
    pairs.filter(([s, t]) => s !== t).map(([s, t]) => Math.min(s, t) * graph.vertexCount + Math.max(s, t)),
  ).size;
}
