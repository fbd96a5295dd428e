import type { Arbitrary } from 'fast-check';
import { match } from 'ts-pattern';
import { Rational, type RationalLike } from '../../src/exact/rational.ts';
import { type Domain, outsideOf } from '../../src/instance/domains.ts';
import { type Draft, type DraftEdge, type DraftPair, letterName, linkKey } from '../../src/instance/draft.ts';
import { Instance } from '../../src/instance/instance.ts';
import { InputError } from '../../src/support/errors.ts';
import { range } from '../../src/support/lists.ts';
import type { Random } from '../../src/support/random.ts';
import { drawn } from '../fast-check.ts';
import { shrinkInstance } from '../shrink/shrink.ts';
import { drawCosts } from './costs.ts';
import { drawPairs } from './pairs.ts';
import { type Link, type Shape, SHAPE_WEIGHTS, SHAPES, type Skeleton } from './shapes.ts';

export interface InstanceOptions {
  /** At most this many; 14 by default. */
  readonly vertices?: number;
  /** At most this many; 7 by default. */
  readonly pairs?: number;
  /** The shapes to start from. Shrinking may leave them. */
  readonly shapes?: readonly Shape[];
  /** Holds while shrinking too. */
  readonly domain?: readonly Domain[];
  /** No cost is above this, while shrinking too. */
  readonly maxCost?: RationalLike;
}

const NEEDS_ROOM: readonly Shape[] = ['path-with-shortcut', 'ring-with-legs', 'broom'];

export const DEFAULT_SIZE = { vertices: 14, pairs: 7 } as const;

/** Instances of every shape, which shrink as graphs. */
export function anyInstance(options: InstanceOptions = {}): Arbitrary<Instance> {
  return shrinkingAsGraph((random) => drawDraft(random, options), options.domain);
}

/** Draws until the domain is met, and shrinks within it. */
export function shrinkingAsGraph(
  draw: (random: Random) => Draft,
  domain: readonly Domain[] = [],
): Arbitrary<Instance> {
  const allowed = (instance: Instance) => outsideOf(instance, domain) === undefined;
  const drawAllowed = (random: Random) => {
    for (let attempt = 0; attempt < 2000; attempt++) {
      const instance = Instance.repaired(draw(random));
      if (allowed(instance)) return instance;
    }
    throw new InputError(`no instance could be drawn in the domain ${domain.join(', ')}`);
  };
  return drawn(drawAllowed, {
    accepts: (value): value is Instance => value instanceof Instance,
    shrinker: (instance, resume) => shrinkInstance(instance, resume, allowed),
  });
}

/** Mostly small, since small instances are quick and full of ties, but with a steady share near the limit. */
function drawSize(random: Random, least: number, typical: number, most: number): number {
  const [low, high] = random.weighted([
    [1, [least, least + 1]],
    [10, [least + 1, typical]],
    [5, [typical, 2 * typical]],
    [3, [Math.ceil(0.8 * Math.min(most, 2 * typical)), most]],
  ]);
  return random.between(Math.min(low, most), Math.min(high, most));
}

/** A cycle at no cost ties many paths at once, which zeros scattered at random seldom do. */
function withZeroCycle(edges: readonly DraftEdge[], cycle: readonly string[]): DraftEdge[] {
  const free = cycle.map((u, place): DraftEdge => [u, cycle[(place + 1) % cycle.length], Rational.ZERO]);
  const replaced = new Set(free.map(([u, v]) => linkKey(u, v)));
  return [...edges.filter(([u, v]) => !replaced.has(linkKey(u, v))), ...free];
}

export function drawDraft(random: Random, options: InstanceOptions): Draft {
  const {
    vertices = DEFAULT_SIZE.vertices,
    pairs: mostPairs = DEFAULT_SIZE.pairs,
    shapes,
    domain = [],
  } = options;
  const shape = shapes ? random.pick(shapes) : random.weighted(SHAPE_WEIGHTS);
  const size = () => drawSize(random, 2, 7, Math.max(2, vertices));
  const skeleton: Skeleton = SHAPES[shape](
    random,
    NEEDS_ROOM.includes(shape) ? Math.max(size(), size()) : size(),
  );
  const count = Math.max(...skeleton.links.flat()) + 1;
  const names = random.shuffled(range(count)).map(letterName);

  const costs = drawCosts(random, skeleton.links.length, domain, skeleton.lengths);
  let edges = skeleton.links.map(([u, v], edge): DraftEdge => [names[u], names[v], costs[edge]]);
  const plateau = !domain.includes('positive-costs') && count >= 3 && random.chance(0.12);
  if (plateau) edges = withZeroCycle(edges, random.shuffled(names).slice(0, random.between(3, 6)));
  if (!domain.includes('simple')) {
    const extra = (chance: number, link: () => Link) => {
      for (let added = 0; added < 3 && random.chance(added === 0 ? chance : 0.4); added++) {
        const [u, v] = link();
        edges.push([names[u], names[v], random.pick(costs).mul(random.pick([1, 1, 2, 3]))]);
      }
    };
    extra(0.2, () => random.pick(skeleton.links));
    extra(0.1, () => ((vertex) => [vertex, vertex] as const)(random.below(count)));
  }

  const usual = match(skeleton.pairs ?? (random.chance(plateau ? 0.6 : 0.05) ? 'many' : undefined))
    .with('many', () => random.between(Math.ceil(mostPairs / 2), mostPairs))
    .with('few', () => Math.min(random.pick([1, 1, 2]), mostPairs))
    .with(undefined, () => drawSize(random, 1, 4, mostPairs))
    .exhaustive();
  const wanted = random.chance(0.005) ? 0 : Math.min(usual, count + 1);
  const pairs = drawPairs(random, skeleton, count, wanted, domain).map(([s, t]): DraftPair => [
    names[s],
    names[t],
  ]);
  if (pairs.length > 0 && count < vertices && random.chance(0.015))
    pairs[random.below(pairs.length)] = [letterName(count), letterName(count)];
  return {
    edges: random.shuffled(edges).map(([u, v, cost]) => (random.chance(0.5) ? [u, v, cost] : [v, u, cost])),
    pairs,
  };
}
