import type { Instance } from '../instance/instance.ts';
import type { Dice } from './dice.ts';

/** How high an instance stands on each of the scales that apply to it. Empty for one to pass over. */
export type Heights = readonly { readonly kind: string; readonly ratio: number }[];

export interface Terrain {
  start(dice: Dice): Instance;
  neighbour(instance: Instance, dice: Dice): Instance;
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
    private readonly terrain: Terrain,
    private readonly dice: Dice,
  ) {}

  /** Measures one instance. */
  async step(): Promise<void> {
    const { walk, dice, terrain } = this;
    if (!walk || walk.stepsLeft-- <= 0) return this.restart();
    const next = terrain.neighbour(walk.here, dice);
    if (countPairs(next) < walk.leastPairs) return;
    const height = (await this.measure(next)).find(({ kind }) => kind === walk.kind)?.ratio;
    if (height === undefined) return;
    // A level step is always taken, which is how a walk crosses a plateau.
    if (
      height < walk.height &&
      !dice.chance(Math.exp((height - walk.height) / (walk.temperature * Math.abs(walk.height))))
    )
      return;
    [walk.here, walk.height] = [next, height];
    if (height > walk.best) [walk.best, walk.stepsLeft] = [height, walk.patience];
  }

  private async restart(): Promise<void> {
    const { dice, terrain } = this;
    const summit =
      this.summits.size > 0 && dice.chance(0.4) ? dice.pick([...this.summits.values()]) : undefined;
    const here = summit?.instance ?? terrain.start(dice);
    const heights = await this.measure(here);
    if (heights.length === 0) return;
    const { kind, ratio: height } = dice.pick(heights);
    const patience = dice.pick([40, 100, 300]) * Math.max(1, countPairs(here) - 1);
    const leastPairs = countPairs(here) - dice.below(2);
    this.walk = {
      kind,
      temperature: dice.pick(TEMPERATURES),
      leastPairs,
      patience,
      here,
      height,
      best: height,
      stepsLeft: patience,
    };
  }

  private async measure(instance: Instance): Promise<Heights> {
    const heights = await this.terrain.measure(instance);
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
