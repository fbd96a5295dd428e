import { UnionFind } from '../src/graph/union-find.ts';
import type { Domain } from '../src/instance/domains.ts';
import type { Dice } from '../src/runner/dice.ts';
import { groupBy, range } from '../src/support/lists.ts';
import type { Link, Skeleton } from './shapes.ts';

/** Up to `count` pairs that the skeleton can join. */
export function drawPairs(
  dice: Dice,
  skeleton: Skeleton,
  vertexCount: number,
  count: number,
  domain: readonly Domain[],
): Link[] {
  const distinct = domain.includes('distinct-terminals');
  const components = new UnionFind(vertexCount);
  const degrees = new Int32Array(vertexCount);
  for (const [u, v] of skeleton.links) {
    components.union(u, v);
    degrees[u]++;
    degrees[v]++;
  }
  // Terminals on the outskirts leave Steiner vertices in the middle, which is where the bounds come apart.
  let order = dice.shuffled(range(vertexCount));
  if (dice.chance(0.5)) order = order.toSorted((a, b) => degrees[a] - degrees[b]);
  const parts = [...groupBy(order, (vertex) => components.find(vertex)).values()];
  if (parts.length > 1 && dice.chance(0.5)) parts.splice(dice.below(parts.length), 1);

  const rooted = domain.includes('rooted') || skeleton.root !== undefined || dice.chance(0.12);
  let pairs = rooted ? rootedPairs(dice, parts[0], count) : spreadPairs(dice, parts, count, distinct);
  if (distinct) return pairs;
  if (skeleton.ends && !rooted && dice.chance(0.8)) pairs = [skeleton.ends, ...pairs.slice(1)];
  if (dice.chance(0.12)) pairs = withOneReplaced(dice, pairs, () => dice.pick(pairs));
  if (dice.chance(0.1)) pairs = withOneReplaced(dice, pairs, ([s]) => [s, s]);
  return dice.shuffled(pairs);
}

function withOneReplaced(dice: Dice, pairs: Link[], replacement: (old: Link) => Link): Link[] {
  const index = dice.below(pairs.length);
  return pairs.length === 0 ? pairs : pairs.with(index, replacement(pairs[index]));
}

function rootedPairs(dice: Dice, part: readonly number[], count: number): Link[] {
  const [root, ...others] = dice.shuffled(part.slice(0, count + 1));
  return others.map((other) => [root, other]);
}

function spreadPairs(
  dice: Dice,
  parts: readonly (readonly number[])[],
  count: number,
  distinct: boolean,
): Link[] {
  const apart = distinct || dice.chance(0.6);
  const unused = parts.map((part) => dice.shuffled(part.slice(0, 2 * count)));
  return range(count).flatMap((): Link[] => {
    const index = dice.below(parts.length);
    const [s, t] =
      apart && unused[index].length >= 2
        ? unused[index].splice(0, 2)
        : distinct
          ? []
          : dice.shuffled(parts[index]);
    return s === undefined ? [] : [[s, t ?? s]];
  });
}
