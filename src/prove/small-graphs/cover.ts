import type { Guard, Region } from './region.ts';
import { areEqual, primitive } from './vector.ts';

export interface Cell {
  readonly region: Region;
  /** The guards that cut it out of its piece. */
  readonly guards: readonly Guard[];
  /** What is left of the piece. In the i-th, guard i fails and the earlier ones hold. None is empty. */
  readonly rest: Region[];
}

/** Cuts the cell of a run out of the piece whose point it ran at. */
export function cutCell(piece: Region, met: readonly Guard[], onStep?: () => void): Cell {
  let region = piece;
  const guards: Guard[] = [];
  const rest: Region[] = [];
  for (const own of met) {
    onStep?.();
    if (region.implies(own)) continue;
    const { terms, strict } = own;
    // A tie that matters later in the run is split off now, or it would become a cell of its own.
    const least = primitive(terms);
    const guard = {
      terms: least,
      strict: strict || met.some((other) => other.strict && areEqual(primitive(other.terms), least)),
    };
    const [holds, fails] = region.split(guard, onStep);
    guards.push(guard);
    rest.push(fails);
    region = holds;
  }
  return { region, guards, rest };
}

class Overdue extends Error {}

const STEPS_BETWEEN_LOOKS = 64;

/** To be called at each step of the work on a cell, which can take minutes. It ends the covering once it is overdue. */
export function stepsUntil(isOverdue: () => boolean): () => void {
  let steps = 0;
  let overdue = false;
  return () => {
    steps++;
    if (steps % STEPS_BETWEEN_LOOKS === 0) overdue ||= isOverdue();
    if (overdue) throw new Overdue();
  };
}

export function endIfOverdue(error: unknown): undefined {
  if (error instanceof Overdue) return undefined;
  throw error;
}

/** A loop that halves a cost until it is below 1 has endless cells. No real covering is nearly this deep. */
const DEEPEST = 400;

/** A part of a region that is not yet covered. */
export interface Piece {
  readonly region: Region;
  readonly depth: number;
}

/**
 * Covers a region with cells, depth first, so that the memory holds one path and its neighbours. `visit` takes a
 * piece that is not yet covered, and gives what is left of it, or nothing to end the search. A list of pieces is
 * worked off in place, so it then holds what a later search must still cover.
 */
export async function cover(
  whole: Region | Piece[],
  visit: (piece: Region) => Promise<readonly Region[] | undefined>,
): Promise<'covered' | 'ended' | 'endless'> {
  const pieces = Array.isArray(whole) ? whole : [{ region: whole, depth: 0 }];
  for (let next = pieces.at(-1); next; next = pieces.at(-1)) {
    if (next.depth > DEEPEST) return 'endless';
    const rest = await visit(next.region).catch(endIfOverdue);
    if (!rest) return 'ended';
    pieces.pop();
    for (const region of rest) pieces.push({ region, depth: next.depth + 1 });
  }
  return 'covered';
}

export const ENDLESS =
  'its cells have no end, as with a loop that runs longer the larger a cost is (bound its loops by the size of the graph)';
