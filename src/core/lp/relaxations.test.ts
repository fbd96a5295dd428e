import * as fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { anyInstance } from '../../../arbitraries/generate/instances.ts';
import { instance, samples } from '../../../test/helpers.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { checkDual } from '../certificates/check-dual.ts';
import { checkPrimal } from '../certificates/check-primal.ts';
import * as small from '../exact/integer-simplex.ts';
import * as programmes from '../exact/programme.ts';
import { lowerBoundFamily } from '../instance/named.ts';
import { textbookRelaxation } from '../reference/textbook-relaxations.ts';
import { Deadline } from '../support/deadline.ts';
import { range } from '../support/lists.ts';
import { FloatSolver } from './highs.ts';
import { solveRelaxation } from './relaxations.ts';

afterEach(() => void vi.restoreAllMocks());

test.each(['undirected', 'lifted'])(
  'integer pivots and HiGHS both agree with the written-out %s programme',
  async (relaxation) => {
    let separated = 0;
    await fc.assert(
      fc.asyncProperty(anyInstance({ vertices: 8 }), async (sample) => {
        if (sample.size.vertices > 5) separated++;
        const value = textbookRelaxation(sample, relaxation).value;
        vi.restoreAllMocks();
        const pivoted = await solveRelaxation(sample, relaxation);
        vi.spyOn(small, 'solveSmall').mockReturnValue(undefined);
        for (const found of [pivoted, await solveRelaxation(sample, relaxation)]) {
          expect(found.value).toEqual(value);
          expect(checkPrimal(sample, relaxation, found.primal)).toEqual({ valid: true, value });
          expect(checkDual(sample, relaxation, found.dual)).toEqual({ valid: true, value });
        }
      }),
      { seed: 1, numRuns: 150 },
    );
    expect(separated).toBeGreaterThan(40);
  },
);

test('generated instances need no HiGHS, and a large one does', async () => {
  const solve = vi.spyOn(FloatSolver.prototype, 'solve');
  for (const sample of samples(300)) await solveRelaxation(sample, 'lifted');
  expect(solve).not.toHaveBeenCalled();
  await solveRelaxation(lowerBoundFamily(2, 15).instance, 'lifted');
  expect(solve).toHaveBeenCalled();
});

test('a grid that takes many rounds, and so an inner point, gets an optimum that both checkers accept', async () => {
  const side = 18;
  const cost = (vertex) => 1 + ((vertex * vertex) % 7);
  const grid = parseInstance({
    edges: range(side * side).flatMap((vertex) => [
      ...((vertex + 1) % side > 0 ? [[vertex, vertex + 1, cost(vertex)]] : []),
      ...(vertex + side < side * side ? [[vertex, vertex + side, cost(3 * vertex + 1)]] : []),
    ]),
    pairs: [
      [0, side * side - 1],
      [side - 1, side * side - side],
    ],
  });
  const solve = vi.spyOn(FloatSolver.prototype, 'solve');
  const { value, primal, dual } = await solveRelaxation(grid, 'undirected');
  expect(solve.mock.calls.length).toBeGreaterThan(55);
  expect([checkPrimal(grid, 'undirected', primal).value, checkDual(grid, 'undirected', dual).value]).toEqual([
    value,
    value,
  ]);
});

test('costs that differ beyond a double are still told apart', async () => {
  const huge = (last) => 10n ** 30n + BigInt(last);
  const near = instance(
    `a-b:${huge(3)} a-b:${huge(1)} a-b:${huge(2)} b-c:2e-12 b-c:1e-12`.replaceAll('e-12', '/1000000000000'),
    'a-c',
  );
  const { value } = await solveRelaxation(near, 'undirected');
  expect(String(value.sub(huge(1)))).toBe('1/1000000000000');
});

test('opt_LC-D depends on the ranking of ties', async () => {
  const lifted = async (pairs) =>
    String((await solveRelaxation(instance('0-1 0-3 1-2 2-3:2', pairs), 'lifted')).value);
  expect([await lifted('0-1 0-2 2-3'), await lifted('0-1 2-3 0-2')]).toEqual(['5/2', '3']);
});

test('with no time, a programme gives proved bounds and no value', async () => {
  const error = await solveRelaxation(instance('a-b b-c c-d d-a', 'a-c b-d'), 'lifted', {
    deadline: new Deadline(0),
  }).catch((thrown) => thrown);
  expect([error.lower.le(3), error.upper.ge(3)]).toEqual([true, true]);
});

test('the bound of an unfinished programme is what the checker finds in its prices', async () => {
  const square = instance('a-b b-c c-d d-a', 'a-c b-d');
  vi.spyOn(small, 'solveSmall').mockReturnValue(undefined);
  const lowerAfterOneSolve = async () => {
    const deadline = new Deadline(Infinity);
    const onCertify = () => {
      deadline.at = 0;
    };
    vi.spyOn(FloatSolver.prototype, 'basis').mockReturnValue({ rows: [], columns: [] });
    const { lower } = await solveRelaxation(square, 'lifted', { deadline, onCertify }).catch(
      (thrown) => thrown,
    );
    return String(lower);
  };
  expect(await lowerAfterOneSolve()).toBe('3');
  const { feasiblePrices } = programmes;
  vi.spyOn(programmes, 'feasiblePrices').mockImplementation((...given) => {
    const { values, denominator } = feasiblePrices(...given);
    return { values, denominator: denominator / 2n };
  });
  expect(await lowerAfterOneSolve()).toBe('5/2');
});
