import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Deadline } from '../support/deadline.ts';
import { range } from '../support/lists.ts';
import { solveSmall } from './integer-simplex.ts';
import { feasiblePrices, provedOptimum } from './programme.ts';
import { EMPTY_BASIS, NoOptimum, solveExactly } from './simplex.ts';

const programmes = (largestEntry) => {
  const five = (item) => fc.array(item, { minLength: 5, maxLength: 5 });
  const entry = fc.bigInt({ min: -2n, max: largestEntry });
  return fc.record({
    costs: five(fc.oneof(fc.bigInt({ min: 0n, max: 5n }), fc.bigInt({ min: 0n, max: 10n ** 20n }))),
    rows: fc.array(fc.record({ columns: fc.constant(range(5)), coefficients: five(entry), demand: entry })),
  });
};

function slowly(programme) {
  try {
    return solveExactly(programme, EMPTY_BASIS).value;
  } catch (error) {
    if (error instanceof NoOptimum) return undefined;
    throw error;
  }
}

test('with small coefficients it finds every optimum, whatever the size of the costs', () => {
  fc.assert(
    fc.property(programmes(4n), (programme) => {
      expect(solveSmall(programme, Deadline.never)?.value).toEqual(slowly(programme));
    }),
    { seed: 1, numRuns: 400 },
  );
});

test('with large coefficients it may give up, and is never wrong', () => {
  const gaveUp = new Set();
  fc.assert(
    fc.property(programmes(10n ** 6n), (programme) => {
      const found = solveSmall(programme, Deadline.never);
      gaveUp.add(!found);
      if (found) expect(found.value).toEqual(slowly(programme));
    }),
    { seed: 1, numRuns: 200 },
  );
  expect(gaveUp.size).toBe(2);
});

const twoRows = {
  costs: [2n, 4n],
  rows: [
    { columns: [0, 1], coefficients: [1n, 1n], demand: 1n },
    { columns: [0], coefficients: [-1n], demand: -5n },
  ],
};

test.each([
  ['optimal', [1, 0], [2, 0], '2'],
  ['a row is violated', [0, 0], [0, 0], undefined],
  ['a value is negative', [2, -1], [0, 0], undefined],
  ['a price is negative', [5, 0], [0, -2], undefined],
  ['a column is overpriced', [0, 1], [4, 0], undefined],
  ['the objectives differ', [0, 1], [2, 0], undefined],
])('the proof of an optimum: %s', (_, primal, dual, expected) => {
  const [x, y] = [primal, dual].map((values) => ({ values: values.map(BigInt), denominator: 1n }));
  expect(provedOptimum(twoRows, x, y)?.toString()).toBe(expected);
});

test('guessed prices are cut down to what the columns can pay', () => {
  const trimmed = (prices) => {
    const { values, denominator } = feasiblePrices(twoRows, prices);
    return values.map((value) => Number(value) / Number(denominator));
  };
  expect(
    [
      [9, 1],
      [1.5, NaN],
      [-1, Infinity],
    ].map(trimmed),
  ).toEqual([
    [3, 1],
    [1.5, 0],
    [0, 0],
  ]);
});
