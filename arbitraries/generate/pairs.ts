import { UnionFind } from '../../src/core/graph/union-find.ts';
import type { Domain } from '../../src/core/instance/domains.ts';
import { groupBy, range } from '../../src/core/support/lists.ts';
import type { Random } from '../../src/core/support/random.ts';
import type { Link, Skeleton } from './skeleton.ts';

/** Up to `count` pairs that the skeleton can join. */
export function drawPairs(
  random: Random,
  skeleton: Skeleton,
  vertexCount: number,
  count: number,
  domain: readonly Domain[],
): Link[] {
  const distinct = domain.includes('distinct-terminals');
  const components = new UnionFind(vertexCount, skeleton.links);
  const degrees = new Int32Array(vertexCount);
  for (const link of skeleton.links) for (const end of link) degrees[end]++;
  // Terminals on the outskirts leave Steiner vertices in the middle, which is where the bounds come apart.
  let order = random.shuffled(range(vertexCount));
  if (random.chance(0.5)) order = order.toSorted((a, b) => degrees[a] - degrees[b]);
  const parts = [...groupBy(order, (vertex) => components.find(vertex)).values()];
  if (parts.length > 1 && random.chance(0.5)) parts.splice(random.below(parts.length), 1);

  const rooted = domain.includes('rooted') || skeleton.root !== undefined || random.chance(0.12);
  let pairs = rooted ? rootedPairs(random, parts[0], count) : spreadPairs(random, parts, count, distinct);
  if (distinct) return pairs;
  if (skeleton.ends && !rooted && random.chance(0.8)) pairs = [skeleton.ends, ...pairs.slice(1)];
  if (random.chance(0.12)) pairs = withOneReplaced(random, pairs, () => random.pick(pairs));
  if (random.chance(0.1)) pairs = withOneReplaced(random, pairs, ([s]) => [s, s]);
  return random.shuffled(pairs);
}

/** A shape's own pairs, changed no more than the domain asks. */
export function pairsWithin(
  pairs: readonly Link[],
  domain: readonly Domain[],
  most: number,
): readonly Link[] {
  if (domain.includes('rooted')) {
    const [root, ...others] = new Set(pairs.flat());
    return others.slice(0, most).map((other) => [root, other]);
  }
  if (!domain.includes('distinct-terminals')) return pairs;
  const taken = new Set<number>();
  return pairs.filter(([s, t]) => !taken.has(s) && !taken.has(t) && taken.add(s).add(t));
}

function withOneReplaced(random: Random, pairs: Link[], replacement: (old: Link) => Link): Link[] {
  const index = random.below(pairs.length);
  return pairs.length === 0 ? pairs : pairs.with(index, replacement(pairs[index]));
}

function rootedPairs(random: Random, part: readonly number[], count: number): Link[] {
  const [root, ...others] = random.shuffled(part.slice(0, count + 1));
  return others.map((other) => [root, other]);
}

function spreadPairs(
  random: Random,
  parts: readonly (readonly number[])[],
  count: number,
  distinct: boolean,
): Link[] {
  const apart = distinct || random.chance(0.6);
  const unused = parts.map((part) => random.shuffled(part.slice(0, 2 * count)));
  return range(count).flatMap((): Link[] => {
    const index = random.below(parts.length);
    const [s, t] =
      apart && unused[index].length >= 2
        ? unused[index].splice(0, 2)
        : distinct
          ? []
          : random.shuffled(parts[index]);
    return s === undefined ? [] : [[s, t ?? s]];
  });
}
