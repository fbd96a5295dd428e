import { range } from '../../src/support/lists.ts';
import type { Random } from '../../src/support/random.ts';
import { cycle, type Link, path, type Skeleton, tree, withChords } from './skeleton.ts';

// Families in which large gaps and ratios are known to lie. Small changes to a random graph seldom lead into them.

/** A root, a vertex for each set, and a terminal for each element, joined to the sets that hold it. */
function setCover(random: Random, n: number, mostPairs: number): Skeleton {
  const elements = random.between(2, Math.max(2, Math.min(n - 3, 2 * mostPairs)));
  const sets = n - 1 - elements;
  const [degree, setCost, elementCost] = [random.between(2, 3), random.between(1, 2), random.between(1, 2)];
  const members = range(elements).map((element) => 1 + sets + element);
  // Two elements that lie in the same sets count as one.
  const drawn = range(4 * elements).map(() =>
    random
      .shuffled(range(sets))
      .slice(0, degree)
      .toSorted((a, b) => a - b),
  );
  const unlike = [...new Map(drawn.map((own) => [own.join(), own])).values()];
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
  const [chords, dearest] = [random.pick([0, 1, 2, 3, n]), random.pick([1, 1, 2, 3])];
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
  const [onChords, count] = [random.chance(0.6), random.between(Math.ceil(n / 4), Math.ceil(n / 2))];
  const links = random.chance(0.6) ? path(n) : tree(random, n);
  const farApart = (taken: readonly Link[]) =>
    range(4 * n)
      .map((): Link => [random.below(n), random.below(n)])
      .map((link) => ({ link, hops: hopsBetween([...links, ...taken], ...link) }))
      .reduce((a, b) => (b.hops > a.hops ? b : a));
  const chords: Link[] = [];
  let girth = n;
  for (let left = count; left > 0; left--) {
    const { link, hops } = farApart(chords);
    if (hops < 2) break;
    chords.push(link);
    girth = Math.min(girth, hops + 1);
  }
  const pairs: Link[] = onChords ? chords : [];
  while (!onChords && pairs.length < Math.min(mostPairs, n / 2))
    pairs.push(farApart([...chords, ...pairs]).link);
  // A chord of half the girth is still the shortest way between its ends when others are free.
  const chordLength = onChords ? random.between(Math.ceil(girth / 2), girth - 1) * 10 - 1 : 10;
  return {
    links: [...links, ...chords],
    lengths: [...links.map(() => 10), ...chords.map(() => chordLength)],
    ownPairs: pairs,
  };
}

function hopsBetween(links: readonly Link[], from: number, to: number): number {
  const hops = new Map([[from, 0]]);
  for (const [here, count] of hops)
    for (const [u, v] of links)
      if ((u === here || v === here) && !hops.has(u + v - here)) hops.set(u + v - here, count + 1);
  return hops.get(to) ?? 0;
}

/** A small random piece, repeated in a row or a ring, perhaps around a hub. The copies of an edge share its cost. */
function periodic(random: Random, n: number, mostPairs: number): Skeleton {
  const [hubs, isRing] = [random.below(2), random.chance(0.5)];
  const size = random.between(1, Math.min(4, (n - hubs) >> 1));
  const copies = Math.floor((n - hubs) / size);
  const dearest = random.pick([1, 2, 4, 8]);
  const at = (copy: number, vertex: number) => hubs + (copy % copies) * size + vertex;
  const within = ([u, v]: Link) => range(copies).map((copy): Link => [at(copy, u), at(copy, v)]);
  const toHub = (vertex: number) => range(copies).map((copy): Link => [0, at(copy, vertex)]);
  const onwards = () => {
    const [u, step] = [random.below(size), random.chance(0.8) ? 1 : random.between(1, copies >> 1)];
    const v = random.chance(0.6) ? u : random.below(size);
    return range(isRing ? copies : copies - step).map((copy): Link => [at(copy, u), at(copy + step, v)]);
  };
  const anyOrbit = () =>
    random.weighted([
      [3, onwards],
      [hubs, () => toHub(random.below(size))],
      [size - 1, () => within([random.below(size), random.below(size)])],
    ])();
  const backbone = [...tree(random, size).map(within), hubs ? toHub(random.below(size)) : onwards()];
  const more = range(random.between(1, 3)).map(anyOrbit);
  const orbits = [...backbone, ...more];
  const pairs = random.chance(0.5) ? more : range(random.between(1, 2)).map(anyOrbit);
  return {
    links: orbits.flat(),
    lengths: orbits.flatMap((orbit) => filledLike(orbit, random.between(1, dearest))),
    ownPairs: pairs
      .flat()
      .filter(([s, t]) => s !== t)
      .slice(0, mostPairs),
  };
}

const filledLike = (items: readonly unknown[], value: number) => items.map(() => value);

/** Each takes at least five vertices. */
export const STRUCTURED_SHAPES = [setCover, crossingPairs, highGirth, periodic];
