import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { localCampaign } from '../../api/local-campaign.ts';
import { defineLaw } from '../../properties/user-law.ts';
import { Rational } from '../../src/core/exact/rational.ts';
import { readStore } from '../../src/io/store.ts';
import { chooseLaws } from '../../src/jobs/campaign.ts';
import { verify } from '../../src/jobs/verify/verify.ts';
import { DEFAULT_OPTIONS } from '../../src/law/analysis/analysis.ts';
import { atMost } from '../../src/law/comparisons.ts';
import { runJob } from '../../src/run/runner.ts';
import { scratch, sizeOf, verifyLaw } from '../../test/helpers.ts';
import { pairOrders } from './pair-orders.ts';
import { perEdge, perPair } from './per-pair-or-edge.ts';

test.each([
  ['perPair', perPair(), (own) => own.length < 2 || own[0].le(own[1]), ['1', '0']],
  ['perEdge', perEdge(), (own, { edges }) => own.every((amount, edge) => amount.le(edges[edge][2])), ['2']],
  ['pairOrders', pairOrders(), (own) => own[0] !== 2, [2, 0, 1]],
  ['an arbitrary', fc.array(fc.nat(99)), (own) => own.every((value) => value < 40), [40]],
])('%s is drawn, shrunk with the instance, saved and replayed', async (_, kind, holds, smallest) => {
  const instances = { domain: ['positive-costs', 'simple'] };
  const check = (analysis, { own }) => holds(own, analysis);
  const law = defineLaw({ id: 'own', instances, inputs: { own: kind }, check });
  const store = scratch();
  const run = async (plan) => {
    const campaign = localCampaign(chooseLaws([], [law], true), DEFAULT_OPTIONS, { store });
    return (
      await runJob(campaign.runner, verify(campaign, { seed: 1, stored: readStore(store).stored, ...plan }))
    )[0].found;
  };
  const { counterexample } = await run({ replay: false });
  expect(counterexample.inputs).toEqual({ own: smallest });
  expect(sizeOf(counterexample.instance)[0]).toBeLessThanOrEqual(2);
  expect(await run({ replay: true })).toMatchObject({
    where: 'store',
    counterexample: { inputs: { own: smallest } },
  });
});

const inPlace = (order) => order.filter((player, place) => player === place).length;

test.each([
  [
    'perPair',
    perPair(),
    (own, { edges }) => Rational.sum(own).div(Rational.sum(edges.map((edge) => edge[2])).add(1)),
    60,
  ],
  [
    'perEdge',
    perEdge(),
    (own, { edges }) => Rational.sum(own).div(Rational.sum(edges.map((edge) => edge[2])).add(1)),
    60,
  ],
  ['pairOrders', pairOrders(), inPlace, 6],
  ['an arbitrary', fc.nat(9), (own, { edges }) => own * edges.length, 9 * 44],
])('a climb over %s refutes what as many random runs do not', async (_, kind, valueOf, bound) => {
  const run = (judge) => {
    const check = (analysis, { own }) => judge(atMost(valueOf(own, analysis), bound));
    const law = defineLaw({ id: 'own', runs: 3000, inputs: { own: kind }, check });
    return verifyLaw({ ...law, cases: { ...law.cases, shrink: async () => {}, guessesBelow: () => [] } });
  };
  expect((await run((outcome) => outcome.holds)).verdict).toBe('held');
  expect((await run((outcome) => outcome)).verdict).toBe('violated');
});
