import { inspect, isDeepStrictEqual } from 'node:util';
import { describe, expect, test } from 'vitest';
import { pairOrders, perEdge, perPair } from '../../../api/arbitraries.ts';
import {
  all,
  analyse,
  any,
  assume,
  atLeast,
  atMost,
  defineLaw,
  equal,
  kls,
  Rational,
  solveLp,
} from '../../../api/index.ts';
import { instance, lawNamed, proveLaw } from '../../../test/helpers.ts';
import { TRACE } from '../../core/exact/rational.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { openFunction } from '../../io/hosting/in-process.ts';
import { ALGORITHMS } from '../../law/analysis/algorithms.ts';
import { underTest } from '../../law/method/method.ts';

// A false "proved" is the worst fault that there can be.

const PATH = { graph: instance('a-b b-c', 'a-c').toJSON() };
const prove = (check, scope = PATH, more = {}) => proveLaw(defineLaw({ id: 'mine', check, ...more }), scope);
const SECRET = Rational.from('1009/7');

/** Each is false exactly where the optimum is the secret, and tries to get past the tracing. */
describe.each([
  ['toNumber', ({ opt }) => opt.toNumber() !== SECRET.toNumber()],
  ['toString', ({ opt }) => `${opt}` !== '1009/7'],
  ['toDecimal', ({ opt }) => opt.mul(7).toDecimal() !== '1009'],
  ['JSON', ({ opt }) => JSON.stringify(opt) !== '"1009/7"'],
  ['numerator', ({ opt }) => opt.numerator !== 1009n],
  ['floor', ({ opt }) => opt.mul(7).floor() !== 1009n],
  ['isInteger', ({ opt }) => !opt.sub(SECRET).div(1e9).isInteger],
  ['a copy', ({ opt }) => ({ ...opt }).numerator !== 1009n],
  ['a clone', ({ opt }) => structuredClone(opt).numerator !== 1009n],
  ['a deep comparison', ({ opt }) => !isDeepStrictEqual(opt, SECRET)],
  ['inspect', ({ opt }) => !inspect(opt).includes('1009n')],
  ['a product', ({ opt }) => !opt.mul(opt).eq(SECRET.mul(SECRET))],
  ['a quotient', ({ opt }) => opt.isZero || !SECRET.div(opt).eq(1)],
  ['a tolerance', ({ opt }) => !opt.withTolerance(0).eq(SECRET)],
  ['the instance’s JSON', ({ analysis }) => !kls(analysis.instance.toJSON()).total.eq(SECRET)],
  ['the weights', ({ analysis: { instance: own } }) => own.graph.weights.scale !== 14n],
  ['the history', ({ analysis }) => analysis.kls.history.retirements.time[0] !== 1009],
  [
    'an explanation',
    ({ opt }) => {
      const failed = atMost(opt, -1);
      return failed.holds || !failed.explanation.includes('1009/7');
    },
  ],
  [
    'a margin',
    ({ opt }) => atMost(opt, SECRET.max(opt)).margins[0]?.describe() !== '1009/7 ≤ 1009/7' || opt.gt(SECRET),
  ],
  [
    'the matrix of a programme',
    async ({ opt }) =>
      !(
        await solveLp({
          maximize: { x: 1 },
          subjectTo: [{ terms: { x: opt.add(1) }, atMost: SECRET.add(1) }],
        })
      ).value.eq(1),
  ],
])('a law that looks at its value through %s', (_, look) => {
  test.each([
    ['openly', (given) => look(given)],
    [
      'under a catch',
      async (given) => {
        try {
          return await look(given);
        } catch {
          return true;
        }
      },
    ],
  ])('%s is not proved', async (__, check) => {
    const { verdict, reason } = await prove(async (analysis) =>
      check({ analysis, opt: await analysis.optimum() }),
    );
    expect(verdict === 'violated' || /laws\.test\.ts:\d+/.test(reason), reason ?? verdict).toBe(true);
  });
});

let first;
let firstRun;
test.each([
  [
    'keeps a value',
    async ({ optimum }) => {
      first ??= await optimum();
      return atMost(first, (await optimum()).add(first)).holds && (await optimum()).le(SECRET) !== undefined;
    },
    /earlier run/,
  ],
  [
    'keeps a result',
    ({ kls: own, edges }) => {
      edges[0][2].le(1);
      firstRun ??= own;
      return firstRun.forest.length === 2;
    },
    /earlier run/,
  ],
  ['crashes at one cost', async ({ optimum }) => ((await optimum()).eq(SECRET) ? null.x : true), /threw/],
  ['drops a comparison', async ({ optimum }) => [atMost(await optimum(), SECRET), true][1], /dropped/],
  [
    'has endless cells',
    async ({ optimum }) => {
      for (let left = await optimum(); left.gt(1);) left = left.div(2);
      return true;
    },
    /no end/,
  ],
  [
    'assumes too much',
    async ({ optimum }) => {
      assume((await optimum()).isNegative);
      return false;
    },
    /could be judged/,
  ],
  ['uses a float', async ({ optimum }) => atLeast(await optimum(), 0.1 + 0.2 - 0.4), /float/],
  [
    'reads one of several optimal solutions',
    async ({ edges: [[, , a], [, , b]] }) =>
      (
        await solveLp({ minimize: { x: a, y: b }, subjectTo: [{ terms: { x: 1, y: 1 }, equals: 1 }] })
      ).solution.x.le(1),
    /not the only one/,
  ],
])('a law that %s is inconclusive', async (_, check, reason) => {
  expect(await prove(check)).toMatchObject({
    verdict: 'inconclusive',
    reason: expect.stringMatching(reason),
  });
});

test.each([
  ['at one cost', async ({ optimum }) => !(await optimum()).eq(SECRET)],
  [
    'at one huge cost',
    async ({ optimum }) => (await optimum()).compare('123456789012345678901234567890') !== 0,
  ],
  ['only where all costs are 0', async ({ optimum }) => (await optimum()).gt(0)],
  ['at one cost, by the library', ({ edges, pairs }) => !kls({ edges, pairs }).total.eq(SECRET)],
  [
    'at one cost, by another analysis',
    async ({ instance: own }) => !(await analyse(own).liftedCut()).eq(SECRET),
  ],
  [
    'at one cost, by abs and any',
    async ({ optimum }) => any([(await optimum()).sub(SECRET).abs().gt(0), false]),
  ],
  [
    'at one cost, by a programme',
    async ({ optimum }) =>
      (
        await solveLp({
          subjectTo: ['atLeast', 'atMost']
            .flatMap((side) => [{ terms: { x: 1 }, [side]: SECRET }])
            .concat({ terms: { x: 1 }, equals: await optimum() }),
        })
      ).status === 'infeasible',
  ],
])('a law that is false %s is refuted', async (_, check) =>
  expect((await prove(check)).verdict).toBe('violated'),
);

test('a violation on one hyperplane is found, shrunk and saved', async () => {
  const check = async ({ optimum, totalShare }) =>
    (await optimum()).isZero || !(await optimum()).mul(1009).eq((await totalShare()).mul(1201));
  const { counterexample } = await prove(check, { vertices: 3, pairs: 2 });
  const { optimum, totalShare } = analyse(parseInstance(counterexample.instance));
  expect([String((await optimum()).div(await totalShare())), counterexample.file]).toEqual([
    '1201/1009',
    expect.any(String),
  ]);
});

test('a minimum is bounded from below only under its guards', async () => {
  const triangle = { graph: instance('a-b b-c a-c', 'a-c').toJSON() };
  const paths = ({ edges }) => [edges[2][2], edges[0][2].add(edges[1][2])];
  for (const name of ['optimum', 'undirectedCut', 'liftedCut', 'bidirectedCut']) {
    const verdicts = [];
    for (const compare of [
      (value, path) => atMost(value, path),
      (value, path) => atLeast(value, path),
      (value, path) => atMost(value.mul(-2), path.mul(-2)),
    ]) {
      for (const side of [0, 1])
        verdicts.push(
          (
            await prove(
              async (analysis) => compare(await analysis.value(name), paths(analysis)[side]),
              triangle,
            )
          ).verdict,
        );
    }
    expect(verdicts, name).toEqual(['proved', 'proved', 'violated', 'violated', 'violated', 'violated']);
  }
});

test('a forest that is wrong only in a tie is seen', async () => {
  const triangle = { graph: instance('a-b b-c a-c', 'a-c').toJSON() };
  for (const part of ['forest', 'optimalForest']) {
    const check = async (analysis) =>
      (await analysis[part]()).length ===
      (analysis.edges[2][2].le(analysis.edges[0][2].add(analysis.edges[1][2])) ? 1 : 2);
    expect((await prove(check, triangle)).verdict, part).toBe('violated');
  }
});

test('a law’s own inputs are covered in full', async () => {
  const inputs = { prize: perPair(), toll: perEdge(), order: pairOrders() };
  const scope = { graph: instance('a-b b-c', 'a-c a-b').toJSON() };
  const rare = (_, { prize, toll, order }) => !(order[0] === 1 && prize.at(-1).eq(toll[1].add(SECRET)));
  expect(await prove(rare, scope, { inputs })).toMatchObject({
    verdict: 'violated',
    counterexample: { inputs: { order: [1, 0] } },
  });
  expect(
    (await prove((_, { prize }) => all(prize.map((own) => atLeast(own, 0))), scope, { inputs })).verdict,
  ).toBe('proved');
});

test('the order of the pairs is varied where it ranks ties', async () => {
  const scope = { graph: instance('0-1 0-3 1-2 2-3', '0-1 0-2 2-3').toJSON() };
  expect((await proveLaw(lawNamed('lifted-ignores-tie-order'), scope)).verdict).toBe('violated');
  expect(
    (await prove(async ({ liftedCut }) => equal(await liftedCut(), await liftedCut([0, 1, 2])), scope))
      .verdict,
  ).toBe('proved');
});

test('an exact method is proved, and one with a fault at a single cost is not', async () => {
  const withMethod = (run) =>
    proveLaw(
      lawNamed('competitive'),
      { vertices: 3, pairs: 2 },
      { subject: underTest(openFunction({ exact: true, run }, 'mine')) },
    );
  expect((await withMethod((own) => kls(own).shares)).verdict).toBe('proved');
  expect(
    (await withMethod((own) => kls(own).shares.map((share) => (share.eq(SECRET) ? share.mul(9) : share))))
      .verdict,
  ).toBe('violated');
  expect((await withMethod((own) => (own.edges[0][2].eq(SECRET) ? null.x : kls(own).shares))).verdict).toBe(
    'inconclusive',
  );
});

test('a fast engine that disagrees with the textbook voids the proof', async () => {
  const algorithms = { ...ALGORITHMS, kls: ALGORITHMS.akr };
  expect(await proveLaw(lawNamed('competitive'), { vertices: 3, pairs: 2 }, { algorithms })).toMatchObject({
    verdict: 'inconclusive',
    reason: expect.stringContaining('the textbook version gives'),
  });
});

test('the Moulin law is proved only where every bid that matters is tried', async () => {
  const verdictFor = async (pairs) =>
    (await proveLaw(lawNamed('moulin-group-strategyproof'), { graph: instance('a-b', pairs).toJSON() }))
      .verdict;
  expect([await verdictFor('a-b a-b a-b'), await verdictFor('a-b a-b a-b a-b')]).toEqual([
    'proved',
    'inconclusive',
  ]);
});

test('a law that escapes is given up at that cell, with the line and a rewrite', async () => {
  const check = ({ edges: [[, , cost]] }) => cost.mul(cost).ge(0);
  expect(await prove(check, { vertices: 4, pairs: 2 })).toMatchObject({
    runs: 1,
    reason: expect.stringMatching(/multiplied, at \S*laws\.test\.ts:\d+ \(one factor must be a constant/),
  });
});

test.each([
  ['a tie', ([a, b]) => !a.eq(b) || a.isZero],
  ['a zero', ([a, b]) => !a.isZero || b.isZero],
  ['a far point', ([a]) => a.lt(100_000)],
])('code that acts otherwise untraced, and only at %s, is refuted', async (_, holds) => {
  const check = ({ edges }) => {
    const costs = edges.map(([, , cost]) => cost);
    const [least] = costs.toSorted((a, b) => (a.le(b) ? -1 : 1));
    return least[TRACE] !== undefined || holds(costs);
  };
  expect((await prove(check)).verdict).toBe('violated');
});

test('an error of the tracing voids the proof, even if the law catches it', async () => {
  const check = ({ edges: [[, , cost]] }) =>
    solveLp({ maximize: { x: 1 }, separate: () => [{ terms: { x: 1 }, atMost: cost }] }).then(
      ({ value }) => !value.eq(SECRET),
      () => true,
    );
  expect((await prove(check)).reason).toMatch(/unbounded.*subjectTo/);
});

describe('an optimum that is unique may be read', () => {
  const subjectTo = (a, b) => [
    { terms: { x: 1, y: 1 }, equals: a },
    { terms: { x: 1 }, atLeast: b.neg() },
  ];
  test.each([
    [
      'with a free variable and an equation',
      { x: 1 },
      ({ solution }, a, b) => equal([solution.x, solution.y], [b.neg(), a.add(b)]),
      'proved',
    ],
    ['and so may its duals', { x: 1 }, ({ duals }) => equal([...duals], [0, 1]), 'proved'],
    ['but not one of many', { x: 1, y: 1 }, ({ solution }) => atLeast(solution.y, 0), 'inconclusive'],
  ])('%s', async (_, minimize, claim, verdict) => {
    const check = async ({ edges: [[, , a], [, , b]] }) =>
      claim(await solveLp({ minimize, subjectTo: subjectTo(a, b), free: ['x'] }), a, b);
    expect((await prove(check, PATH, { instances: { domain: ['positive-costs'] } })).verdict).toBe(verdict);
  });
});
