import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { akr, checkForest, growMoats, kls, parseInstance, Rational } from '../../../api/index.ts';
import { claimLaw } from '../../../properties/claim-law.ts';
import { forestFeasible } from '../../../properties/method/budget-balance.ts';
import { crossMonotonic } from '../../../properties/method/cross-monotonic.ts';
import { proveLaw } from '../../../test/helpers.ts';
import { openMethodUnderTest } from '../../io/hosting/open-method-under-test.ts';
import { tryCase } from '../trial.ts';
import { Analysis, DEFAULT_OPTIONS } from './analysis.ts';

const CASES = readFileSync('test/data/moat-rules.jsonl', 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
const PATH = {
  edges: [
    ['a', 'b', 2],
    ['b', 'c', 10],
  ],
  pairs: [
    ['a', 'b'],
    ['a', 'c'],
  ],
};

const open = (method, params) => openMethodUnderTest({ method, params }, () => {});
const analysisOf = (instance, subject) =>
  new Analysis(parseInstance(instance), { ...DEFAULT_OPTIONS, subject });
const timed = {
  exact: true,
  params: { lambda: '1/2', epsilon: 0 },
  run: (instance, { lambda, epsilon }) =>
    growMoats(instance, { deathTimes: (distance) => distance.mul(lambda), epsilon }),
};
const partsOf = ({ shares, forest, dual, total, deathTimes }) =>
  JSON.stringify({ shares, forest, dual, total, deathTimes });

test('the built-in rules and growMoats give the reference shares', async () => {
  expect(CASES).toHaveLength(80);
  for (const { instance, method, params, shares } of CASES) {
    const analysis = analysisOf(instance, await open(method, params));
    expect((await analysis.shares()).map(String)).toEqual(shares);
    const own = method === 'timed' ? timed.run(instance, params) : growMoats(instance, params);
    expect(own.shares.map(String)).toEqual(shares);
    expect(String(own.total)).toBe(String(Rational.sum(own.shares)));
    if (own.forest) expect(checkForest(analysis.instance, own.forest).valid).toBe(true);
    else expect(Rational.parse(params.lambda).lt('1/2')).toBe(true);
  }
});

test('at their neutral parameters they are KLS and AKR', async () => {
  const neutral = [
    [kls, await open('timed')],
    [akr, await open('relaxed', { epsilon: 0 })],
  ];
  for (const { instance } of CASES) {
    expect(partsOf(growMoats(instance))).toBe(partsOf(akr(instance)));
    expect(partsOf(growMoats(instance, { deathTimes: kls(instance).deathTimes }))).toBe(
      partsOf(kls(instance)),
    );
    for (const [usual, subject] of neutral) {
      const { shares, forest } = await analysisOf(instance, subject).answer();
      expect([String(shares), forest]).toEqual([String(usual(instance).shares), usual(instance).forest]);
    }
  }
});

test('split weighs the live terminals of a moat', () => {
  const shares = (split) =>
    growMoats(PATH, { deathTimes: [3, 6], ...(split && { split }) }).shares.map(String);
  expect(shares((terminals) => terminals.map(() => 7))).toEqual(shares(undefined));
  // Until time 1, b pays alone and a's pairs pay 1 : 2. Until time 3, {a, b} pays 1 + 1 : 2. Then player 1 pays all.
  expect(shares((terminals) => terminals.map(({ deathTime }) => deathTime))).toEqual(['7/3', '29/3']);
  const lastFirst = (terminals) => terminals.sort((a, b) => b.player - a.player);
  expect(shares((terminals) => lastFirst(terminals).map(({ deathTime }) => deathTime))).toEqual([
    '7/3',
    '29/3',
  ]);
});

test('no value is shared between places, or with the caller', () => {
  const time = Rational.of(6);
  const { deathTimes, shares } = growMoats(
    {
      ...PATH,
      pairs: [
        ['a', 'a'],
        ['b', 'b'],
      ],
    },
    { deathTimes: [time, time] },
  );
  expect(new Set([time, ...deathTimes, ...shares]).size).toBe(5);
});

test.each([
  [{ eps: 1 }, 'did you mean "epsilon"'],
  [{ epsilon: -1 }, 'epsilon is negative'],
  [{ deathTimes: [1] }, 'one death time for each of 2 pairs'],
  [{ deathTimes: [1, -1] }, 'a death time is negative'],
  [{ split: () => [1] }, 'one weight for each of 2 live terminals'],
  [{ split: (terminals) => terminals.map(() => 0) }, 'the weight 0'],
])('the options %o are refused', (options, message) =>
  expect(() => growMoats(PATH, options)).toThrow(message),
);

describe('a rule that may leave a pair apart', () => {
  const trialOf = (subject, instance) =>
    tryCase(forestFeasible, { instance: parseInstance(instance) }, { ...DEFAULT_OPTIONS, subject });

  test.each([['timed'], [timed]])('gives no forest if it does so to a lone pair', async (method) => {
    const subject = await open(method, { lambda: '1/4' });
    for (const pairs of [[], [['a', 'a']], PATH.pairs])
      expect(await trialOf(subject, { ...PATH, pairs })).toMatchObject({
        result: 'skipped',
        reason: expect.stringContaining('may stop before a pair is joined'),
      });
  });

  test('answers for its forest otherwise', async () => {
    const subject = await open((instance) =>
      growMoats(instance, { deathTimes: (distance) => distance.min(Rational.ONE) }),
    );
    expect(await trialOf(subject, PATH)).toMatchObject({ result: 'violated' });
  });
});

test.each([['timed'], [timed]])('a rule is proved on small graphs', async (method) => {
  const scope = { vertices: 3, pairs: 2 };
  const subject = await open(method, { lambda: '3/4', epsilon: '1/3' });
  const verdictOf = async (law) => (await proveLaw(law, scope, { subject })).verdict;
  expect(await verdictOf(crossMonotonic)).toBe('proved');
  expect(await verdictOf(claimLaw('totalShare <= 5/4 * optimum'))).toBe('proved');
});

test('a split is proved too, and one that divides by a cost is not', async () => {
  const verdictOf = async (weight) => {
    const run = (instance) => growMoats(instance, { split: (terminals) => terminals.map(weight) });
    const subject = await open({ exact: true, run });
    return (await proveLaw(claimLaw('totalShare == akrDual'), { vertices: 3, pairs: 2 }, { subject }))
      .verdict;
  };
  expect(await verdictOf(({ player }) => player + 1)).toBe('proved');
  expect(await verdictOf(({ deathTime }) => deathTime)).toBe('inconclusive');
});

test.each([
  ['timed', { lamda: 1 }, 'timed has no parameter "lamda"; it has lambda and epsilon'],
  ['kls', { epsilon: 1 }, 'kls has no parameter "epsilon"; it takes none'],
  ['timed', { lambda: 0 }, 'the parameter lambda: it must be positive'],
  ['relaxed', { epsilon: '-1/2' }, 'the parameter epsilon: it must be at least 0'],
  ['relaxed', { epsilon: 'small' }, 'the parameter epsilon: "small" is not a finite number'],
  [timed, { constructor: 1 }, 'has no parameter "constructor"'],
])('bad parameters are refused: %# ', (method, params, message) =>
  expect(open(method, params)).rejects.toThrow(message),
);
