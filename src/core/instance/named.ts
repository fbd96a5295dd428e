import { Rational } from '../exact/rational.ts';
import { InputError } from '../support/errors.ts';
import { choicesOf, range, subsetsOf } from '../support/lists.ts';
import { grouped } from '../support/text.ts';
import { type DraftEdge, type DraftPair, letterName } from './draft.ts';
import { type Coalition, Instance } from './instance.ts';

/** Lemma 4's witness: the unit clique on k + 1 vertices, with one vertex paired with each of the others. */
export function rootedClique(k: number): Instance {
  return Instance.from({
    edges: [...subsetsOf(k + 1, 2)].map(([u, v]) => [letterName(u), letterName(v), Rational.ONE]),
    pairs: range(k).map((other) => [letterName(0), letterName(other + 1)]),
  });
}

/** 2k unit edges, with opposite vertices paired. For k = 2 it is Lemma 3's witness. */
export function oppositePairsOnCycle(k: number): Instance {
  return Instance.from({
    edges: range(2 * k).map((place) => [letterName(place), letterName((place + 1) % (2 * k)), Rational.ONE]),
    pairs: range(k).map((place) => [letterName(place), letterName(place + k)]),
  });
}

/** opt = 4k and BCR = (7k + 1)/2. */
export function goemans(k: number): Instance {
  const one = Rational.ONE;
  const two = Rational.of(2);
  const spokes = range(k).flatMap((i): DraftEdge[] => [
    ['r', `b${i + 1}`, two],
    [`a${i + 1}`, `b${i + 1}`, two],
  ]);
  const links = [...subsetsOf(k, 2)].flatMap((both): DraftEdge[] => {
    const [i, j] = both.map((index) => index + 1);
    const c = `c${i}_${j}`;
    const d = `d${i}_${j}`;
    return [
      [`a${i}`, c, two],
      [`a${j}`, c, two],
      [`b${i}`, d, one],
      [`b${j}`, d, one],
      [c, d, one],
    ];
  });
  return Instance.from({ edges: [...spokes, ...links], pairs: range(k).map((i) => ['r', `a${i + 1}`]) });
}

/** opt = 3q − 1 and Forest-BCR = 2q. */
export function threeHalves(q: number): Instance {
  const indices = range(q).map((index) => index + 1);
  return Instance.from({
    edges: indices.flatMap((i) =>
      indices.flatMap((j): DraftEdge[] => ['s', 't'].map((side) => [side + i, `v${j}`, Rational.ONE])),
    ),
    pairs: [
      ...indices.map((i): DraftPair => [`s${i}`, `t${i}`]),
      ...indices.slice(1).map((i): DraftPair => [`v${i - 1}`, `v${i}`]),
    ],
  });
}

export interface ClassedInstance {
  readonly instance: Instance;
  /** The players, in classes whose members an automorphism can permute at will. */
  readonly classes: readonly Coalition[];
}

const MOST_EDGES = 2_000_000;

/** G(k, m) of Section 4: k classes of m players, and a hub for each choice of one player from every class. */
export function lowerBoundFamily(k: number, m: number): ClassedInstance {
  if (![k, m].every((size) => Number.isInteger(size) && size >= 1)) {
    throw new InputError(`G(${k}, ${m}): k and m must be whole numbers of at least 1`);
  }
  if (m ** k * (k + 1) > MOST_EDGES || k > 1000) {
    throw new InputError(
      `G(${k}, ${m}) would not fit in memory: it has ${m}^${k} hubs with ${k + 1} edges each, and the limits are ${grouped(MOST_EDGES)} edges and 1,000 classes`,
    );
  }
  const classes = range(k).map((index) => range(m).map((member) => index * m + member));
  const vertexOf = (player: number) => `a${Math.floor(player / m) + 1}_${(player % m) + 1}`;
  const three = Rational.of(3);
  const edges = [...choicesOf(classes)].flatMap((players, hub): DraftEdge[] => [
    ['r', `f${hub + 1}`, three],
    ...players.map((player): DraftEdge => [`f${hub + 1}`, vertexOf(player), Rational.ONE]),
  ]);
  return {
    classes,
    instance: Instance.from(
      { edges, pairs: classes.flat().map((player) => ['r', vertexOf(player)]) },
      `G(${k}, ${m})`,
    ),
  };
}

/** Q of Section 4: one whole class, and the first player of each other class. */
export function wholeClassAndOneOfEach(classes: readonly Coalition[], whole: number): Coalition {
  return classes.flatMap((members, index) => (index === whole ? members : [members[0]]));
}

/** The families that `tabulate` knows by name. */
export const FAMILIES: ReadonlyMap<string, (k: number) => Instance> = new Map([
  ['clique', rootedClique],
  ['cycle', oppositePairsOnCycle],
  ['goemans', goemans],
  ['three-halves', threeHalves],
]);
