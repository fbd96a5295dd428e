import { range } from '../../src/core/support/lists.ts';
import type { Random } from '../../src/core/support/random.ts';
import { cycle, Distances, type Link, path, type Skeleton, tree, withChords } from './skeleton.ts';

// Shapes on which what is cheapest nearby is dear in all. Random instances rarely have a bad ratio; these often do.
// Each makes its main choices first, since those are what a search varies among its starts.

type Weighted = readonly [u: number, v: number, length: number];

/** The length of a dear edge. It leaves room for cheap edges and for near ties in whole numbers. */
const drawUnit = (random: Random) => random.pick([20, 40, 100]);

/** Mostly just below the length, but also tied with it or just above. */
const drawOffset = (random: Random) => random.pick([-1, -1, -1, -1, -2, -3, 0, 1]);

const skeletonOf = (edges: readonly Weighted[], ownPairs: readonly Link[]): Skeleton => ({
  links: edges.map(([u, v]) => [u, v]),
  lengths: edges.map(([, , length]) => Math.max(1, length)),
  ownPairs,
});

/** A pair with an edge of its own, and a long way round on which every step is cheaper. Close pairs may lie on it. */
export function detour(random: Random, n: number, mostPairs: number): Skeleton {
  if (n < 3) return { links: path(n) };
  const unit = drawUnit(random);
  const step = Math.round(unit * random.pick([1, 1, 1, 1 / 2, 1 / 3, 2])) + drawOffset(random);
  const stops = random.pick(['none', 'close pairs', 'close pairs', 'any']);
  const pairs: Link[] = [[0, n - 1]];
  const edges = path(n).map(([u, v]): Weighted => {
    const close = stops === 'any' ? random.chance(0.4) : stops === 'close pairs' && u % 2 === 1 && v < n - 1;
    if (!close || pairs.length >= mostPairs) return [u, v, step];
    pairs.push([u, v]);
    return [u, v, 1];
  });
  return skeletonOf([...edges, [0, n - 1, unit]], random.chance(0.5) ? pairs : pairs.toReversed());
}

/** Pairs that could all share one trunk, each with a way of its own that is a little shorter. */
export function trunk(random: Random, n: number, mostPairs: number): Skeleton {
  if (n < 4) return { links: path(n) };
  const unit = drawUnit(random);
  const leg = random.pick([1, 1, 1, 2, unit / 10, unit / 2]);
  const rooted = random.chance(0.4);
  const chained = random.chance(0.3);
  const count = Math.min(mostPairs, rooted ? n - 2 : Math.floor((n - 2) / 2));
  const pairs = range(count).map((pair): Link => (rooted ? [0, pair + 2] : [2 * pair + 2, 2 * pair + 3]));
  const own = unit + drawOffset(random) + (random.chance(0.5) ? 0 : leg * (rooted ? 1 : 2));
  const edges = pairs.flatMap(([s, t], pair): Weighted[] => {
    const [left, right] = chained && pair > 0 ? pairs[pair - 1] : [0, 1];
    return [...(rooted ? [] : [[left, s, leg] as const]), [right, t, leg], [s, t, own]];
  });
  return skeletonOf([[0, 1, unit], ...edges], pairs);
}

/** A tree that serves every pair, and for each pair a shortcut that nearly ties with the best way so far. */
export function shortcuts(random: Random, n: number, mostPairs: number): Skeleton {
  if (n < 4) return { links: path(n) };
  const unit = drawUnit(random);
  const even = random.chance(0.7);
  const offset = drawOffset(random);
  // Earlier shortcuts may count as bought, as they do for a method that takes the pairs in turn.
  const bought = random.chance(0.8);
  const rooted = random.chance(0.25);
  const choices = random.pick([1, 6, 60, 60]);
  const edges = (random.chance(0.65) ? path(n) : tree(random, n)).map(([u, v]): Weighted => [
    u,
    v,
    even ? unit : random.pick([1, unit, random.between(1, 2 * unit)]),
  ]);
  const distances = new Distances(n);
  for (const edge of edges) distances.join(...edge);

  const pairs: Link[] = [];
  for (let left = Math.min(mostPairs, n - 1); left > 0; left--) {
    const [s, t] = distances.farthest(
      range(choices).map(() => [rooted ? 0 : random.below(n), random.below(n)]),
    );
    if (s === t) continue;
    const length = Math.max(1, distances.between([s, t]) + offset);
    pairs.push([s, t]);
    if (!edges.some(([u, v]) => u + v === s + t && (u === s || u === t))) edges.push([s, t, length]);
    distances.join(s, t, bought ? 0 : length);
  }
  return skeletonOf(edges, pairs);
}

/** Tight clusters that lie far apart. Most pairs stay within one, and need none of the long edges. */
export function clusters(random: Random, n: number, mostPairs: number): Skeleton {
  if (n < 4) return { links: path(n) };
  const unit = drawUnit(random);
  const size = n >= 9 && random.chance(0.3) ? 3 : 2;
  const count = Math.floor(n / size);
  const member = (cluster: number) => cluster * size + random.below(size);
  const inner = range(count).flatMap((cluster) =>
    path(size).map(([u, v]): Weighted => [cluster * size + u, cluster * size + v, random.between(1, 2)]),
  );
  const between = withChords(random, cycle(count), count, random.pick([0, 0, 1, 2])).map(
    ([a, b]): Weighted => [member(a), member(b), unit + random.between(-2, 2)],
  );
  const dearest = between.toSorted((a, b) => b[2] - a[2]).slice(0, random.pick([0, 1, 1, 2]));
  const within = range(count).map((cluster): Link => [cluster * size, cluster * size + size - 1]);
  const pairs = [...dearest.map(([u, v]): Link => [u, v]), ...within].slice(0, mostPairs);
  return skeletonOf([...inner, ...between], random.shuffled(pairs));
}
