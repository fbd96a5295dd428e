import type { Arbitrary } from 'fast-check';
import * as fc from 'fast-check';
import { letterName } from '../../src/core/instance/draft.ts';
import { range } from '../../src/core/support/lists.ts';
import { portable, type PortableArbitrary } from '../fast-check.ts';

export interface NestedCoalitions {
  readonly smaller: number[];
  readonly larger: number[];
}

/** Two coalitions of two or more players, the first non-empty and strictly inside the second. */
export function nestedCoalitions(playerCount: number): PortableArbitrary<NestedCoalitions> {
  return portable(fc.subarray(range(playerCount), { minLength: 2 })).chain((larger) => {
    const allButOne = fc.nat(larger.length - 1).map((index) => larger.toSpliced(index, 1));
    const anyPart = fc.subarray(larger, { minLength: 1, maxLength: larger.length - 1 });
    return fc.oneof(allButOne, anyPart).map((smaller) => ({ smaller, larger }));
  });
}

/** An order of 0 to length − 1, which is not the identity if there is another. */
export function permutations(length: number): Arbitrary<number[]> {
  return fc
    .shuffledSubarray(range(length), { minLength: length })
    .map((order) => (order.every((item, place) => item === place) ? order.toReversed() : order));
}

/** Names that trip up code which sorts them as text, joins them into keys, or keeps them in a plain object. */
const AWKWARD_NAMES = [
  '0',
  '1',
  '10',
  '2',
  '01',
  '-1',
  'a,b',
  'a-b',
  'A',
  'é',
  'x y',
  'constructor',
  '__proto__',
];

/** A new name for each vertex, as [old, new]. */
export function relabellings(vertices: readonly string[]): PortableArbitrary<[string, string][]> {
  const count = vertices.length;
  const pools = [vertices, range(count).map(String), [...AWKWARD_NAMES, ...range(count).map(letterName)]];
  const orders = pools.map((pool) => fc.shuffledSubarray([...pool], { minLength: count, maxLength: count }));
  return portable(fc.oneof(...orders)).map((names) =>
    vertices.map((vertex, index): [string, string] => [vertex, names[index]]),
  );
}
