import * as fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { Deadline } from '../support/deadline.ts';
import { range } from '../support/lists.ts';
import { solveLinearSystem } from './linear-system.ts';
import { feasiblePrices, provedLowerBound, provedOptimum } from './programme.ts';
import { Rational } from './rational.ts';
import { EMPTY_BASIS, NoOptimum, OutOfTime, solveExactly } from './simplex.ts';

/** Each row lists its coefficients and then its demand. */
const programmeOf = (costs, ...rows) => ({
  costs: costs.map(BigInt),
  rows: rows.map((row) => ({
    columns: range(costs.length),
    coefficients: row.slice(0, -1).map(BigInt),
    demand: BigInt(row.at(-1)),
  })),
});

const dot = (a, b) => a.reduce((sum, entry, index) => sum + entry * b[index], 0);
const listOf = (length, item) => fc.array(item, { minLength: length, maxLength: length });
const fractions = ({ values, denominator }) => values.map((value) => String(Rational.of(value, denominator)));

const triangle = programmeOf([2, 2, 2], [1, 1, 0, 1], [0, 1, 1, 1], [1, 0, 1, 1]);
const full = { rows: [0, 1, 2], columns: [0, 1, 2] };

describe('solveExactly', () => {
  test('finds a planted optimum from any suggestion, with two solutions that prove it', () => {
    // A positive number is a variable's value, and a negative one is the slack of its constraint in the other programme.
    const value = (signed) => Math.max(signed, 0);
    const slack = (signed) => Math.max(-signed, 0);
    const small = fc.integer({ min: -3, max: 3 });
    const planted = fc.tuple(listOf(5, listOf(4, small)), listOf(4, small), listOf(5, small));
    const suggested = fc.record({ rows: fc.subarray(range(5)), columns: fc.subarray(range(4)) });
    fc.assert(
      fc.property(planted, suggested, fc.boolean(), ([matrix, x, y], { rows, columns }, isSquare) => {
        const costs = x.map(
          (own, column) =>
            dot(
              matrix.map((row) => row[column]),
              y.map(value),
            ) + slack(own),
        );
        const programme = programmeOf(
          costs,
          ...matrix.map((row, index) => [...row, dot(row, x.map(value)) - slack(y[index])]),
        );
        const basis = isSquare
          ? { rows: rows.slice(0, columns.length), columns: columns.slice(0, rows.length) }
          : { rows, columns };
        const found = solveExactly(programme, basis);
        expect(found.value).toEqual(Rational.of(dot(costs, x.map(value))));
        expect([found.primal.values.length, found.dual.values.length]).toEqual([4, 5]);
        expect(provedOptimum(programme, found.primal, found.dual)).toEqual(found.value);
        expect(solveExactly(programme, found.basis).pivots).toBe(0);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  test.each([
    ['infeasible', programmeOf([1], [1, 2], [-1, -1])],
    ['unbounded', programmeOf([-1], [1, 0])],
    ['infeasible, as is its dual', programmeOf([-1, -1], [1, -1, 1], [-1, 1, 1])],
  ])('a programme that is %s has no optimum', (_, programme) => {
    expect(() => solveExactly(programme, EMPTY_BASIS)).toThrow(NoOptimum);
    expect(() => solveExactly(programme, EMPTY_BASIS)).toThrow('has no optimum');
  });

  test("Chvátal's example, on which the steepest cost alone goes round in a circle", () => {
    const cycling = programmeOf(
      [-20, 114, 18, 48, 0, 0],
      [-1, 11, 5, -18, -2, 0, 0],
      [-1, 3, 1, -2, 0, -2, 0],
      [-1, 0, 0, 0, 0, 0, -1],
      [1, -11, -5, 18, 2, 0, 0],
      [1, -3, -1, 2, 0, 2, 0],
    );
    expect(String(solveExactly(cycling, EMPTY_BASIS).value)).toBe('-2');
  });

  test.each([
    ['the steepest cost enters', programmeOf([-1, -3, -2], [-1, -1, -1, -1]), 1, [1], [0]],
    ['of equal costs, the first enters', programmeOf([-1, -1], [-1, -1, -1]), 1, [0], [0]],
    ['of equal ratios, the first leaves', programmeOf([-1], [-1, -1], [-2, -2]), 1, [0], [0]],
    ['the dual method takes the largest shortfall', programmeOf([1], [1, 1], [1, 3], [1, 2]), 1, [0], [1]],
    [
      'after a step, the steepest again',
      programmeOf([-9, -1, -2], [-1, 0, 0, -1], [0, -1, -1, -1]),
      2,
      [0, 2],
      [0, 1],
    ],
    [
      "after a step of length 0, Bland's rule",
      programmeOf([-9, -1, -2], [-1, 0, 0, 0], [0, -1, -1, -1]),
      3,
      [0, 2],
      [0, 1],
    ],
  ])('%s', (_, programme, pivots, columns, rows) => {
    expect(solveExactly(programme, EMPTY_BASIS)).toMatchObject({ pivots, basis: { columns, rows } });
  });

  test('heeds the deadline before and between pivots, and not if there is nothing to do', () => {
    const advisor = vi.fn();
    expect(() => solveExactly(triangle, EMPTY_BASIS, new Deadline(0), advisor)).toThrow(OutOfTime);
    expect(advisor).not.toHaveBeenCalled();
    let looks = 0;
    const soon = {
      get passed() {
        return ++looks > 2;
      },
    };
    expect(() => solveExactly(triangle, EMPTY_BASIS, soon)).toThrow('time ran out');
    expect(fractions(solveExactly(triangle, full, new Deadline(0)).primal)).toEqual(['1/2', '1/2', '1/2']);
  });

  test('two feasible solutions of different value are no optimum', () => {
    const programme = structuredClone(triangle);
    const meddler = () => {
      programme.costs[0] = 4n;
      return full;
    };
    expect(() => solveExactly(programme, EMPTY_BASIS, Deadline.never, meddler)).toThrow(
      'the objectives differ',
    );
  });

  // A fault in the first phase only costs pivots, since the outer loop starts again from wherever it ends.
  test('from a basis that is feasible on neither side, the work stays as it is', () => {
    const entry = (seed) => ((seed * seed * 37 + seed * 11) % 101) % 9;
    const pivots = range(40).map((seed) => {
      const rows = range(6).map((row) =>
        range(6).map((column) => entry(seed + 7 * row + 13 * column * (row + 1)) - 2),
      );
      const programme = programmeOf(
        range(5).map((column) => entry(seed + column) - 3),
        ...rows,
        [-1, -1, -1, -1, -1, -50],
      );
      try {
        return solveExactly(programme, { rows: [0, 1], columns: [0, 1] }).pivots;
      } catch (error) {
        if (error instanceof NoOptimum) return '-';
        throw error;
      }
    });
    expect(pivots.join(' ')).toMatchInlineSnapshot(
      `"1 3 4 4 5 4 3 - 6 3 4 8 4 4 7 8 3 4 - 3 4 4 3 2 5 - 1 2 5 2 3 4 3 2 4 8 3 7 5 2"`,
    );
  });

  test('takes advice until the advisor gives up', () => {
    const helpful = vi.fn().mockReturnValueOnce(EMPTY_BASIS).mockReturnValueOnce(full);
    expect(solveExactly(triangle, EMPTY_BASIS, Deadline.never, helpful).pivots).toBe(0);
    expect(helpful).toHaveBeenLastCalledWith(
      triangle,
      EMPTY_BASIS,
      [0n, 0n, 0n, -1n, -1n, -1n],
      [0n, 0n, 0n, 2n, 2n, 2n],
    );
    // Neither side is feasible at first, so there are two rounds of pivots.
    const silent = vi.fn();
    const { value } = solveExactly(
      programmeOf([-1, 1], [-1, 0, -2], [0, 1, 3]),
      EMPTY_BASIS,
      Deadline.never,
      silent,
    );
    expect([String(value), silent.mock.calls.length]).toEqual(['1', 1]);
  });
});

describe('solveLinearSystem', () => {
  const equationsOf = (matrix, values) =>
    matrix.map((row, index) => ({
      terms: new Map(
        row.map((entry, unknown) => [unknown, BigInt(entry)]).filter(([, entry]) => entry !== 0n),
      ),
      value: BigInt(values[index]),
    }));
  const determinant = ([first, ...rest]) =>
    first
      ? dot(
          first,
          first.map((_, column) => (-1) ** column * determinant(rest.map((row) => row.toSpliced(column, 1)))),
        )
      : 1;

  test("agrees with Cramer's rule", () => {
    const row = listOf(4, fc.oneof(fc.constant(0), fc.integer({ min: -4, max: 4 })));
    fc.assert(
      fc.property(listOf(4, row), row, (matrix, values) => {
        const whole = determinant(matrix);
        const part = (unknown) => determinant(matrix.map((own, index) => own.with(unknown, values[index])));
        const solved = solveLinearSystem(equationsOf(matrix, values));
        expect(solved?.values.map((value) => Rational.of(value, solved.denominator))).toEqual(
          whole === 0 ? undefined : range(4).map((unknown) => Rational.of(part(unknown), whole)),
        );
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  // What is left of each equation shows the pivots.
  // prettier-ignore
  test.each([
    ['the shortest equation goes first', [[1, 1, 1, 6], [0, 1, 1, 5], [0, 0, 1, 3]], [[1, 0, 0, 1], [0, 1, 0, 2], [0, 0, 1, 3]]],
    ['of equal lengths, the first goes, by its first unknown', [[1, 1, 3], [1, 2, 5]], [[1, 1, 3], [0, 1, 2]]],
    ['the unknown in the fewest equations is taken', [[1, 1, 0, 3], [1, 0, 1, 4], [2, 0, 1, 5]], [[1, 1, 0, 3], [1, 0, 1, 4], [0, 0, -1, -3]]],
    ['a multiple of the pivot is not scaled', [[2, 2, 6], [4, 8, 20]], [[2, 2, 6], [0, 4, 8]]],
    ['a scaled equation is reduced', [[2, 2, 6], [3, 6, 15]], [[2, 2, 6], [0, 1, 2]]],
  ])('keeps the equations sparse and small: %s', (_, given, left) => {
    const [equations, expected] = [given, left].map((rows) => equationsOf(rows.map((row) => row.slice(0, -1)), rows.map((row) => row.at(-1))));
    solveLinearSystem(equations);
    expect(equations).toEqual(expected);
  });
});

describe('bounds from guessed prices', () => {
  test.each([
    [[1, 1, 1], [], '3'],
    [[0.5, 0, 0], [], '1/2'],
    [[3, 0, 0], [], '1'],
    [[-1, NaN, 1e300], [], '0'],
    [[3, 0, 0], [[0, 0]], '2'],
    [[1, 0, 0], [[2, 1]], '3'],
  ])('the prices %j, with the columns %j fixed, prove %s', (prices, fixed, bound) =>
    expect(String(provedLowerBound(triangle, prices, new Map(fixed)))).toBe(bound),
  );

  test('coefficients and demands count in full', () => {
    const scaled = programmeOf([6, 9], [2, 3, 4]);
    expect([3, 4].map((price) => String(provedLowerBound(scaled, [price])))).toEqual(['12', '11']);
    expect(fractions(feasiblePrices(scaled, [4]))).toEqual(['3']);
  });

  test('a column of cost 0 that a row does not use leaves its price alone', () => {
    expect(fractions(feasiblePrices(programmeOf([0, 2], [0, 1, 1]), [1]))).toEqual(['1']);
  });

  test('a row that makes room is priced before the rows that need it', () => {
    const programme = programmeOf([2, 9], [2, 0, 1], [-2, 1, -1], [1, 0, 1]);
    expect(fractions(feasiblePrices(programme, [1.5, 1, 5]))).toEqual(['3/2', '1', '1']);
  });

  test('an optimum is proved over any denominators, and a solution that is not optimal proves nothing', () => {
    const over = (denominator, ...values) => ({
      values: values.map(BigInt),
      denominator: BigInt(denominator),
    });
    expect(String(provedOptimum(triangle, over(2, 1, 1, 1), over(3, 3, 3, 3)))).toBe('3');
    expect(provedOptimum(triangle, over(3, 1, 1, 1), over(3, 2, 2, 2))).toBeUndefined();
    expect(provedOptimum(triangle, over(1, 1, 1, 0), over(3, 4, 4, 4))).toBeUndefined();
  });
});
