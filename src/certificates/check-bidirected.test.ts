import { expect, test } from 'vitest';
import { instance } from '../../test/helpers.ts';
import { Rational } from '../exact/rational.ts';
import { checkBidirectedDual, checkBidirectedPrimal } from './check-bidirected.ts';

// The arcs are 0→1, 1→0, 1→2 and 2→1.
const path = instance('0-1:2 1-2:3', '0-1 1-2 2-2');
const verdict = (judgement) => (judgement.valid ? String(judgement.value) : judgement.clause);
const exact = (values) => values.map((value) => Rational.from(value));
const at = (root, arcs, pairs) => ({ root, arcs: exact(arcs), pairs: exact(pairs) });

test.each([
  ['one root', [at(1, [1, 0, 0, 1], [1, 1, 0])], '5'],
  ['a root for each pair', [at(0, [0, 1, 0, 0], [1, 0, 0]), at(2, [0, 0, 1, 0], [0, 1, 0])], '5'],
  ['halves', [at(0, [0, 0.5, 0, 0.5], [0.5, 0.5, 0]), at(1, [0.5, 0, 0, 0.5], [0.5, 0.5, 0])], '5'],
  ['a first terminal with no way out', [at(1, [0, 1, 0, 1], [1, 1, 0])], 'directed-cut'],
  ['a second terminal with no way out', [at(1, [1, 0, 1, 0], [1, 1, 0])], 'directed-cut'],
  ['another root’s arcs', [at(1, [1, 0, 0, 0], [1, 1, 0]), at(0, [0, 0, 0, 1], [0, 0, 0])], 'directed-cut'],
  ['half of a pair', [at(1, [1, 0, 0, 0.5], [1, 0.5, 0])], 'pair-unassigned'],
  ['a negative arc', [at(1, [1, -1, 0, 1], [1, 1, 0])], 'negative'],
  ['too few arcs', [at(1, [1, 0, 0], [1, 1, 0])], 'malformed'],
  ['too few pairs', [at(1, [1, 0, 0, 1], [1, 1])], 'malformed'],
  ['a root that is no vertex', [at(3, [1, 0, 0, 1], [1, 1, 0])], 'malformed'],
])('a primal with %s', (_, roots, expected) => {
  expect(verdict(checkBidirectedPrimal(path, { roots }))).toBe(expected);
});

const cut = (pair, vertices, value) => ({ pair, vertices, value: Rational.from(value) });
const packing = (root, ...cuts) => ({ root, cuts });

test.each([
  ['one root', [packing(1, cut(0, [0], 2), cut(1, [2], 3))], '5'],
  [
    'both arcs of an edge full',
    [packing(0, cut(0, [1], 2), cut(1, [2], 3)), packing(1, cut(0, [0], 2), cut(1, [2], 3))],
    '5',
  ],
  ['a root that packs less', [packing(1, cut(0, [0], 2), cut(1, [2], 3)), packing(0, cut(1, [2], 1))], '1'],
  ['no root in a pair', [packing(0, cut(0, [1, 2], 2), cut(1, [2], 3))], 'missing-root'],
  ['too much on an arc', [packing(1, cut(0, [0], 1.5), cut(1, [0, 2], 1))], 'arc-overloaded'],
  ['the root inside', [packing(1, cut(0, [0, 1, 2], 9))], 'holds-root'],
  ['a set that misses its pair', [packing(1, cut(0, [2], 1))], 'no-terminal'],
  ['a negative value', [packing(1, cut(0, [0], -1))], 'negative'],
  ['a pair with s = t', [packing(1, cut(2, [2], 1))], 'malformed'],
  ['an unknown vertex', [packing(1, cut(0, [0, -1], 1))], 'malformed'],
  ['an unknown root', [packing(1), packing(0.5)], 'malformed'],
])('a dual with %s', (_, roots, expected) => {
  expect(verdict(checkBidirectedDual(path, { roots }))).toBe(expected);
});
