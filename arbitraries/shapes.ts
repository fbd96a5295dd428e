import type { Dice } from '../src/runner/dice.ts';
import { range, subsetsOf } from '../src/support/lists.ts';

export type Link = readonly [u: number, v: number];

/** A graph on the vertices 0 to n − 1, with whatever its shape has to say about costs and terminals. */
export interface Skeleton {
  readonly links: readonly Link[];
  readonly lengths?: readonly number[];
  readonly root?: number;
  /** Two vertices that are worth making a pair. */
  readonly ends?: Link;
  /** Set where the shape shows little otherwise. */
  readonly pairs?: 'few' | 'many';
}

const path = (n: number): Link[] => range(n - 1).map((vertex) => [vertex, vertex + 1]);
const clique = (n: number): Link[] => [...subsetsOf(n, 2)].map(([u, v]) => [u, v]);
const tree = (dice: Dice, n: number): Link[] =>
  range(n - 1).map((vertex) => [dice.below(vertex + 1), vertex + 1]);

function withChords(dice: Dice, links: readonly Link[], n: number, count: number): Link[] {
  const taken = new Set(links.map(([u, v]) => Math.min(u, v) * n + Math.max(u, v)));
  return [...links, ...dice.shuffled(clique(n).filter(([u, v]) => !taken.has(u * n + v))).slice(0, count)];
}

const sparse = (dice: Dice, n: number) =>
  withChords(dice, tree(dice, n), n, dice.between(1, Math.ceil(n / 2)));

/** Past this many vertices, a dense shape stays short of being complete. */
const LARGEST_CLIQUE = 9;

export const SHAPES = {
  tree: (dice, n) => ({ links: tree(dice, n) }),
  star(dice, n) {
    const hubs = dice.between(1, Math.min(3, n - 1));
    return { links: range(n - 1).map((vertex) => [dice.below(Math.min(hubs, vertex + 1)), vertex + 1]) };
  },
  cycle: (_, n) => ({ links: n < 3 ? path(n) : [...path(n), [n - 1, 0]] }),
  clique: (_, n) => ({ links: clique(Math.min(n, LARGEST_CLIQUE)) }),
  grid(dice, n) {
    const width = dice.between(2, Math.max(2, Math.floor(Math.sqrt(n))));
    const across = path(n).filter(([, v]) => v % width !== 0);
    return {
      links: [...across, ...range(Math.max(0, n - width)).map((vertex): Link => [vertex, vertex + width])],
    };
  },
  sparse: (dice, n) => ({ links: sparse(dice, n) }),
  dense: (dice, n) => ({ links: withChords(dice, tree(dice, n), n, dice.between(n, 2 * n)) }),
  euclidean(dice, n) {
    const points = range(n).map(() => [dice.below(12), dice.below(12)]);
    const links = withChords(dice, tree(dice, n), n, 2 * n);
    const lengths = links.map(([u, v]) =>
      Math.ceil(Math.hypot(points[u][0] - points[v][0], points[u][1] - points[v][1])),
    );
    return { links, lengths };
  },
  rooted: (dice, n) => ({ links: sparse(dice, n), root: 0 }),
  'path-with-shortcut'(dice, n) {
    const steps = path(n).map(() => dice.pick([1, 1, 1, 2, 3]));
    if (n < 3) return { links: path(n), lengths: steps };
    // The shortcut is about as long as the way round, so that the number of edges misleads.
    const [from, to] = dice.chance(0.6) ? [0, n - 1] : [dice.below(n - 2), n - 1];
    const around = steps.slice(from, to).reduce((total, step) => total + step, 0);
    const shortcut = Math.max(1, around + dice.pick([-2, -1, 0, 1, 1, 2, around]));
    return { links: [...path(n), [from, to]], lengths: [...steps, shortcut], ends: [0, n - 1] };
  },
  // Terminals on legs around a cheap ring: the way from one to another is tied between the two sides.
  'ring-with-legs'(dice, n) {
    if (n < 5) return { links: path(n) };
    const size = dice.between(Math.min(4, n - 2), Math.max(3, Math.min(7, Math.floor(0.6 * n))));
    const ring: Link[] = [...path(size), [size - 1, 0]];
    const legs = range(n - size).map((leg): Link => [
      dice.chance(0.7) ? leg % size : dice.below(size),
      size + leg,
    ]);
    const [around, longest] = [dice.pick([0, 0, 0, 1]), dice.pick([1, 2, 4, 9])];
    return {
      links: [...ring, ...legs],
      lengths: [...ring.map(() => around), ...legs.map(() => dice.between(1, longest))],
      pairs: 'many',
    };
  },
  // One long edge, and branches that the moats of its ends only just cover: what pruning is for.
  broom(dice, n) {
    const radius = dice.between(3, 9);
    const [links, lengths, depths] = [path(2), [2 * radius], [0, 0]];
    for (let vertex = 2; vertex < n; vertex++) {
      const parent = vertex > 2 && dice.chance(0.5) ? vertex - 1 : dice.below(2);
      const length =
        parent < 2
          ? dice.between(radius - 2, radius - 1)
          : Math.max(1, Math.floor((radius - depths[parent]) / 2));
      links.push([parent, vertex]);
      lengths.push(length);
      depths.push(depths[parent] + length);
    }
    return { links, lengths, ends: [0, 1], pairs: 'few' };
  },
  components(dice, n) {
    if (n < 4) return { links: path(n) };
    const first = dice.between(2, n - 2);
    return {
      links: [
        ...sparse(dice, first),
        ...sparse(dice, n - first).map(([u, v]): Link => [u + first, v + first]),
      ],
    };
  },
} satisfies Record<string, (dice: Dice, n: number) => Skeleton>;

export type Shape = keyof typeof SHAPES;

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
];
