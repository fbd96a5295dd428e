import { expect, test } from 'vitest';
import { lawOnInstances } from '../../properties/law-builders.ts';
import { lawNamed, scratch, sizeOf, verifyLaw } from '../../test/helpers.ts';
import { ALGORITHMS } from '../analysis/algorithms.ts';
import { DEFAULT_OPTIONS } from '../analysis/analysis.ts';
import { atMost } from '../law/comparisons.ts';
import { fails, HOLDS } from '../law/outcome.ts';
import { assume, Inconclusive } from '../support/errors.ts';
import { Stop } from '../support/stop.ts';
import { chooseLaws, openCampaign } from './campaign.ts';
import { mergeShards } from './shards.ts';
import { TaskRunner } from './task-runner.ts';
import { resultOf } from './verdict.ts';
import { verify } from './verify.ts';

const law = (more) =>
  lawOnInstances({
    id: 'trial',
    statement: '',
    source: '',
    status: 'theorem',
    scope: 'paper',
    runs: 100,
    check: () => HOLDS,
    ...more,
  });

test('a run reports what it covered', async () => {
  const { verdict, runs, coverage } = await verifyLaw(law({}));
  expect([verdict, runs]).toEqual(['held', 100]);
  expect(coverage['zero costs']).toBeGreaterThan(0);
});

test.each([
  ['a required kind is too rare', { requires: { unicorns: 0.1 } }, /"unicorns" came up in 0 of 100 runs/],
  [
    'nearly every case is discarded',
    { check: () => assume(false, 'never') },
    /only 0 of 100 runs could be judged: never/,
  ],
  ['a false claim survives', { status: 'false' }, /did not refute/],
  ['the check of a false claim crashes', { status: 'false', check: () => JSON.parse('') }, /the check threw/],
])('it is inconclusive when %s', async (_, definition, reason) => {
  expect(await verifyLaw(law(definition))).toMatchObject({
    verdict: 'inconclusive',
    reason: expect.stringMatching(reason),
  });
});

test('a value that cannot be certified is neither held nor violated', async () => {
  const algorithms = { ...ALGORITHMS, solveRelaxation: () => Promise.reject(new Inconclusive('no proof')) };
  expect((await verifyLaw(lawNamed('bound-chain'), { algorithms }, { runs: 5 })).verdict).toBe(
    'inconclusive',
  );
});

test('shrinking keeps the kind of violation', async () => {
  let found = false;
  const check = ({ instance: { size } }) => {
    if (size.vertices < 5) return found ? fails('other', 'unrelated') : HOLDS;
    found = true;
    return fails('large', 'five vertices');
  };
  const { counterexample } = await verifyLaw(law({ check }));
  expect([counterexample.explanation, sizeOf(counterexample.instance)[0]]).toEqual(['five vertices', 5]);
});

test('an inequality climbs, within its runs, and the steps stay out of the coverage', async () => {
  const check = (analysis) => {
    analysis.cover('any');
    return atMost(1, 2);
  };
  const result = await verifyLaw(law({ check, requires: { any: 1 } }), {}, { runs: 400 });
  expect(result).toMatchObject({ verdict: 'held', runs: 400, climbed: 225, coverage: { any: 175 } });
});

test('a law without margins has random runs only', async () => {
  const { runs, climbed } = await verifyLaw(law({}), {}, { runs: 400 });
  expect([runs, climbed]).toEqual([400, undefined]);
});

/** Takes several tasks at a time, ends them out of order, and hands each back after a run or so. */
function unrulyExecutor(tried) {
  const runner = new TaskRunner([tried], DEFAULT_OPTIONS, new Stop());
  let count = 0;
  return {
    size: 3,
    async run(name, task) {
      for (let turn = ++count % 7; turn > 0; turn--) await new Promise(setImmediate);
      return structuredClone(await runner.run(name, structuredClone({ ...task, milliseconds: 0 })));
    },
  };
}

test.each([
  ['holds', 1000, 'held'],
  ['fails', 46, 'violated'],
])('a law that %s gives one result whatever the workers, turns and shards', async (_, most, verdict) => {
  // Only a climb reaches so many edges. Shrinking them would take long, and is not at issue.
  const whole = law({ check: ({ instance }) => atMost(instance.graph.edgeCount, most) });
  const tried = { ...whole, cases: { ...whole.cases, shrink: async () => {}, guessesBelow: () => [] } };
  const store = scratch();
  const run = async (plan, executor) => {
    const campaign = openCampaign(chooseLaws([], [tried], true), DEFAULT_OPTIONS, { store, executor });
    return verify(campaign, { seed: 1, runs: 1100, stored: [], replay: false, ...plan });
  };
  const alone = resultOf((await run({}))[0]);
  expect(alone.verdict).toBe(verdict);
  expect(resultOf((await run({}, unrulyExecutor(tried)))[0])).toEqual(alone);
  const shards = [];
  for (const shard of [1, 2, 3].map((index) => ({ index, count: 3 })))
    shards.push({ file: '', shard: { ...shard, job: {}, parts: await run({ shard }) } });
  expect(resultOf(mergeShards(shards)[0])).toEqual(alone);
  // The command that is printed for a finding has exactly its number of runs.
  expect(resultOf((await run({ runs: alone.runs }))[0])).toEqual(alone);
  expect(alone.runs).toBeGreaterThan(125);
});
