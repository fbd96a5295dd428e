import { Rational } from '../src/exact/rational.ts';
import { outsideOf } from '../src/instance/domains.ts';
import {
  type Draft,
  type DraftEdge,
  type DraftPair,
  freshNames,
  linkKey,
  verticesOf,
} from '../src/instance/draft.ts';
import { Instance } from '../src/instance/instance.ts';
import { renamed, subdivided, withCost, withCosts, withTerminalAt } from '../src/instance/transformations.ts';
import type { Dice } from '../src/runner/dice.ts';
import { sampleOne } from '../src/runner/fast-check.ts';
import type { Space } from '../src/runner/law.ts';
import { drawDraft, type InstanceOptions, shrinkingAsGraph } from './instances.ts';
import { contracted, simplified, without } from './structure-passes.ts';

/** A random change to a draft that has an edge and a pair. */
type Move = (draft: Draft, dice: Dice) => Draft;

const anyEdge = (draft: Draft, dice: Dice) => dice.below(draft.edges.length);
const anyVertex = (draft: Draft, dice: Dice) => dice.pick(verticesOf(draft));
const usedCost = (draft: Draft, dice: Dice) => dice.pick(draft.edges)[2];
const touches = ([u, v]: DraftEdge | DraftPair, vertex: string) => u === vertex || v === vertex;

/** Costs stop doubling here, or a value that merely grows with them would be chased for ever. */
const DEAR = 1000;

function nearbyCost(cost: Rational, draft: Draft, dice: Dice): Rational {
  return dice.weighted<() => Rational>([
    [3, () => cost.add(1)],
    [3, () => cost.sub(1).abs()],
    [3, () => usedCost(draft, dice)],
    [1, () => (cost.lt(DEAR) ? cost.mul(2) : cost)],
    [1, () => Rational.of(cost.div(2).ceil())],
    [1, () => Rational.of(dice.between(1, 4))],
  ])();
}

const changeCost: Move = (draft, dice) => {
  const edge = anyEdge(draft, dice);
  return withCost(draft, edge, nearbyCost(draft.edges[edge][2], draft, dice));
};

const changeTiedCosts: Move = (draft, dice) => {
  const old = usedCost(draft, dice);
  const changed = nearbyCost(old, draft, dice);
  return withCosts(draft, (cost) => (cost.eq(old) ? changed : cost));
};

const levelCostsAtVertex: Move = (draft, dice) => {
  const [vertex, level] = [anyVertex(draft, dice), usedCost(draft, dice)];
  return withCosts(draft, (cost, edge) => (touches(draft.edges[edge], vertex) ? level : cost));
};

const rescale: Move = (draft, dice) => {
  const finer = dice.chance(0.4) && draft.edges.every((edge) => edge[2].lt(16));
  return withCosts(draft, (cost) => (finer ? cost.mul(2) : Rational.of(cost.div(2).ceil())));
};

const addEdge: Move = (draft, dice) => {
  const taken = new Set(draft.edges.map(([u, v]) => linkKey(u, v)));
  const [u, ...others] = dice.shuffled(verticesOf(draft));
  const v = others.find((other) => !taken.has(linkKey(u, other))) ?? others[0] ?? u;
  return { ...draft, edges: [...draft.edges, [u, v, usedCost(draft, dice)]] };
};

const deleteEdge: Move = (draft, dice) => ({
  ...draft,
  edges: draft.edges.toSpliced(anyEdge(draft, dice), 1),
});

const rewireEdge: Move = (draft, dice) => {
  const edge = anyEdge(draft, dice);
  const [u, v, cost] = draft.edges[edge];
  return { ...draft, edges: draft.edges.with(edge, [dice.pick([u, v]), anyVertex(draft, dice), cost]) };
};

const contractEdge: Move = (draft, dice) => {
  const chosen = anyEdge(draft, dice);
  return simplified(contracted(draft, (edge) => edge === chosen));
};

const deleteVertex: Move = (draft, dice) => without(draft, new Set([anyVertex(draft, dice)]));

const subdivideEdge: Move = (draft, dice) => {
  const edge = anyEdge(draft, dice);
  return subdivided(draft, edge, [draft.edges[edge][2], usedCost(draft, dice)]);
};

const moveTerminal: Move = (draft, dice) =>
  withTerminalAt(draft, dice.below(2 * draft.pairs.length), anyVertex(draft, dice));

const moveTerminalToNewLeaf: Move = (draft, dice) => {
  const [leaf] = freshNames(draft, 1);
  const edges = [...draft.edges, [anyVertex(draft, dice), leaf, usedCost(draft, dice)] as const];
  return withTerminalAt({ ...draft, edges }, dice.below(2 * draft.pairs.length), leaf);
};

const exchangeMates: Move = (draft, dice) => {
  const terminals = draft.pairs.flat();
  const [a, b] = [dice.below(terminals.length), dice.below(terminals.length)];
  return withTerminalAt(withTerminalAt(draft, a, terminals[b]), b, terminals[a]);
};

const addPair: Move = (draft, dice) => ({
  ...draft,
  pairs: draft.pairs.toSpliced(dice.between(0, draft.pairs.length), 0, [
    dice.pick(draft.pairs)[0],
    anyVertex(draft, dice),
  ]),
});

const dropPair: Move = (draft, dice) => ({
  ...draft,
  pairs: draft.pairs.toSpliced(dice.below(draft.pairs.length), 1),
});

const reorderPairs: Move = (draft, dice) => ({ ...draft, pairs: dice.shuffled(draft.pairs) });

/** Adds a twin of each of the vertices, with its edges, and one of its pairs. Worst cases are often symmetric. */
function withTwins(draft: Draft, dice: Dice, vertices: readonly string[]): Draft {
  const names = freshNames(draft, vertices.length);
  const near = (row: DraftEdge | DraftPair) => vertices.some((vertex) => touches(row, vertex));
  const pairs = dice.shuffled(draft.pairs.filter(near)).slice(0, 1);
  const copy = renamed(
    { edges: draft.edges.filter(near), pairs },
    (name) => names[vertices.indexOf(name)] ?? name,
  );
  const bond: DraftEdge[] = dice.chance(0.3) ? [[vertices[0], names[0], usedCost(draft, dice)]] : [];
  return { edges: [...draft.edges, ...copy.edges, ...bond], pairs: [...draft.pairs, ...copy.pairs] };
}

const copyVertex: Move = (draft, dice) => withTwins(draft, dice, [anyVertex(draft, dice)]);

const copyPair: Move = (draft, dice) => withTwins(draft, dice, [...new Set(dice.pick(draft.pairs))]);

export const REDUCING_MOVES: readonly Move[] = [contractEdge, deleteVertex, deleteEdge, dropPair];

export const SIZE_KEEPING_MOVES: readonly (readonly [number, Move])[] = [
  [8, changeCost],
  [3, changeTiedCosts],
  [2, levelCostsAtVertex],
  [1, rescale],
  [3, rewireEdge],
  [4, moveTerminal],
  [2, exchangeMates],
  [1, reorderPairs],
];

const MOVES: readonly (readonly [number, Move])[] = [
  ...SIZE_KEEPING_MOVES,
  ...REDUCING_MOVES.map((move) => [2, move] as const),
  [3, addEdge],
  [1, subdivideEdge],
  [2, moveTerminalToNewLeaf],
  [2, addPair],
  [2, copyVertex],
  [2, copyPair],
];

export function canMove({ edges, pairs }: Draft): boolean {
  return edges.length > 0 && pairs.length > 0;
}

/** An instance of the space that is a move or two away. */
export function neighbour(
  instance: Instance,
  dice: Dice,
  { domain, vertices = Infinity, pairs = Infinity }: Space,
): Instance {
  for (let attempt = 0; attempt < 100 && canMove(instance.draft); attempt++) {
    let { draft } = instance;
    do draft = dice.weighted(MOVES)(draft, dice);
    while (canMove(draft) && dice.chance(0.3));
    // A new pair takes the place of an old one when there is no room for both.
    while (draft.pairs.length > pairs) draft = dropPair(draft, dice);
    const next = Instance.repaired(dice.chance(0.9) ? simplified(draft) : draft);
    if (canMove(next.draft) && next.graph.vertexCount <= vertices && !outsideOf(next, domain)) return next;
  }
  return instance;
}

/** Where a search starts: a plain random graph with small costs, and none of the named shapes. */
export function drawStart(dice: Dice, options: InstanceOptions): Instance {
  const plain = (own: Dice) => {
    const most = own.pick([2, 3, 5]);
    const draft = simplified(drawDraft(own, { ...options, shapes: ['tree', 'sparse', 'dense'] }));
    return withCosts(draft, () => Rational.of(own.between(1, most)));
  };
  return sampleOne(shrinkingAsGraph(plain, options.domain), dice.below(2 ** 30));
}
