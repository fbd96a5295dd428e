import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { arithmeticUpTo } from '../exact/exact-int.ts';
import { membersOf, range } from '../support/lists.ts';
import { FlowNetwork } from './flow-network.ts';

test.each([1, 2 ** 60])(
  'below the demand it gives the smallest and the largest minimum cut (up to %d)',
  (largest) => {
    const arithmetic = arithmeticUpTo(largest);
    const edges = fc.array(fc.tuple(fc.nat(6), fc.nat(6), fc.nat(4), fc.nat(4)), {
      maxLength: 20,
      size: 'max',
    });
    const sides = range(32).map((set) => [0, ...membersOf(set).map((member) => member + 1)]);
    fc.assert(
      fc.property(edges, fc.array(fc.nat(12), { minLength: 2 }), (list, demands) => {
        const ends = Int32Array.from(list.flatMap(([u, v]) => [u, v]));
        const capacities = list.flatMap((edge) => edge.slice(2));
        const network = new FlowNetwork(7, ends, arithmetic);
        capacities.forEach((capacity, arc) => {
          network.capacity[arc] = arithmetic.from(capacity);
        });
        const leaving = sides.map((side) =>
          capacities.reduce(
            (sum, own, arc) => sum + (side.includes(ends[arc]) && !side.includes(ends[arc ^ 1]) ? own : 0),
            0,
          ),
        );
        const least = Math.min(...leaving);
        const extremes = [...new Set([sides[leaving.indexOf(least)], sides[leaving.lastIndexOf(least)]])];
        for (const demand of demands) {
          const cuts = network.cutsBelow(0, 6, arithmetic.from(demand));
          expect(cuts.map((marks) => range(7).filter((vertex) => marks[vertex]))).toEqual(
            least < demand ? extremes : [],
          );
        }
      }),
      { seed: 1, numRuns: 300 },
    );
  },
);
