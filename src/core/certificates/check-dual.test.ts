import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { comparisonsIn, cuts, exact, instance, verdict } from '../../../test/notation.ts';
import { Rational } from '../exact/rational.ts';
import { filled, range } from '../support/lists.ts';
import { checkDual } from './check-dual.ts';

// Both pairs die at 1, so (b, d) ranks higher.
const square = instance('a-b b-c c-d d-a e-a', 'a-c b-d');
const [a, b, c, d, e] = range(5);
const all = range(5);

const overloaded = (terminal, load) =>
  `terminal-overloaded: terminal ${terminal} dies at 1, but is responsible for ${load}, against (6)`;

// prettier-ignore
test.each([
  ['undirected', [[[b], 1], [[d], 1]], '2'],
  ['undirected', [[[a], 1], [[c], 1]], '2'],
  ['undirected', [[[b], 1], [[c], '1/1000000']], 'edge-overloaded: edge 1 = b-c costs 1, but the cuts that it crosses carry 1000001/1000000, against (2)'],
  ['lifted', [[[b], 1], [[c], 1]], 'edge-overloaded: edge 1 = b-c costs 1, but the cuts that it crosses carry 2, against (5)'],
  ['undirected', [[all, 1]], 'non-steiner-cut: the set {a, b, c, d, e} carries 1 but separates no pair'],
  ['undirected', [[all, 0]], '0'],
  ['undirected', [[[b], -1]], 'negative: the set {b} carries -1, which is negative'],
  ...[5, -1, 0.5].map((vertex) => ['undirected', [[[a], 0], [[a, vertex], 1]], 'malformed: cut 1 names a vertex that the instance does not have']),
  ['lifted', [[all, 1]], '1'],
  ['lifted', [[all, '1.001']], overloaded('b of player 1 = (b, d)', '1001/1000')],
  ['lifted', [[all, 1], [[b], '1/2']], overloaded('b of player 1 = (b, d)', '3/2')],
  ['lifted', [[all, 1], [[d], '1/2']], overloaded('d of player 1 = (b, d)', '3/2')],
  ['lifted', [[[a, c], '1/2'], [[a, c, e], '1/2']], '1'],
  ['lifted', [[all, 1], [[c], '1/2']], '3/2'],
  ['lifted', [[[e], 1]], 'no-terminal: the set {e} carries 1 but holds no terminal'],
  ['lifted', [[[], 1]], 'no-terminal: the set {} carries 1 but holds no terminal'],
  ['lifted', [[[e], 0]], '0'],
])('%s %j: %s', (relaxation, entries, expected) =>
  expect(verdict(checkDual(square, relaxation, cuts.apply(null, entries)))).toBe(expected),
);

test.each([
  [[-1], 1],
  [[1, -1, -1, -1, -1], 5],
  [[5, 5, -1, -1, -1, 5], 6],
  [[5, -1, -1, -1, -1], 5],
  [[5.5, -1, -1, -1, -1, -1], 6],
  [[-2, -1, -1, -1, -1], 5],
  [[-1, -1, -1, -1, -1], 4],
])('the merge tree %j with %i values is malformed', (parents, count) => {
  const dual = { form: 'tree', parents, values: filled(count, Rational.ZERO) };
  expect(verdict(checkDual(square, 'lifted', dual))).toBe(
    'malformed: the merge tree must start with the vertices, and put each parent after its children',
  );
});

test('a misspelt programme or form is not taken for another', () => {
  expect(() => checkDual(square, 'Lifted', cuts())).toThrow(/Lifted/);
  expect(() => checkDual(square, 'lifted', { form: 'list', cuts: [] })).toThrow(/list/);
});

test('any laminar family is judged as the list of its sets would be', () => {
  const sample = instance('a-b:2 b-c:3 c-d:2 d-e:3 e-f:2 f-a:9 b-e:4 c-c:0 g-a', 'a-c f-d b-c e-e');
  const seen = new Set();
  const value = fc.constantFrom(...filled(12, Rational.ZERO), ...exact([0, '1/2', '1/2', '1/2', 1, 1, 3]));
  const node = fc.record({ rise: fc.nat(4), value });
  fc.assert(
    fc.property(fc.array(node, { minLength: 7, maxLength: 14 }), fc.boolean(), (nodes, isLifted) => {
      const parents = nodes
        .map(({ rise }, child) => Math.max(child + 1, 7) + rise)
        .map((parent) => (parent < nodes.length ? parent : -1));
      const values = nodes.map((each) => each.value);
      const isBelow = (vertex, top) => vertex === top || (vertex >= 0 && isBelow(parents[vertex], top));
      const listed = cuts(
        ...values.map((own, top) => [range(7).filter((vertex) => isBelow(vertex, top)), own]),
      );
      const relaxation = isLifted ? 'lifted' : 'undirected';
      const judgement = checkDual(sample, relaxation, { form: 'tree', parents, values });
      expect(verdict(judgement)).toBe(verdict(checkDual(sample, relaxation, listed)));
      seen.add(judgement.clause);
    }),
    { seed: 1, numRuns: 400 },
  );
  expect(seen.size).toBe(5);
});

test('a load to which no cut adds is compared with nothing', () => {
  const path = instance('a-b b-c c-d', 'a-b');
  const none = Rational.ZERO;
  const half = Rational.HALF;
  // The sign of the one value, the load of a-b, and the load of a.
  expect(comparisonsIn(() => checkDual(path, 'lifted', cuts([[a], half], [[b], none])))).toBe(1 + 1 + 1);
  // Two signs, the load of a-b, and the loads of a and b.
  const tree = { form: 'tree', parents: [4, 4, 4, 4, -1], values: [half, none, none, none, Rational.of(0)] };
  expect(comparisonsIn(() => checkDual(path, 'lifted', tree))).toBe(2 + 1 + 2);
});
