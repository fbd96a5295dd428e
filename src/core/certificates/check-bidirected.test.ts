import { expect, test } from 'vitest';
import { exact, instance, reasonsOf } from '../../../test/notation.ts';
import { Rational } from '../exact/rational.ts';
import { checkBidirectedDual, checkBidirectedPrimal } from './check-bidirected.ts';

// The arcs are 0→1, 1→0, 1→2 and 2→1.
const path = instance('0-1:2 1-2:3', '0-1 1-2 2-2');
const verdict = (judgement) => (judgement.valid ? String(judgement.value) : judgement.clause);
const at = (root, arcs, pairs) => ({ root, arcs: exact(arcs), pairs: exact(pairs) });

const PRIMALS = [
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
  ['a pair with s = t that sends what it likes', [at(1, [1, 0, 0, 1], [1, 1, 7])], '5'],
];

test.each(PRIMALS)('a primal with %s', (_, roots, expected) => {
  expect(verdict(checkBidirectedPrimal(path, { roots }))).toBe(expected);
});

const cut = (pair, vertices, value) => ({ pair, vertices, value: Rational.from(value) });
const packing = (root, ...cuts) => ({ root, cuts });

const DUALS = [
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
  ['a root at vertex 0 alone', [packing(0)], 'missing-root'],
  ['no root for the first pair', [packing(2)], 'missing-root'],
  ['a cut of value 0', [packing(1, cut(0, [0], 0))], '0'],
  ['a set around an edge', [packing(0, cut(1, [1, 2], 2)), packing(2, cut(1, [0, 1], 3))], '2'],
  ['too much on the last arc', [packing(1, cut(1, [2], 4))], 'arc-overloaded'],
];

test.each(DUALS)('a dual with %s', (_, roots, expected) => {
  expect(verdict(checkBidirectedDual(path, { roots }))).toBe(expected);
});

test('a rejection names the place and the cause', () => {
  const primals = PRIMALS.map(([, roots]) => checkBidirectedPrimal(path, { roots }));
  const duals = DUALS.map(([, roots]) => checkBidirectedDual(path, { roots }));
  expect(reasonsOf([...primals, ...duals])).toMatchInlineSnapshot(`
    [
      "player 0 = (0, 1) sends 1 to the root 1, but only 0 leaves {0}",
      "player 1 = (1, 2) sends 1 to the root 1, but only 0 leaves {2}",
      "player 1 = (1, 2) sends 1/2 in all, not 1",
      "the solution has a negative value",
      "each root must be a vertex, with one value for each arc and each pair",
      "no terminal of player 1 = (1, 2) is among the roots",
      "edge 0 = 0-1 costs 2, but for the root 1 the cuts that it leaves from 0 carry 5/2",
      "for the root 1, the set {0, 1, 2} carries 9 but holds the root",
      "for the root 1, the set {2} carries 1 but holds no terminal of player 0 = (0, 1)",
      "for the root 1, the set {0} carries -1, which is negative",
      "for the root 1, a cut names a pair or a vertex that the programme does not have",
      "a root is not a vertex",
      "no terminal of player 0 = (0, 1) is among the roots",
      "edge 1 = 1-2 costs 3, but for the root 1 the cuts that it leaves from 2 carry 4",
    ]
  `);
});
