import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { exact, instance, verdict } from '../../../test/notation.ts';
import { range } from '../support/lists.ts';
import { checkPrimal } from './check-primal.ts';

const square = instance('a-b b-c c-d d-a e-a', 'a-c b-d');
const q = '1/4';
const h = '1/2';
const judge = (sample, relaxation, edges, terminals) =>
  checkPrimal(sample, relaxation, { edges: exact(edges), terminals: exact(terminals) });

// prettier-ignore
test.each([
  ['lifted', [q, q, q, q, 0], [h, h, h, h], '3'],
  ['lifted', [q, q, q, q, 0], [h, q, h, h], 'steiner-cut: for terminal c of player 0 = (a, c), the cut {c} is covered by only 3/4, against (7)'],
  ['lifted', [1, 1, 1, 1, 0], [0, 0, q, h], 'non-steiner-cut: for player 1 = (b, d), the set {a, b, c, d} is covered by only 3/4, against (8)'],
  ['lifted', [1, 1, 1, 1, -1], [h, h, h, h], 'negative: the solution has a negative value'],
  ['lifted', [1, 1, 1, 1, 1], [], 'malformed: the solution needs one value for each edge and each terminal'],
  ['undirected', [1, 1, 1, 1], [], 'malformed: the solution needs one value for each edge only'],
  ['undirected', [h, h, h, h, 0], [], '2'],
  ['undirected', [1, 1, 0, 0, 0], [], 'steiner-cut: for terminal b of player 1 = (b, d), the cut {a, b, c} is covered by only 0'],
  ['undirected', [h, h, h, '0.499', 0], [], 'steiner-cut: for terminal a of player 0 = (a, c), the cut {a} is covered by only 999/1000'],
])('%s %j %j: %s', (relaxation, edges, terminals, expected) =>
  expect(verdict(judge(square, relaxation, edges, terminals))).toBe(expected),
);

test('every pair of (LP) is looked at', () => {
  const star = instance('r-a r-b r-c', 'r-a r-b r-c');
  for (const edge of range(3))
    expect(judge(star, 'undirected', [1, 1, 1].with(edge, h), []).clause).toBe('steiner-cut');
});

test('a flow may have to be sent back along an edge', () => {
  const zigzag = instance('s-a a-b b-t s-c c-d d-b a-e e-f f-t', 's-t');
  const third = range(9).map((edge) => (edge < 3 ? '1/3' : '2/3'));
  expect(verdict(judge(zigzag, 'undirected', third, []))).toBe('5');
});

test('minimum cuts decide as constraints (7) and (8) do, set by set', () => {
  // The pairs die at 3/2, 1 and 1/2.
  const sample = instance('a-b b-c c-d d-e e-f f-a b-e c-f:2', 'a-d c-e b-a');
  const { graph, pairs } = sample;
  const quarters = (count, most) => fc.array(fc.nat(most), { minLength: count, maxLength: count });
  const seen = new Set();
  fc.assert(
    fc.property(quarters(8, 3), quarters(6, 4), fc.boolean(), (x, own, isLifted) => {
      const isFeasible = range(2 ** 6).every((set) => {
        const has = (vertex) => (set >> vertex) & 1;
        const crossing = x.reduce(
          (sum, part, edge) => sum + part * (has(graph.ends[2 * edge]) ^ has(graph.ends[2 * edge + 1])),
          0,
        );
        const separated = pairs.findIndex(([s, t]) => has(s) !== has(t));
        const inside = pairs.findIndex(([s]) => has(s));
        if (!isLifted) return separated < 0 || crossing >= 4;
        if (separated >= 0) return crossing + own[2 * separated + has(pairs[separated][1])] >= 4;
        return inside < 0 || crossing + own[2 * inside] + own[2 * inside + 1] >= 4;
      });
      const [edges, terminals] = [x, isLifted ? own : []].map((parts) => parts.map((part) => part / 4));
      const { valid, clause, value } = judge(sample, isLifted ? 'lifted' : 'undirected', edges, terminals);
      expect(valid).toBe(isFeasible);
      const prices = [1, 1, 1, 1, 1, 1, 1, 2, 1.5, 1.5, 1, 1, 0.5, 0.5];
      if (valid)
        expect(value.toNumber()).toBe(
          [...edges, ...terminals].reduce((sum, part, at) => sum + part * prices[at], 0),
        );
      seen.add(clause);
    }),
    { seed: 1, numRuns: 400 },
  );
  expect(seen.size).toBe(3);
});
