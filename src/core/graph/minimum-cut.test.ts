import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Rational } from '../exact/rational.ts';
import { membersOf, range } from '../support/lists.ts';
import { minimumCut } from './minimum-cut.ts';

test('it is the least of all cuts, and the smallest side that has this value', () => {
  const vertex = fc.nat(5).map(String);
  const capacity = fc.tuple(fc.nat(4), fc.integer({ min: 1, max: 3 })).map(([p, q]) => Rational.of(p, q));
  const sides = range(16).map((set) => ['0', ...membersOf(set).map((member) => String(member + 1))]);
  fc.assert(
    fc.property(fc.array(fc.tuple(vertex, vertex, capacity), { maxLength: 30, size: 'max' }), (arcs) => {
      const leaving = (side) =>
        Rational.sum(arcs.filter(([u, v]) => side.includes(u) && !side.includes(v)).map((arc) => arc[2]));
      const least = sides.reduce((best, side) => (leaving(side).lt(leaving(best)) ? side : best));
      const { value, side } = minimumCut(arcs, '0', '5');
      expect([value, side.toSorted()]).toEqual([leaving(least), least]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('flow that took a shortest path is sent back', () => {
  const arcs = 'sa ab bt sc cd db ae ef ft'.split(' ').map(([u, v]) => [u, v, 1]);
  expect(minimumCut(arcs, 's', 't')).toEqual({ value: Rational.of(2), side: ['s'] });
});

test.each([
  [[['s', 't', -1]], 't', /arcs\[0\]: its capacity is negative/],
  [[['s', 't']], 't', /arcs\[0\]: an arc is/],
  [[], 's', /both the source and the sink/],
])('%j is refused', (arcs, sink, message) => expect(() => minimumCut(arcs, 's', sink)).toThrow(message));
