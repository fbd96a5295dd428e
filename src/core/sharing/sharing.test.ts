import { expect, test } from 'vitest';
import { instance, lawNamed, samples, texts, verifyLaw } from '../../../test/helpers.ts';
import { Analysis } from '../../law/analysis/analysis.ts';
import { builtInNamed } from '../../law/method/built-in.ts';
import { underTest } from '../../law/method/method.ts';
import { Rational } from '../exact/rational.ts';
import { lowerBoundFamily, wholeClassAndOneOfEach } from '../instance/named.ts';
import { kls } from '../moats/moats.ts';
import { balanceOf, bestBalance } from './best-balance.ts';
import { jainVazirani } from './jain-vazirani.ts';
import { moulin } from './moulin.ts';
import { symmetrise } from './symmetrise.ts';

test('Jain–Vazirani shares on a known instance', () => {
  expect(texts(jainVazirani(instance('r-s:4 s-a s-b s-c:2 r-c:5', 'r-a r-b r-c')))).toEqual([
    '19/12',
    '19/12',
    '11/6',
  ]);
  expect(() => jainVazirani(instance('a-b b-c', 'a-b b-c'))).toThrow(/rooted/);
});

test.each([
  'cross-monotonic',
  'competitive',
  'cost-recovery',
  'pair-order-invariant',
  'moulin-group-strategyproof',
])('Jain–Vazirani satisfies %s', async (id) => {
  const subject = underTest(builtInNamed('jain-vazirani'));
  expect((await verifyLaw(lawNamed(id), { subject }, { runs: 100 })).verdict).toBe('held');
});

test('the Moulin mechanism keeps a bid that equals its share, and drops one just below', async () => {
  const analysis = new Analysis(instance('a-b:2', 'a-b a-b a-b'));
  const run = (...bids) =>
    moulin(
      (coalition) => analysis.shares(coalition),
      bids.map((bid) => Rational.from(bid)),
    );
  const { rounds, served, prices } = await run(1, 1, '0.5');
  expect([rounds.map((round) => round.dropped), served, texts(prices)]).toEqual([
    [[2], []],
    [0, 1],
    ['1', '1', '0'],
  ]);
  expect((await run('0.999', '1.5', '0.5')).served).toEqual([]);
});

test.each([
  [7, 2, 143, '11'],
  [5, 3, 259, '10'],
  [4, 5, 646, '11'],
])('G(%i, %i) has %i vertices, and KLS recovers %s from Q', (k, m, vertices, total) => {
  const family = lowerBoundFamily(k, m);
  const q = family.instance.withPlayers(wholeClassAndOneOfEach(family.classes, 0));
  expect([q.size.vertices, String(kls(q).total)]).toEqual([vertices, total]);
});

test('Lemma 6 fails for k = 1', async () => {
  expect(String(await new Analysis(lowerBoundFamily(1, 2).instance).optimum())).toBe('8');
});

test('sizes that would not fit are refused', () => {
  expect(() => lowerBoundFamily(10, 100)).toThrow(/would not fit in memory/);
  expect(() => lowerBoundFamily(0, 2)).toThrow(/at least 1/);
  expect(() => symmetrise(() => [], lowerBoundFamily(1, 12).classes)).toThrow(/permutations/);
});

test('bestBalance on the two known instances, at any scale', async () => {
  const hexagon = (cost) =>
    instance('r-x r-y r-z x-a x-b y-b y-c z-c z-a'.replaceAll(/\S+/g, `$&:${cost}`), 'a-r b-r c-r');
  const values = [
    await bestBalance(lowerBoundFamily(3, 2).instance),
    await bestBalance(hexagon(1)),
    await bestBalance(hexagon('1e18')),
  ];
  expect(texts(values)).toEqual(['54/55', '9/10', '9/10']);
  await expect(bestBalance(lowerBoundFamily(4, 2).instance)).rejects.toThrow(/at most 7 players/);
});

test('bestBalance lies between 1/2 and 1, and two players can always pay in full', async () => {
  for (const sample of samples(60, { pairs: 4 })) {
    const analysis = new Analysis(sample);
    const best = await bestBalance(sample);
    const optimum = await analysis.optimum();
    expect(best.le(1) && best.ge('1/2')).toBe(true);
    if (sample.pairs.length <= 2 && !optimum.isZero) expect(String(best)).toBe('1');
  }
});

test('the best balance comes with shares that attain it, and constraints that add up to it', async () => {
  const balances = await Promise.all(
    [
      ...samples(15, { pairs: 4 }),
      instance('r-x r-y r-z x-a x-b y-b y-c z-c z-a'.replaceAll(/\S+/g, '$&:3/7'), 'a-r b-r c-r'),
      lowerBoundFamily(3, 2).instance,
    ].map((own) => balanceOf(own)),
  );
  expect(balances.some(({ value }) => value.lt(1))).toBe(true);
  for (const { value, shares, limits } of balances) {
    const shareOf = (player, members) =>
      shares.find(({ coalition }) => coalition.join() === members.join()).shares[members.indexOf(player)];
    for (const { coalition, optimum, shares: own } of shares) {
      const total = Rational.sum(own);
      expect([total.le(optimum), total.ge(optimum.mul(value))]).toEqual([true, true]);
      for (const left of coalition) {
        const others = coalition.filter((player) => player !== left);
        expect(others.every((player) => shareOf(player, coalition).le(shareOf(player, others)))).toBe(true);
      }
    }
    if (value.eq(1)) continue;
    // With each constraint as "… ≥ 0", no share may keep a positive coefficient.
    const sum = new Map();
    const add = (key, amount) => sum.set(key, amount.add(sum.get(key) ?? 0));
    for (const { kind, coalition, optimum, player, within, weight } of limits) {
      const sign = kind === 'recovery' ? 1 : -1;
      for (const member of within ? [player] : coalition) add(`${member} in ${coalition}`, weight.mul(sign));
      if (within) add(`${player} in ${within}`, weight);
      else add(kind, weight.mul(optimum));
    }
    expect([...sum].filter(([key, amount]) => key.includes(' in ') && amount.gt(0))).toEqual([]);
    expect(String(sum.get('competitive').div(sum.get('recovery')))).toBe(String(value));
  }
});
