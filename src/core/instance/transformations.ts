import { Rational } from '../exact/rational.ts';
import { lookUp } from '../support/lists.ts';
import { type Draft, type DraftEdge, type DraftPair, freshNames, letterName, verticesOf } from './draft.ts';

/** Vertices that get the same name become one. */
export function renamed({ edges, pairs }: Draft, nameOf: (name: string) => string): Draft {
  return {
    edges: edges.map(([u, v, cost]) => [nameOf(u), nameOf(v), cost]),
    pairs: pairs.map(([s, t]) => [nameOf(s), nameOf(t)]),
  };
}

export function withLetterNames(draft: Draft): Draft {
  const letters = new Map(verticesOf(draft).map((name, index) => [name, letterName(index)]));
  return renamed(draft, (name) => lookUp(letters, name));
}

export function withCosts(draft: Draft, costOf: (cost: Rational, edge: number) => Rational): Draft {
  return { pairs: draft.pairs, edges: draft.edges.map(([u, v, cost], edge) => [u, v, costOf(cost, edge)]) };
}

export function withCost(draft: Draft, edge: number, cost: Rational): Draft {
  return withCosts(draft, (old, index) => (index === edge ? cost : old));
}

export function withMatesSwapped(draft: Draft, players: readonly number[]): Draft {
  const swapped = new Set(players);
  return { ...draft, pairs: draft.pairs.map(([s, t], player) => (swapped.has(player) ? [t, s] : [s, t])) };
}

export function withTerminalAt(draft: Draft, terminal: number, vertex: string): Draft {
  const [s, t] = draft.pairs[terminal >> 1];
  return { ...draft, pairs: draft.pairs.with(terminal >> 1, terminal & 1 ? [s, vertex] : [vertex, t]) };
}

/** Replaces an edge by a path whose edges have the given costs. */
export function subdivided(draft: Draft, edge: number, costs: readonly Rational[]): Draft {
  const [u, v] = draft.edges[edge];
  const path = [u, ...freshNames(draft, costs.length - 1), v];
  const pieces = costs.map((cost, index): DraftEdge => [path[index], path[index + 1], cost]);
  return { ...draft, edges: draft.edges.toSpliced(edge, 1, ...pieces) };
}

/** Section 2's copies: each of the terminals moves to a new vertex, tied to its old one at no cost. */
export function withTerminalsSplit(draft: Draft, terminals: readonly number[]): Draft {
  const copies = freshNames(draft, terminals.length);
  const copyOf = new Map(terminals.map((terminal, index) => [terminal, copies[index]]));
  const ties = [...copyOf].map(([terminal, copy]): DraftEdge => [
    draft.pairs[terminal >> 1][terminal & 1],
    copy,
    Rational.ZERO,
  ]);
  return {
    edges: [...draft.edges, ...ties],
    pairs: draft.pairs.map(([s, t], player): DraftPair => [
      copyOf.get(2 * player) ?? s,
      copyOf.get(2 * player + 1) ?? t,
    ]),
  };
}
