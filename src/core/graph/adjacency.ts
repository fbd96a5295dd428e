import { int32s } from '../support/typed-arrays.ts';

/**
 * Edge e has the halves 2e and 2e + 1. Half h leaves `ends[h]` and arrives at `ends[h ^ 1]`.
 * The halves that leave v are in the slots from `first[v]` up to `first[v + 1]`. Loops are left out.
 */
export interface Adjacency {
  readonly first: Int32Array;
  readonly half: Int32Array;
  readonly neighbour: Int32Array;
}

export function adjacencyOf(vertexCount: number, ends: Int32Array): Adjacency {
  const first = degreesOf(vertexCount, ends);
  for (let vertex = 0; vertex < vertexCount; vertex++) first[vertex + 1] += first[vertex];
  const adjacency = { first, half: int32s(first[vertexCount]), neighbour: int32s(first[vertexCount]) };
  fillSlots(adjacency, ends);
  return adjacency;
}

// A long loop has a function of its own, or V8 would compile all that follows it too early, and then again.

function degreesOf(vertexCount: number, ends: Int32Array): Int32Array {
  const degrees = int32s(vertexCount + 1);
  for (let h = 0; h < ends.length; h++) if (ends[h] !== ends[h ^ 1]) degrees[ends[h]]++;
  return degrees;
}

/** Each vertex's entry in `first` starts at the end of its slots, and moves to their start. */
function fillSlots({ first, half, neighbour }: Adjacency, ends: Int32Array): void {
  for (let h = ends.length - 1; h >= 0; h--) {
    if (ends[h] === ends[h ^ 1]) continue;
    const slot = --first[ends[h]];
    half[slot] = h;
    neighbour[slot] = ends[h ^ 1];
  }
}
