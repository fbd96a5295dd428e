import { expect, onTestFinished, test, vi } from 'vitest';
import { kls } from '../../../api/index.ts';
import { localCampaign } from '../../../api/local-campaign.ts';
import { laws } from '../../../properties/laws.ts';
import { scratch } from '../../../test/helpers.ts';
import { Rational } from '../../core/exact/rational.ts';
import { openMethodUnderTest } from '../../io/hosting/open-method-under-test.ts';
import { DEFAULT_OPTIONS } from '../../law/analysis/analysis.ts';
import { resultOf } from '../../law/results/verdict.ts';
import { runJob } from '../../run/runner.ts';
import { chooseLaws } from '../campaign.ts';
import { verify } from './verify.ts';

async function verifyMethod(spec, { seconds, ...plan }) {
  const options = { ...DEFAULT_OPTIONS, subject: await openMethodUnderTest(spec, () => {}) };
  const campaign = localCampaign(chooseLaws(laws, undefined, false), options, { store: scratch() });
  const parts = await runJob(
    campaign.runner,
    verify(campaign, { seed: 1, stored: [], replay: false, ...plan }),
    { seconds },
  );
  return parts.map((part) => resultOf(part)).filter(({ verdict }) => verdict !== 'skipped');
}

function answer(instance) {
  const { shares, forest } = kls(instance);
  return { shares, forest };
}

test.each([
  ['a sound method', answer, ['held']],
  [
    'one that fails',
    (instance) => ({ ...answer(instance), forest: instance.edges.map((_, edge) => edge) }),
    ['held', 'violated'],
  ],
])('%s never sees a cost above maxCost, in any law, climb or shrinking', async (_, run, verdicts) => {
  let dearest = Rational.ZERO;
  const method = (instance) => {
    for (const edge of instance.edges) dearest = dearest.max(Rational.from(edge[2]));
    return run(instance);
  };
  const results = await verifyMethod(
    { method, maxCost: 7, symmetric: run === answer },
    { runs: 160, caps: { pairs: 3 } },
  );
  expect(String(dearest)).toBe('7');
  expect(new Set(results.map(({ verdict }) => verdict))).toEqual(new Set(verdicts));
});

test('a method never sees more than maxPairs, in any law or climb', async () => {
  let most = 0;
  const run = (instance) => {
    most = Math.max(most, instance.pairs.length);
    return answer(instance);
  };
  const results = await verifyMethod(
    { method: { run, maxPairs: 2, symmetric: true } },
    { runs: 160, caps: {} },
  );
  expect(most).toBe(2);
  expect(results.filter(({ verdict }) => verdict !== 'held')).toEqual([]);
});

test.each([
  ['sound', answer],
  ['wrong', (instance) => ({ ...answer(instance), forest: [] })],
])('the time is kept and shared with a slow method that is %s', async (_, run) => {
  vi.useFakeTimers({ toFake: ['Date', 'performance'] });
  onTestFinished(() => vi.useRealTimers());
  const method = (instance) => {
    vi.advanceTimersByTime(1000);
    return run(instance);
  };
  const started = Date.now();
  const results = await verifyMethod({ method }, { seconds: 60, timeout: 5 });
  expect((Date.now() - started) / 1000).toBeLessThanOrEqual(65);
  expect(results.length).toBeGreaterThan(7);
  expect(results.filter(({ runs }) => runs === 0)).toEqual([]);
});
