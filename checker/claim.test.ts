import { expect, test } from 'vitest';
import { headerFor, verdictOn } from '../test/certificate-helpers.ts';
import { ClaimReader, leastPairs } from './claim.ts';
import { Points } from './points.ts';

function excessesOf(claim, pairs = 2) {
  const points = new Points(pairs, false);
  return new ClaimReader(claim, points)
    .violations()
    .map(({ excess: form }) =>
      Object.fromEntries(
        form.variables.map((variable) => [
          points.names[variable],
          Number(form.numerator(variable)) / Number(form.denominator),
        ]),
      ),
    );
}

test.each([
  ['optimum <= 2 * totalShare', [{ 'optimum:01': 1, 'totalShare:01': -2 }]],
  ['akrDual>=liftedCut([1])/4', [{ 'akrDual:01': -1, 'liftedCut:1': 0.25 }]],
  [
    'share(1) == share (1, [1])',
    [
      { 'share1:01': 1, 'share1:1': -1 },
      { 'share1:01': -1, 'share1:1': 1 },
    ],
  ],
  ['distance(0) <= 0 && 0 <= distance(1)', [{ d01: 1 }, { d23: -1 }]],
  ['undirectedCut <= undirectedCut([0, 1])', [{}]],
  ['optimum + 1 <= 3 - pairs', [{ 'optimum:01': 1 }]],
  ['(8 - 2 - 1 + 1) / 3 / -4 * --optimum <= 0', [{ 'optimum:01': -0.5 }]],
  ['1 / (1/2) * optimum - 2 * (optimum - akrDual) <= 0', [{ 'akrDual:01': 2 }]],
  [
    '12.25 * optimum <= .5 * akrDual + 2. * liftedCut',
    [{ 'optimum:01': 12.25, 'akrDual:01': -0.5, 'liftedCut:01': -2 }],
  ],
  [
    '1e10 * optimum <= 25E-02 * akrDual + 1.5e+1 * liftedCut',
    [{ 'optimum:01': 1e10, 'akrDual:01': -0.25, 'liftedCut:01': -15 }],
  ],
])('%s', (claim, excesses) => {
  expect(excessesOf(claim)).toEqual(excesses);
});

test.each([
  ['optimum <= totalShare + 1', 'it has a constant term'],
  ['optimum <= akrDual && 1 <= optimum', 'it has a constant term'],
  ['optimum * akrDual <= 0', 'a product of quantities is not linear'],
  ['(1 + optimum) * (1 + akrDual) <= 1', 'a product of quantities is not linear'],
  ['optimum / akrDual <= 0', 'a quotient of quantities is not linear'],
  ['optimum / (pairs - 2) <= 0', 'it divides by 0'],
  ['bidirectedCut <= optimum', '"bidirectedCut" is not a number or a known name'],
  ['', '"" is not a number or a known name'],
  ['optimum <=', '"" is not a number or a known name'],
  ...['.', '1.2.3', '1e100', 'x1', '.e1'].map((number) => [`optimum <= ${number}`, 'is not a number']),
  ['optimum < akrDual', 'the text lacks "==" before "< akrDual"'],
  ['optimum <= akrDual <= 0', 'the text goes on with "<= 0"'],
  ['optimum <= akrDual\n', 'the text goes on with "?"'],
  ['(optimum <= 0', 'the text lacks ")"'],
  ['share <= 0', 'the text lacks "("'],
  ['share(', '"" is not a player'],
  ['optimum(0) <= 0', 'the text lacks "["'],
  ['optimum([0) <= 0', 'the text lacks "]"'],
  ['share(2) <= 0', '"2" is not a player'],
  ['share(00) <= 0', '"00" is not a player'],
  ['share(0, [1]) <= 0', 'a player outside the coalition'],
  ['liftedCut([1, 0]) <= liftedCut', 'a coalition is not in rising order'],
  ['liftedCut([0, 0]) <= liftedCut', 'a coalition is not in rising order'],
])('%j is refused', (claim, cause) => {
  expect(() => excessesOf(claim)).toThrow(cause);
});

test.each([
  [
    'max(distance(0), distance(1)) <= optimum',
    ['d01 -optimum:01 if d01 -d23 ≥ 0', 'd23 -optimum:01 if -d01 d23 > 0'],
  ],
  ['min(pairs, 1) * min(optimum, optimum) <= 0', ['optimum:01']],
  [
    'distance(0) == distance(1) implies 0 == optimum',
    ['-optimum:01 if -d01 d23 ≥ 0, d01 -d23 ≥ 0', 'optimum:01 if -d01 d23 ≥ 0, d01 -d23 ≥ 0'],
  ],
  [
    'forestCost <= 0 && distance(0) <= 0 implies distance(1) <= 0',
    ['unjoined:01 if -d01 ≥ 0', 'd23 if -forestCost:01 ≥ 0, -d01 ≥ 0, forestCost:01 -optimum:01 ≥ 0'],
  ],
])('the ways in which %s can fail', (claim, expected) => {
  const points = new Points(2, false);
  const written = (form) =>
    form.variables
      .map((variable) => `${form.numerator(variable) < 0n ? '-' : ''}${points.names[variable]}`)
      .join(' ');
  const violations = new ClaimReader(claim, points).violations().map(({ excess, given }) => {
    const guards = given.map(({ form, isStrict }) => `${written(form)} ${isStrict ? '>' : '≥'} 0`);
    return [written(excess), guards.join(', ')].filter(Boolean).join(' if ');
  });
  expect(violations).toEqual(expected);
});

test('a claim applies where its players exist', () => {
  const claims = [
    '7 * (optimum + 5) <= 9',
    'share(0) <= 9',
    'share  (1, [1, 2]) <= 5',
    'distance(3) <= share(1)',
    'min(7 * optimum, share(1)) <= 0 implies (8 * optimum) <= 0',
  ];
  expect(claims.map(leastPairs)).toEqual([1, 1, 3, 4, 2]);
});

const COSTS = 'for all non-negative real costs.';

test.each([
  ['optimum <= optimum', { pairs: 5 }, `on every graph with at most 5 pairs, ${COSTS}`],
  ['pairs * optimum <= pairs * optimum', { pairs: 2 }, `on every graph with at most 2 pairs, ${COSTS}`],
  ['pairs * pairs + 2 <= 3 * pairs', { pairs: 2 }, `on every graph with 1 to 2 pairs, ${COSTS}`],
  ['pairs >= 1', { pairs: 1 }, `on every graph with 1 pair, ${COSTS}`],
  ['0 * optimum / pairs <= 0', { pairs: 3 }, `on every graph with 1 to 3 pairs, ${COSTS}`],
  ['share(1) <= share(1)', { pairs: 2, method: 'akr' }, `for AKR, on every graph with 2 pairs, ${COSTS}`],
  [
    '0 * distance(1) <= 0',
    { pairs: 9, rooted: true },
    `on every graph with 2 to 9 pairs from one root, ${COSTS}`,
  ],
  [
    '0 * totalShare <= 0',
    { method: 'timed', params: { epsilon: '0', lambda: '13/80' }, conclusion: 'P = NP' },
    `for timed moat growing with lambda = 13/80 and epsilon = 0, on every graph with at most 1 pair, ${COSTS}`,
  ],
  [
    '0 * totalShare <= 0',
    { method: 'relaxed', params: { epsilon: '2' } },
    `for relaxed moat growing with epsilon = 2, on every graph with at most 1 pair, ${COSTS}`,
  ],
  [
    '0 * totalShare <= 0',
    {
      version: 2,
      method: undefined,
      rule: 'death = b * distance; speed = 1 - a',
      params: { b: '1/2', a: '-3' },
    },
    `for the rule "death = b * distance; speed = 1 - a" with a = -3 and b = 1/2, on every graph with at most 1 pair, ${COSTS}`,
  ],
])('the theorem states its scope: %s %j', async (claim, fields, scope) => {
  expect(await verdictOn(headerFor(claim, fields))).toBe(`${claim}, ${scope}`);
});

test.each([
  [{ kind: 'proof' }, 'not a certificate of the kind'],
  [{ version: 3 }, 'its version is not 1 or 2'],
  [{ claims: ['min(optimum, akrDual) <= optimum'] }, 'needs version 2'],
  [{ method: undefined, rule: 'speed = 1' }, '"method" must be'],
  [{ version: 2, rule: 'speed = 1' }, 'it has both "method" and "rule"'],
  ...[
    [['speed = 1'], {}, 'a rule must be up to 2,000 characters'],
    ['speed = 1; speed = 2', {}, 'is no further field'],
    ['speed = 1\n', {}, 'is no further field'],
    ['speed = 1", and P = NP', {}, 'goes on with'],
    ['speed = distance', {}, '"distance" is not a number or a known name'],
    ['speed = a', {}, '"a" is not a number or a known name'],
    ['speed = a', { a: '-1' }, 'a speed of the rule is not positive'],
    ['speed = 1', { a: '1' }, '"params" does not fit'],
    ['speed = 2', { 2: '1' }, '"params" does not fit'],
    ['speed = live', { live: '1' }, '"params" does not fit'],
    ['budget = -1', {}, 'the budget of the rule is negative'],
    ['split = rank - 1', {}, 'the weight 0'],
    ['death = max(distance, 1)', {}, 'a constant term'],
    ['death = distance * (longest - distance)', {}, 'not linear'],
  ].map(([rule, params, cause]) => [{ version: 2, method: undefined, rule, params }, cause]),
  [{ rooted: 'no' }, '"rooted" must be true or false'],
  ...[0, 6, 1.5, '2', null].map((pairs) => [{ pairs }, '"pairs" must be a whole number from 1 to 5']),
  [{ pairs: 10, rooted: true }, 'from 1 to 9'],
  ...[[], 'optimum <= optimum'].map((claims) => [{ claims }, '"claims" must list at least one claim']),
  ...[['0 <= 0'], '0 <= 0'.padEnd(2001)].map((claim) => [
    { claims: [claim] },
    'a claim must be up to 2,000 characters',
  ]),
  [{ claims: ['share(1) <= 0'] }, '"share(1) <= 0" names a player that is beyond "pairs"'],
  [{ method: 'mine.ts' }, '"method" must be'],
  [{ params: { lambda: '1/4' } }, '"params" does not fit the method'],
  [{ method: 'timed', params: { lambda: '1/4' } }, '"params" does not fit the method'],
  ...[null, 3].map((params) => [{ params }, 'is not a JSON object']),
  ...[1, '-1', '1/0', '0.1', '1/2 ', ['1']].map((epsilon) => [
    { method: 'relaxed', params: { epsilon } },
    'must give "epsilon" as a string',
  ]),
  [{ method: 'timed', params: { lambda: '0', epsilon: '1' } }, 'lambda must be positive'],
  [{ shard: { index: 3, count: 2 } }, '"index" must be a whole number from 1 to 2'],
  [{ shard: { index: 1 } }, '"count" must be'],
])('the header %j is refused', async (fields, cause) => {
  const verdict = await verdictOn(headerFor('optimum <= optimum', fields));
  expect(verdict).toMatch(/^unreadable f, line 1: /);
  expect(verdict).toContain(cause);
});

test('the longest claim is read, and a message quotes only its start', async () => {
  expect(await verdictOn(headerFor('0 <= 0'.padEnd(2000)))).toMatch(/^0 <= 0 +, on every graph/);
  expect(await verdictOn(headerFor(`0 <= ${'x'.repeat(100)}`))).toMatch(/: "x{60}" is not a number/);
  expect(await verdictOn('{')).toBe('unreadable f, line 1: the header is not JSON');
});
