import { range } from '../../src/core/support/lists.ts';
import type { Random } from '../../src/core/support/random.ts';
import { clusters, detour, shortcuts, trunk } from './misleading-shapes.ts';
import { clique, cycle, type Link, path, type Skeleton, tree, withChords } from './skeleton.ts';

const sparse = (random: Random, n: number) =>
  withChords(random, tree(random, n), n, random.between(1, Math.ceil(n / 2)));

/** Past this many vertices, a dense shape stays short of being complete. */
const LARGEST_CLIQUE = 9;

export const SHAPES = {
  tree: (random, n) => ({ links: tree(random, n) }),
  star(random, n) {
    const hubs = random.between(1, Math.min(3, n - 1));
    return { links: range(n - 1).map((vertex) => [random.below(Math.min(hubs, vertex + 1)), vertex + 1]) };
  },
  cycle: (_, n) => ({ links: cycle(n) }),
  clique: (_, n) => ({ links: clique(Math.min(n, LARGEST_CLIQUE)) }),
  grid(random, n) {
    const width = random.between(2, Math.max(2, Math.floor(Math.sqrt(n))));
    const across = path(n).filter(([, v]) => v % width !== 0);
    return {
      links: [...across, ...range(Math.max(0, n - width)).map((vertex): Link => [vertex, vertex + width])],
    };
  },
  sparse: (random, n) => ({ links: sparse(random, n) }),
  dense: (random, n) => ({ links: withChords(random, tree(random, n), n, random.between(n, 2 * n)) }),
  euclidean(random, n) {
    const points = range(n).map(() => [random.below(12), random.below(12)]);
    const links = withChords(random, tree(random, n), n, 2 * n);
    const lengths = links.map(([u, v]) =>
      Math.ceil(Math.hypot(points[u][0] - points[v][0], points[u][1] - points[v][1])),
    );
    return { links, lengths };
  },
  rooted: (random, n) => ({ links: sparse(random, n), root: 0 }),
  'path-with-shortcut'(random, n) {
    const steps = path(n).map(() => random.pick([1, 1, 1, 2, 3]));
    if (n < 3) return { links: path(n), lengths: steps };
    // The shortcut is about as long as the way round, so that the number of edges misleads.
    const [from, to] = random.chance(0.6) ? [0, n - 1] : [random.below(n - 2), n - 1];
    const around = steps.slice(from, to).reduce((total, step) => total + step, 0);
    const shortcut = Math.max(1, around + random.pick([-2, -1, 0, 1, 1, 2, around]));
    return { links: [...path(n), [from, to]], lengths: [...steps, shortcut], ends: [0, n - 1] };
  },
  // Terminals on legs around a cheap ring: the way from one to another is tied between the two sides.
  'ring-with-legs'(random, n) {
    if (n < 5) return { links: path(n) };
    const size = random.between(Math.min(4, n - 2), Math.max(3, Math.min(7, Math.floor(0.6 * n))));
    const ring: Link[] = [...path(size), [size - 1, 0]];
    const legs = range(n - size).map((leg): Link => [
      random.chance(0.7) ? leg % size : random.below(size),
      size + leg,
    ]);
    const around = random.pick([0, 0, 0, 1]);
    const longest = random.pick([1, 2, 4, 9]);
    return {
      links: [...ring, ...legs],
      lengths: [...ring.map(() => around), ...legs.map(() => random.between(1, longest))],
      pairs: 'many',
    };
  },
  // One long edge, and branches that the moats of its ends only just cover: what pruning is for.
  broom(random, n) {
    const radius = random.between(3, 9);
    const links = path(2);
    const lengths = [2 * radius];
    const depths = [0, 0];
    for (let vertex = 2; vertex < n; vertex++) {
      const parent = vertex > 2 && random.chance(0.5) ? vertex - 1 : random.below(2);
      const length =
        parent < 2
          ? random.between(radius - 2, radius - 1)
          : Math.max(1, Math.floor((radius - depths[parent]) / 2));
      links.push([parent, vertex]);
      lengths.push(length);
      depths.push(depths[parent] + length);
    }
    return { links, lengths, ends: [0, 1], pairs: 'few' };
  },
  components(random, n) {
    if (n < 4) return { links: path(n) };
    const first = random.between(2, n - 2);
    return {
      links: [
        ...sparse(random, first),
        ...sparse(random, n - first).map(([u, v]): Link => [u + first, v + first]),
      ],
    };
  },
  detour,
  trunk,
  shortcuts,
  clusters,
} satisfies Record<string, (random: Random, n: number, mostPairs: number) => Skeleton>;

export type Shape = keyof typeof SHAPES;

export const MISLEADING_SHAPES: readonly Shape[] = ['detour', 'trunk', 'shortcuts', 'clusters'];

export const SHAPE_WEIGHTS: readonly (readonly [number, Shape])[] = [
  [3, 'tree'],
  [3, 'star'],
  [3, 'cycle'],
  [2, 'clique'],
  [3, 'grid'],
  [4, 'sparse'],
  [3, 'dense'],
  [2, 'euclidean'],
  [2, 'rooted'],
  [3, 'path-with-shortcut'],
  [4, 'ring-with-legs'],
  [2, 'broom'],
  [3, 'components'],
  ...MISLEADING_SHAPES.map((shape) => [1.5, shape] as const),
];
