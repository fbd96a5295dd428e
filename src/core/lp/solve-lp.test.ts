import * as fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { texts } from '../../../test/helpers.ts';
import * as small from '../exact/integer-simplex.ts';
import { Rational } from '../exact/rational.ts';
import * as simplex from '../exact/simplex.ts';
import { minimumCut } from '../graph/minimum-cut.ts';
import { Deadline } from '../support/deadline.ts';
import { Inconclusive, InputError } from '../support/errors.ts';
import { range } from '../support/lists.ts';
import { Random } from '../support/random.ts';
import * as highs from './highs.ts';
import { solveLp } from './solve-lp.ts';

afterEach(() => void vi.restoreAllMocks());

const outcome = async (spec) => {
  const { status, value } = await solveLp(spec);
  return status === 'optimal' ? String(value) : status;
};

test('gives the value, the solution by name, and duals that add up to the value', async () => {
  const { status, value, solution, duals } = await solveLp({
    maximize: { x: 3, y: '1/2', z: -1 },
    subjectTo: [
      { terms: { x: 1, y: 1 }, atMost: 4 },
      { terms: new Map([['y', 2n]]), atLeast: 1 },
      { terms: { z: 1, x: 1 }, equals: 0.5 },
    ],
    free: ['z'],
  });
  expect([status, String(value)]).toEqual(['optimal', '55/4']);
  expect(JSON.stringify(solution)).toBe('{"x":"7/2","y":"1/2","z":"-3"}');
  expect(texts(duals)).toEqual(['4', '-7/4', '-1']);
});

test.each([
  [{}, '0'],
  [{ subjectTo: [{ terms: { x: 1 }, atLeast: 2 }] }, '0'],
  [{ subjectTo: [{ terms: {}, atLeast: 1 }] }, 'infeasible'],
  [{ subjectTo: [{ terms: { x: 0 }, equals: 0 }] }, '0'],
  [{ maximize: { x: 1 } }, 'unbounded'],
  [{ minimize: { x: 1 }, free: ['x'] }, 'unbounded'],
  [{ maximize: { x: 1 }, subjectTo: [{ terms: { y: 1 }, atMost: -1 }] }, 'infeasible'],
  [
    { maximize: { x: '1e-30' }, subjectTo: [{ terms: { x: '1e-30' }, atMost: '1e30' }] },
    `1${'0'.repeat(30)}`,
  ],
  [{ minimize: { x: '1e-400' }, subjectTo: [{ terms: { x: '1e400' }, atLeast: '3e800' }] }, '3'],
])('%j is %s', async (spec, expected) => expect(await outcome(spec)).toBe(expected));

test('a difference far below the tolerances of HiGHS decides the status', async () => {
  const between = (most) => ({
    maximize: { x: 1 },
    subjectTo: [
      { terms: { x: 1 }, atLeast: 1 },
      { terms: { x: 1 }, atMost: Rational.ONE.add(most) },
    ],
  });
  expect([await outcome(between('-1e-30')), await outcome(between(0))]).toEqual(['infeasible', '1']);
  const slope = (rise) => ({
    maximize: { x: Rational.ONE.add(rise), y: -1 },
    subjectTo: [{ terms: { x: 1, y: -1 }, atMost: 0 }],
  });
  expect([await outcome(slope('1e-30')), await outcome(slope(0))]).toEqual(['unbounded', '0']);
});

test('any text names a variable', async () => {
  const terms = new Map([
    ['__proto__', 1],
    ['constructor', 2],
  ]);
  const { solution } = await solveLp({ maximize: terms, subjectTo: [{ terms, atMost: 0 }] });
  expect([Object.keys(solution), solution.toString]).toEqual([['__proto__', 'constructor'], undefined]);
});

test('the largest tolerance is handed on, even from a slack row', async () => {
  const rough = (value, tolerance) => Rational.from(value).withTolerance(tolerance);
  const subjectTo = [{ terms: { x: 1 }, atMost: rough(5, 1e-6) }];
  expect((await solveLp({ minimize: { x: rough(1, 1e-9) }, subjectTo })).value.tolerance).toBe(1e-6);
  expect((await solveLp({ minimize: { x: 1 } })).value.tolerance).toBe(0);
});

describe('on random programmes of any scale', () => {
  const number = fc.oneof(
    { weight: 5, arbitrary: fc.integer({ min: -2, max: 4 }) },
    fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: -30, max: 30 })).map(([a, b]) => `${a}e${b}`),
  );
  const name = fc.constantFrom('a', 'b', 'c', 'd');
  const terms = fc.dictionary(name, number);
  const row = fc
    .tuple(terms, fc.constantFrom('atLeast', 'atMost', 'atMost', 'equals'), number)
    .map(([own, relation, side]) => ({ terms: own, [relation]: side }));
  const specs = fc
    .tuple(
      fc.constantFrom('minimize', 'maximize'),
      terms,
      fc.array(row, { maxLength: 5 }),
      fc.array(name, { maxLength: 1 }),
    )
    .map(([sense, objective, subjectTo, free]) => ({ [sense]: objective, subjectTo, free }));

  test.each([
    ['fails', () => undefined],
    ['sees no optimum', () => 'no-optimum'],
    ['proposes nonsense', ({ rows }) => ({ rows: range(Math.min(rows.length, 1)), columns: [] })],
  ])('the outcome is the same when HiGHS %s', async (_, search) => {
    const statuses = new Set();
    await fc.assert(
      fc.asyncProperty(specs, async (spec) => {
        vi.restoreAllMocks();
        const expected = await outcome(spec);
        statuses.add(expected.replace(/^[-\d].*/, 'optimal'));
        vi.spyOn(highs, 'loadBasisSearch').mockResolvedValue(search);
        vi.spyOn(small, 'solveSmall').mockReturnValue(undefined);
        expect(await outcome(spec)).toBe(expected);
      }),
      { seed: 1, numRuns: 150 },
    );
    expect(statuses.size).toBe(3);
  });
});

test('HiGHS leaves no exact pivot to do, though the costs and the demands span sixty digits', async () => {
  const random = Random.seeded(1);
  const wide = () => `${random.between(1, 9)}e${random.between(-30, 30)}`;
  const solved = vi.spyOn(simplex, 'solveExactly');
  const { status } = await solveLp({
    minimize: Object.fromEntries(range(60).map((name) => [name, wide()])),
    subjectTo: range(60).map(() => ({
      terms: Object.fromEntries(range(5).map(() => [random.below(60), random.between(1, 3)])),
      atLeast: wide(),
    })),
  });
  expect([status, solved.mock.results.map(({ value }) => value.pivots)]).toEqual(['optimal', [0]]);
});

test('a wrong answer from the solver is inconclusive', async () => {
  const { solveSmall } = small;
  vi.spyOn(small, 'solveSmall').mockImplementation((...given) => ({
    ...solveSmall(...given),
    primal: { values: [2n], denominator: 1n },
  }));
  const spec = { minimize: { x: 1 }, subjectTo: [{ terms: { x: 1 }, atLeast: 1 }] };
  await expect(solveLp(spec)).rejects.toThrow(/checker rejects/);
});

describe('separate', () => {
  test('solves the bidirected cut relaxation with minimum cuts', async () => {
    const edges = 'ra rb rc xa xb yb yc za zc'.split(' ');
    const arcs = edges.flatMap(([u, v]) => [u + v, v + u]);
    let returned = 0;
    const { value, duals } = await solveLp({
      minimize: Object.fromEntries(arcs.map((arc) => [arc, 1])),
      separate: async (x) =>
        ['x', 'y', 'z'].map((terminal) => {
          const { side } = minimumCut(
            arcs.map((arc) => [arc[0], arc[1], x[arc]]),
            terminal,
            'r',
          );
          const leaving = arcs.filter(([u, v]) => side.includes(u) && !side.includes(v));
          returned++;
          return { terms: Object.fromEntries(leaving.map((arc) => [arc, 1])), atLeast: 1 };
        }),
    });
    expect([String(value), String(Rational.sum(duals)), duals.length]).toEqual(['9/2', '9/2', returned]);
  });

  test('may itself solve a programme, and may name a new variable', async () => {
    const spec = {
      maximize: { x: 1 },
      subjectTo: [{ terms: { x: 1 }, atLeast: 1 }],
      async separate() {
        const inner = await solveLp({ maximize: { y: 1 }, subjectTo: [{ terms: { y: 3 }, equals: 1e9 }] });
        return [{ terms: { x: 1, spare: 1 }, equals: inner.value }];
      },
    };
    expect(await Promise.all([outcome(spec), outcome(spec)])).toEqual(['1000000000/3', '1000000000/3']);
  });

  test('bounds an unbounded start, however far out its row is', async () => {
    const separate = ({ x }) => (x.gt('1e30') ? [{ terms: { x: 1 }, atMost: '1e30' }] : []);
    expect(await outcome({ maximize: { x: '1e-30' }, separate })).toBe('1');
    expect(await outcome({ maximize: { x: 1 }, separate: () => [{ terms: {}, atLeast: 1 }] })).toBe(
      'infeasible',
    );
  });

  test('never proves a programme unbounded', async () => {
    const error = await solveLp({ maximize: { x: 1 }, separate: () => [] }).catch((thrown) => thrown);
    expect([error instanceof Inconclusive, error.message]).toEqual([
      true,
      expect.stringContaining('subjectTo'),
    ]);
  });

  test('that never ends stops at the deadline', async () => {
    const separate = ({ x }) => [{ terms: { x: 1 }, atLeast: x.add(1) }];
    await expect(solveLp({ minimize: { x: 1 }, separate }, Deadline.in(0.02))).rejects.toThrow(
      /time ran out/,
    );
  });
});

const good = { terms: { x: 1 }, atLeast: 1 };

test.each([
  [undefined, /the programme must be an object/],
  [{ minimise: {} }, /no key "minimise"/],
  [{ minimize: {}, maximize: {} }, /not both/],
  [{ minimize: [1, 2] }, /minimize: the terms must be an object or a Map/],
  [{ maximize: { x: NaN } }, /maximize: the coefficient of "x": "NaN"/],
  [{ free: 'xy' }, /free must be a list/],
  [{ subjectTo: good }, /subjectTo must be a list/],
  [{ subjectTo: [good, null] }, /subjectTo\[1\]: a row must be an object/],
  [{ subjectTo: [good, { terms: {}, atleast: 1 }] }, /subjectTo\[1\]: .*"atleast"/],
  [{ subjectTo: [{ terms: {}, name: 'cut' }] }, /subjectTo\[0\] "cut": .*atLeast, atMost or equals/],
  [{ subjectTo: [{ ...good, atMost: 2 }] }, /write two rows/],
  [{ subjectTo: [{ atLeast: 1 }] }, /subjectTo\[0\]: the terms/],
  [{ subjectTo: [{ ...good, atLeast: Promise.resolve(1) }] }, /subjectTo\[0\]: atLeast: .*await/],
  [{ subjectTo: [{ ...good, terms: new Map([[1, 1]]) }] }, /subjectTo\[0\]: .*string/],
  [
    { subjectTo: [good], separate: () => [{ terms: { x: 'many' }, atLeast: 1 }] },
    /row 1, separate\(…\)\[0\]/,
  ],
  [{ separate() {} }, /separate\(…\) must be a list of rows, not undefined/],
])('a malformed programme is refused: %#', async (spec, message) => {
  const error = await solveLp(spec).catch((thrown) => thrown);
  expect([error instanceof InputError, error.message]).toEqual([true, expect.stringMatching(message)]);
});
