import { approximate, Rational } from '../../src/core/exact/rational.ts';
import { distanceBetween } from '../../src/core/graph/pair-distances.ts';
import {
  costsIn,
  type Draft,
  type DraftEdge,
  type DraftPair,
  freshNames,
  linkKey,
  verticesOf,
} from '../../src/core/instance/draft.ts';
import { Instance } from '../../src/core/instance/instance.ts';
import {
  renamed,
  subdivided,
  withCost,
  withCosts,
  withTerminalAt,
} from '../../src/core/instance/transformations.ts';
import { range } from '../../src/core/support/lists.ts';
import type { Random } from '../../src/core/support/random.ts';
import type { Space } from '../../src/law/law.ts';
import { isInside } from '../../src/law/local-search/space.ts';
import { contracted, simplified, without } from '../shrink/structure-passes.ts';
import type { Shape } from './shapes.ts';

/** A random change to a draft that has an edge and a pair. */
type Move = (draft: Draft, random: Random) => Draft;

const anyEdge = (draft: Draft, random: Random) => random.below(draft.edges.length);
const anyVertex = (draft: Draft, random: Random) => random.pick(verticesOf(draft));
const usedCost = (draft: Draft, random: Random) => random.pick(draft.edges)[2];
const touches = ([u, v]: DraftEdge | DraftPair, vertex: string) => u === vertex || v === vertex;

/** Costs stop doubling here, or a value that merely grows with them would be chased for ever. */
const DEAR = 1000;

function nearbyCost(cost: Rational, draft: Draft, random: Random): Rational {
  const step = () =>
    Math.max(1, Math.round(Math.min(approximate(cost), DEAR) * random.pick([0, 0.05, 0.15, 0.3])));
  return random.weighted<() => Rational>([
    [3, () => cost.add(step())],
    [3, () => cost.sub(step()).abs()],
    [3, () => usedCost(draft, random)],
    [1, () => (cost.lt(DEAR) ? cost.mul(2) : cost)],
    [1, () => Rational.of(cost.div(2).ceil())],
    [1, () => Rational.of(random.between(1, 4))],
  ])();
}

/** About the distance from u to v, which is where a method's choice between two ways turns. */
function nearTie(draft: Draft, u: string, v: string, random: Random): Rational {
  const { graph, pairs } = Instance.unchecked({ edges: draft.edges, pairs: [[u, v]] });
  const distance = distanceBetween(graph, ...pairs[0]);
  return distance ? distance.add(random.pick([-1, -1, 0, 1])).abs() : Rational.ONE;
}

const tieEdge: Move = (draft, random) => {
  const edge = anyEdge(draft, random);
  const [u, v] = draft.edges[edge];
  return withCost(draft, edge, nearTie({ ...draft, edges: draft.edges.toSpliced(edge, 1) }, u, v, random));
};

const addShortcut: Move = (draft, random) => {
  const [u, v] = random.chance(0.6) ? random.pick(draft.pairs) : random.shuffled(verticesOf(draft));
  return { ...draft, edges: [...draft.edges, [u, v ?? u, nearTie(draft, u, v ?? u, random)]] };
};

/** The pairs' own edges cost nothing, as they do for a method that has bought them. */
function withOwnEdgesFree(draft: Draft, pairs: readonly DraftPair[]): Draft {
  const own = new Set(pairs.map(([s, t]) => linkKey(s, t)));
  return {
    pairs,
    edges: draft.edges.map(([u, v, cost]) => [u, v, own.has(linkKey(u, v)) ? Rational.ZERO : cost]),
  };
}

/** A pair with an edge of its own that tempts a method, and that the optimum can do without. */
function withTemptedPair(draft: Draft, s: string, random: Random): Draft {
  const place = random.pick([0, draft.pairs.length, draft.pairs.length, random.below(draft.pairs.length)]);
  const priced = random.chance(0.6) ? withOwnEdgesFree(draft, draft.pairs.slice(0, place)) : draft;
  const others = verticesOf(draft).filter((other) => other !== s);
  const offers = range(random.pick([1, 3])).map((): DraftEdge => {
    const t = random.pick(others) ?? s;
    return [s, t, nearTie(priced, s, t, random)];
  });
  const [, t, tie] = offers.reduce((a, b) => (b[2].gt(a[2]) ? b : a));
  const cost = random.chance(0.3) ? tie.min(usedCost(draft, random)) : tie;
  return { edges: [...draft.edges, [s, t, cost]], pairs: draft.pairs.toSpliced(place, 0, [s, t]) };
}

const addPairWithShortcut: Move = (draft, random) => withTemptedPair(draft, anyVertex(draft, random), random);

/** The step by which lower bounds for greedy methods are built. */
const addPairAtMidpoint: Move = (draft, random) => {
  const edge = anyEdge(draft, random);
  const cost = draft.edges[edge][2];
  const half = Rational.of(cost.div(2).floor());
  const [midpoint] = freshNames(draft, 1);
  return withTemptedPair(subdivided(draft, edge, [half, cost.sub(half)]), midpoint, random);
};

const dropPairWithShortcut: Move = (draft, random) => {
  const pair = random.below(draft.pairs.length);
  const own = linkKey(...draft.pairs[pair]);
  return {
    edges: draft.edges.filter(([u, v]) => linkKey(u, v) !== own),
    pairs: draft.pairs.toSpliced(pair, 1),
  };
};

const movePairWithShortcut: Move = (draft, random) => {
  const rest = dropPairWithShortcut(draft, random);
  return canMove(rest) ? addPairWithShortcut(rest, random) : draft;
};

const changeCost: Move = (draft, random) => {
  const edge = anyEdge(draft, random);
  return withCost(draft, edge, nearbyCost(draft.edges[edge][2], draft, random));
};

const changeTiedCosts: Move = (draft, random) => {
  const old = usedCost(draft, random);
  const changed = nearbyCost(old, draft, random);
  return withCosts(draft, (cost) => (cost.eq(old) ? changed : cost));
};

const levelCostsAtVertex: Move = (draft, random) => {
  const vertex = anyVertex(draft, random);
  const level = usedCost(draft, random);
  return withCosts(draft, (cost, edge) => (touches(draft.edges[edge], vertex) ? level : cost));
};

const rescale: Move = (draft, random) => {
  const finer = random.chance(0.4) && draft.edges.every((edge) => edge[2].lt(16));
  return withCosts(draft, (cost) => (finer ? cost.mul(2) : Rational.of(cost.div(2).ceil())));
};

const addEdge: Move = (draft, random) => {
  const taken = new Set(draft.edges.map(([u, v]) => linkKey(u, v)));
  const [u, ...others] = random.shuffled(verticesOf(draft));
  const v = others.find((other) => !taken.has(linkKey(u, other))) ?? others[0] ?? u;
  return { ...draft, edges: [...draft.edges, [u, v, usedCost(draft, random)]] };
};

const deleteEdge: Move = (draft, random) => ({
  ...draft,
  edges: draft.edges.toSpliced(anyEdge(draft, random), 1),
});

const rewireEdge: Move = (draft, random) => {
  const edge = anyEdge(draft, random);
  const [u, v, cost] = draft.edges[edge];
  return { ...draft, edges: draft.edges.with(edge, [random.pick([u, v]), anyVertex(draft, random), cost]) };
};

const contractEdge: Move = (draft, random) => {
  const chosen = anyEdge(draft, random);
  return simplified(contracted(draft, (edge) => edge === chosen));
};

const deleteVertex: Move = (draft, random) => without(draft, new Set([anyVertex(draft, random)]));

const subdivideEdge: Move = (draft, random) => {
  const edge = anyEdge(draft, random);
  return subdivided(draft, edge, [draft.edges[edge][2], usedCost(draft, random)]);
};

const moveTerminal: Move = (draft, random) =>
  withTerminalAt(draft, random.below(2 * draft.pairs.length), anyVertex(draft, random));

const moveTerminalToNewLeaf: Move = (draft, random) => {
  const [leaf] = freshNames(draft, 1);
  const edges = [...draft.edges, [anyVertex(draft, random), leaf, usedCost(draft, random)] as const];
  return withTerminalAt({ ...draft, edges }, random.below(2 * draft.pairs.length), leaf);
};

const exchangeMates: Move = (draft, random) => {
  const terminals = draft.pairs.flat();
  const a = random.below(terminals.length);
  const b = random.below(terminals.length);
  return withTerminalAt(withTerminalAt(draft, a, terminals[b]), b, terminals[a]);
};

const addPair: Move = (draft, random) => ({
  ...draft,
  pairs: draft.pairs.toSpliced(random.between(0, draft.pairs.length), 0, [
    random.pick(draft.pairs)[0],
    anyVertex(draft, random),
  ]),
});

/** A pair on two long legs, whose way leads through the graph. */
export const addDistantPair: Move = (draft, random) => {
  const [s, t] = freshNames(draft, 2);
  const total = Rational.sum(costsIn(draft));
  const length = total.min(Rational.of(DEAR)).max(Rational.ONE).mul(random.between(1, 4));
  const [u, v = u] = random.shuffled(verticesOf(draft));
  return { edges: [...draft.edges, [s, u, length], [t, v, length]], pairs: [...draft.pairs, [s, t]] };
};

/** Breaks the ties, and keeps the proportions. */
const shakeCosts: Move = (draft, random) => {
  const scale = draft.edges.every((edge) => edge[2].lt(16)) ? 8 : 1;
  return withCosts(draft, (cost) => cost.mul(scale).add(random.between(-1, 1)).abs());
};

const dropPair: Move = (draft, random) => ({
  ...draft,
  pairs: draft.pairs.toSpliced(random.below(draft.pairs.length), 1),
});

const reorderPairs: Move = (draft, random) => ({ ...draft, pairs: random.shuffled(draft.pairs) });

/** Adds a twin of each of the vertices, with its edges, and one of its pairs. Worst cases are often symmetric. */
function withTwins(draft: Draft, random: Random, vertices: readonly string[]): Draft {
  const names = freshNames(draft, vertices.length);
  const near = (row: DraftEdge | DraftPair) => vertices.some((vertex) => touches(row, vertex));
  const pairs = random.shuffled(draft.pairs.filter(near)).slice(0, 1);
  const copy = renamed(
    { edges: draft.edges.filter(near), pairs },
    (name) => names[vertices.indexOf(name)] ?? name,
  );
  const bond: DraftEdge[] = random.chance(0.3) ? [[vertices[0], names[0], usedCost(draft, random)]] : [];
  return { edges: [...draft.edges, ...copy.edges, ...bond], pairs: [...draft.pairs, ...copy.pairs] };
}

const copyVertex: Move = (draft, random) => withTwins(draft, random, [anyVertex(draft, random)]);

const copyPair: Move = (draft, random) => withTwins(draft, random, [...new Set(random.pick(draft.pairs))]);

export const REDUCING_MOVES: readonly Move[] = [contractEdge, deleteVertex, deleteEdge, dropPair];

export const VARYING_MOVES: readonly Move[] = [addPair, addPairWithShortcut, addDistantPair, shakeCosts];

const GRAPH_KEEPING_MOVES: readonly (readonly [number, Move])[] = [
  [8, changeCost],
  [3, changeTiedCosts],
  [2, levelCostsAtVertex],
  [1, rescale],
  [4, moveTerminal],
  [2, exchangeMates],
  [1, reorderPairs],
];

export const SIZE_KEEPING_MOVES = [...GRAPH_KEEPING_MOVES, [3, rewireEdge] as const];

const MOVES_ON_ONE_GRAPH = [...GRAPH_KEEPING_MOVES, [3, tieEdge], [2, addPair], [2, dropPair]] as const;

const MOVES: readonly (readonly [number, Move])[] = [
  ...SIZE_KEEPING_MOVES,
  ...REDUCING_MOVES.map((move) => [2, move] as const),
  [3, tieEdge],
  [2, addEdge],
  [2, addShortcut],
  [2, subdivideEdge],
  [2, moveTerminalToNewLeaf],
  [2, addPair],
  [6, addPairWithShortcut],
  [6, addPairAtMidpoint],
  [4, movePairWithShortcut],
  [1, dropPairWithShortcut],
  [2, copyVertex],
  [2, copyPair],
];

export function canMove({ edges, pairs }: Draft): boolean {
  return edges.length > 0 && pairs.length > 0;
}

/** An instance of the space that is a move or two away. Where shapes are asked for, the graph stays as it is. */
export function neighbour(
  instance: Instance,
  random: Random,
  space: Space & { readonly shapes?: readonly Shape[] },
): Instance {
  const { shapes, pairs = Infinity } = space;
  for (let attempt = 0; attempt < 100 && canMove(instance.draft); attempt++) {
    let { draft } = instance;
    do draft = random.weighted(shapes ? MOVES_ON_ONE_GRAPH : MOVES)(draft, random);
    while (canMove(draft) && random.chance(0.3));
    // A new pair takes the place of an old one when there is no room for both.
    while (draft.pairs.length > pairs) draft = dropPair(draft, random);
    const next = Instance.repaired(!shapes && random.chance(0.9) ? simplified(draft) : draft);
    if (canMove(next.draft) && isInside(next, space)) return next;
  }
  return instance;
}
