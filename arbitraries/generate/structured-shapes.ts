import { distinct, filled, range } from '../../src/core/support/lists.ts';
import type { Random } from '../../src/core/support/random.ts';
import { cycle, Distances, type Link, path, type Skeleton, tree, withChords } from './skeleton.ts';

// Families in which large gaps and ratios are known to lie. Small changes to a random graph seldom lead into them.

/** It leaves room for near ties in whole numbers. */
const UNIT = 10;

/** A root, a vertex for each set, and a terminal for each element, joined to the sets that hold it. */
function setCover(random: Random, n: number, mostPairs: number): Skeleton {
  const elements = random.between(2, Math.max(2, Math.min(n - 3, 2 * mostPairs)));
  const sets = n - 1 - elements;
  const degree = random.between(2, 3);
  const setCost = random.between(1, 2);
  const elementCost = random.between(1, 2);
  const members = range(elements).map((element) => 1 + sets + element);
  // Two elements that lie in the same sets count as one.
  const drawn = range(4 * elements).map(() =>
    random
      .shuffled(range(sets))
      .slice(0, degree)
      .toSorted((a, b) => a - b),
  );
  const unlike = distinct(drawn, String);
  const holding = members.flatMap((member, element) =>
    unlike[element % unlike.length].map((set): Link => [1 + set, member]),
  );
  const partners = random.shuffled([0, ...members]);
  const ownPairs = random.chance(0.6)
    ? members.map((member): Link => [0, member])
    : range(partners.length >> 1).map((pair): Link => [partners[2 * pair], partners[2 * pair + 1]]);
  return {
    links: [...range(sets).map((set): Link => [0, 1 + set]), ...holding],
    lengths: [...range(sets).map(() => setCost), ...holding.map(() => elementCost)],
    ownPairs,
  };
}

/** A cycle with some chords, on which the pairs lie far apart, and so cross. */
function crossingPairs(random: Random, n: number, mostPairs: number): Skeleton {
  const chords = random.pick([0, 1, 2, 3, n]);
  const dearest = random.pick([1, 1, 2, 3]);
  const links = withChords(random, cycle(n), n, chords);
  const across = () => Math.floor(n / 2) - Number(random.chance(0.2));
  const starts = random.shuffled(range(Math.ceil(n / 2))).slice(0, random.between(2, Math.max(2, mostPairs)));
  return {
    links,
    lengths: links.map(() => random.between(1, dearest)),
    ownPairs: starts.map((start) => [start, (start + across()) % n]),
  };
}

/** A tree, and chords that each close as long a cycle as they can. The pairs are the chords, or else far apart. */
function highGirth(random: Random, n: number, mostPairs: number): Skeleton {
  const onChords = random.chance(0.6);
  const count = random.between(Math.ceil(n / 4), Math.ceil(n / 2));
  const isPath = random.chance(0.6);
  const part = random.pick([0.5, 0.75, 1]);
  const links = isPath ? path(n) : tree(random, n);
  const hops = new Distances(n);
  for (const [u, v] of links) hops.join(u, v, 1);
  let shortest = n;
  const farApart = () => {
    const link = hops.farthest(range(4 * n).map(() => [random.below(n), random.below(n)]));
    shortest = Math.min(shortest, hops.between(link));
    hops.join(...link, 1);
    return link;
  };
  const chords = range(count).map(farApart);
  // A chord of half the girth is still the shortest way between its ends when the others are free.
  const chordLength = onChords ? Math.max(1, Math.ceil(part * shortest) * UNIT - 1) : UNIT;
  return {
    links: [...links, ...chords],
    lengths: [...filled(links.length, UNIT), ...filled(count, chordLength)],
    ownPairs: onChords ? chords : range(Math.min(mostPairs, count)).map(farApart),
  };
}

/** A small random tree, repeated in a row or a ring, perhaps around a hub, with further links among the copies. */
function periodic(random: Random, n: number, mostPairs: number): Skeleton {
  const hubs = random.below(2);
  const isRing = random.chance(0.4);
  const size = random.between(1, Math.min(5, (n - hubs) >> 1));
  const copies = Math.floor((n - hubs) / size);
  const dearest = random.pick([1, 1, 2, 4]);
  const areShortcuts = random.chance(0.5);
  const count = random.between(1, 3);
  const at = (copy: number, vertex: number) => hubs + (copy % copies) * size + vertex;
  const within = ([u, v]: Link) => range(copies).map((copy): Link => [at(copy, u), at(copy, v)]);
  const toHub = (vertex: number) => range(copies).map((copy): Link => [0, at(copy, vertex)]);
  const onwards = (u: number, v: number, step: number) =>
    range(isRing ? copies : copies - step).map((copy): Link => [at(copy, u), at(copy + step, v)]);
  // Every orbit takes the same number of choices, so that a search can change one and keep the others.
  const anyOrbit = () => {
    const u = random.below(size);
    const v = random.below(size);
    const step = random.between(1, copies >> 1);
    return random.weighted([
      [4, onwards(u, u, 1)],
      [2, onwards(u, v, step)],
      [hubs, toHub(u)],
      [Number(u !== v), within([u, v])],
    ]);
  };
  const more = range(3).map(anyOrbit).slice(0, count);
  const others = range(2).map(anyOrbit);
  const backbone = [hubs ? toHub(0) : onwards(0, 0, 1), ...tree(random, size).map(within)];

  // A shortcut is a pair's own link, just shorter than the best way when the earlier ones are free.
  const distances = new Distances(n);
  const lengths = [...backbone, ...more].flatMap((orbit, place) => {
    const length = UNIT * random.between(1, dearest);
    const isShortcut = areShortcuts && place >= backbone.length;
    const own = orbit.map((link) => (isShortcut ? Math.max(1, distances.between(link) - 1) : length));
    for (const [u, v] of orbit) distances.join(u, v, isShortcut ? 0 : length);
    return own;
  });
  const pairs = areShortcuts || random.chance(0.3) ? more : others.slice(0, random.between(1, 2));
  return {
    links: [...backbone, ...more].flat(),
    lengths,
    ownPairs: pairs
      .flat()
      .filter(([s, t]) => s !== t)
      .slice(0, mostPairs),
  };
}

/** Each takes at least five vertices. */
export const STRUCTURED_SHAPES = [setCover, crossingPairs, highGirth, periodic];
