import { Rational } from '../src/core/exact/rational.ts';
import type { Draft, DraftPair } from '../src/core/instance/draft.ts';
import { Instance } from '../src/core/instance/instance.ts';
import { InputError } from '../src/core/support/errors.ts';
import { costFrom } from '../src/formats/cost.ts';
import { type Board, whyTooLarge } from './state.ts';

// A board is an instance as it is being edited. It may have bad costs, pairs with no path, and vertices with no edge.

/** The complaint of a reader about its input, if it has one. */
export function problemIn(read: () => unknown): string | undefined {
  try {
    read();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

export function draftOf(
  { vertices, edges, pairs }: Board,
  read: (cost: string) => Rational = costFrom,
): Draft {
  return {
    edges: edges.map(([u, v, cost]) => [vertices[u], vertices[v], read(cost)]),
    pairs: pairs.map(([s, t]): DraftPair => [vertices[s], vertices[t]]),
  };
}

export const instanceOf = (board: Board) => Instance.from(draftOf(board));

/** The page itself works with the shares, whose denominators multiply those of the costs. */
const MOST_DIGITS = 40;

export const whyNoCost = (text: string) =>
  text.trim() === ''
    ? 'give a cost, such as 2, 0.5 or 3/4'
    : problemIn(() => costFrom(Rational.parse(text, MOST_DIGITS)));

/** What is wrong with each edge and each pair. */
export function problemsOf(board: Board) {
  const { graph, pairs } = Instance.unchecked(draftOf(board, () => Rational.ONE));
  const edges = board.edges.map(([, , cost]) => whyNoCost(cost));
  const apart = pairs.map(([s, t]) =>
    graph.components.together(s, t) ? undefined : 'no path joins this pair',
  );
  return { edges, pairs: apart, areNone: ![...edges, ...apart].some(Boolean) };
}

export type Problems = ReturnType<typeof problemsOf>;

export function boardOf(instance: Instance): Board {
  const { graph, pairs, size } = instance;
  const excess = whyTooLarge(size);
  if (excess) throw new InputError(`${excess}; solve takes any size`);
  return {
    vertices: Array.from({ length: size.vertices }, (_, vertex) => graph.name(vertex)),
    edges: instance
      .toJSON()
      .edges.map(([, , cost], edge) => [graph.ends[2 * edge], graph.ends[2 * edge + 1], String(cost)]),
    pairs: pairs.map(([s, t]) => [s, t]),
  };
}
