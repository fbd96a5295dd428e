import type { Arbitrary } from 'fast-check';
import * as z from 'zod';
import { Rational, type RationalLike } from '../../src/core/exact/rational.ts';
import { type Domain, DOMAINS } from '../../src/core/instance/domains.ts';
import {
  type Draft,
  type DraftEdge,
  type DraftPair,
  letterName,
  linkKey,
} from '../../src/core/instance/draft.ts';
import { Instance } from '../../src/core/instance/instance.ts';
import { InputError } from '../../src/core/support/errors.ts';
import { range } from '../../src/core/support/lists.ts';
import type { Random } from '../../src/core/support/random.ts';
import { aPositiveRational, listOf } from '../../src/formats/strict.ts';
import type { Space } from '../../src/law/law.ts';
import { isInside } from '../../src/law/local-search/space.ts';
import { drawn } from '../fast-check.ts';
import { shrinkInstance } from '../shrink/shrink.ts';
import { drawCosts, withCostsUpTo } from './costs.ts';
import { drawPairs, pairsWithin } from './pairs.ts';
import { MISLEADING_SHAPES, type Shape, SHAPE_WEIGHTS, SHAPES } from './shapes.ts';
import type { Link, Skeleton } from './skeleton.ts';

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

export const INSTANCE_OPTIONS = {
  vertices: z.int().min(2).max(2000),
  pairs: z.int().min(1),
  shapes: listOf(z.enum(SHAPE_WEIGHTS.map(([, shape]) => shape))).refine(
    ({ length }) => length > 0,
    'it is empty',
  ),
  domain: listOf(z.enum(DOMAINS)),
  maxCost: aPositiveRational,
};

const NEEDS_ROOM: readonly Shape[] = ['path-with-shortcut', 'ring-with-legs', 'broom', ...MISLEADING_SHAPES];

export const DEFAULT_SIZE = { vertices: 14, pairs: 7 } as const;

/** Instances of every shape, which shrink as graphs. */
export function anyInstance(options: InstanceOptions = {}): Arbitrary<Instance> {
  return shrinkingAsGraph((random) => drawDraft(random, options), options);
}

type Limits = Pick<InstanceOptions, 'domain' | 'maxCost'>;

function spaceOf({ domain = [], maxCost }: Limits): Space {
  return { domain, maxCost: maxCost === undefined ? undefined : Rational.from(maxCost) };
}

/** Draws until the limits are met. */
export function drawWithin(draw: (random: Random) => Draft, random: Random, limits: Limits): Instance {
  const space = spaceOf(limits);
  for (let attempt = 0; attempt < 2000; attempt++) {
    const instance = Instance.repaired(withCostsUpTo(draw(random), space.maxCost));
    if (isInside(instance, space)) return instance;
  }
  const costs = space.maxCost ? ` with no cost above ${space.maxCost}` : '';
  throw new InputError(`no instance could be drawn in the domain ${space.domain.join(', ')}${costs}`);
}

/** Draws within the limits, and shrinks within them. */
export function shrinkingAsGraph(draw: (random: Random) => Draft, limits: Limits = {}): Arbitrary<Instance> {
  const space = spaceOf(limits);
  return drawn((random) => drawWithin(draw, random, space), {
    accepts: (value): value is Instance => value instanceof Instance,
    shrinker: (instance, resume) => shrinkInstance(instance, resume, (smaller) => isInside(smaller, space)),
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

function drawPairCount(random: Random, amount: Skeleton['pairs'], most: number): number {
  if (amount === 'many') return random.between(Math.ceil(most / 2), most);
  return amount === 'few' ? Math.min(random.pick([1, 1, 2]), most) : drawSize(random, 1, 4, most);
}

/** A cycle at no cost ties many paths at once, which zeros scattered at random seldom do. */
function withZeroCycle(edges: readonly DraftEdge[], cycle: readonly string[]): DraftEdge[] {
  const free = cycle.map((u, place): DraftEdge => [u, cycle[(place + 1) % cycle.length], Rational.ZERO]);
  const replaced = new Set(free.map(([u, v]) => linkKey(u, v)));
  return [...edges.filter(([u, v]) => !replaced.has(linkKey(u, v))), ...free];
}

/** A shape as it was designed, on at most n vertices, with its own lengths and pairs if it has any. */
export function drawPlainShape(random: Random, shape: Shape, options: InstanceOptions, n: number): Draft {
  const { pairs = DEFAULT_SIZE.pairs } = options;
  const skeleton: Skeleton = SHAPES[shape](random, Math.max(2, n), pairs);
  return skeleton.ownPairs?.length
    ? draftOf(random, skeleton, n, options)
    : drawDraft(random, { ...options, vertices: n, shapes: [shape] });
}

/** A skeleton on at most n vertices, under random names and with its edges in a random order. */
export function draftOf(random: Random, skeleton: Skeleton, n: number, options: InstanceOptions): Draft {
  const { links, lengths, ownPairs = [] } = skeleton;
  const { pairs = DEFAULT_SIZE.pairs, domain = [] } = options;
  const names = random.shuffled(range(n)).map(letterName);
  return {
    edges: random.shuffled(
      links.map(([u, v], edge) => [names[u], names[v], Rational.of(lengths?.[edge] ?? 1)]),
    ),
    pairs: pairsWithin(ownPairs, domain, pairs).map(([s, t]) => [names[s], names[t]]),
  };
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
    mostPairs,
  );
  const count = skeleton.links.reduce((most, [u, v]) => Math.max(most, u, v), 0) + 1;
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

  const amount = skeleton.pairs ?? (random.chance(plateau ? 0.6 : 0.05) ? 'many' : undefined);
  const wanted = random.chance(0.005) ? 0 : Math.min(drawPairCount(random, amount, mostPairs), count + 1);
  const chosen =
    skeleton.ownPairs && random.chance(0.8)
      ? pairsWithin(skeleton.ownPairs, domain, mostPairs)
      : drawPairs(random, skeleton, count, wanted, domain);
  const pairs = chosen.map(([s, t]): DraftPair => [names[s], names[t]]);
  if (pairs.length > 0 && count < vertices && random.chance(0.015))
    pairs[random.below(pairs.length)] = [letterName(count), letterName(count)];
  return {
    edges: random.shuffled(edges).map(([u, v, cost]) => (random.chance(0.5) ? [u, v, cost] : [v, u, cost])),
    pairs,
  };
}
