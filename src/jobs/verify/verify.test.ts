import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { localCampaign } from '../../../api/local-campaign.ts';
import { lawOnInstances } from '../../../properties/law-builders.ts';
import { defineLaw } from '../../../properties/user-law.ts';
import { instance as instanceOf, lawNamed, scratch, sizeOf, verifyLaw } from '../../../test/helpers.ts';
import { unruly } from '../../../test/unruly-executor.ts';
import { assume, Inconclusive } from '../../core/support/errors.ts';
import { ALGORITHMS } from '../../law/analysis/algorithms.ts';
import { DEFAULT_OPTIONS } from '../../law/analysis/analysis.ts';
import { atMost } from '../../law/comparisons.ts';
import { fails, HOLDS } from '../../law/outcome.ts';
import { resultOf } from '../../law/results/verdict.ts';
import { runJob } from '../../run/runner.ts';
import { mergeShards } from '../../run/shards.ts';
import { commandsToPress } from '../../view/text/commands.ts';
import { violationAsText } from '../../view/text/results.ts';
import { chooseLaws } from '../campaign.ts';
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

test('an input reaches the end of its range', async () => {
  const budgeted = defineLaw({
    id: 'budget-is-positive',
    instances: { vertices: 3, pairs: 1 },
    inputs: { budget: fc.nat() },
    check: (_, { budget }) => budget > 0,
  });
  expect((await verifyLaw(budgeted)).counterexample.inputs).toEqual({ budget: 0 });
});

test.each([
  ['once', (calls) => calls !== 7],
  ['twice', (calls) => calls !== 7 && calls !== 8],
])('a law that fails %s is not violated, and nothing is saved', async (id, holds) => {
  let calls = 0;
  const result = await verifyLaw(defineLaw({ id, check: () => holds(++calls) }), {}, { runs: 50 });
  expect([result.verdict, result.counterexample]).toEqual(['inconclusive', undefined]);
  expect(result.reason).toMatch(/failure does not repeat/);
});

test('climbs start near the counterexamples to other laws, unless the store is left out', async () => {
  const saved = instanceOf('a-b:98765 b-c:3', 'a-c');
  const check = ({ instance: { draft, size } }) =>
    size.pairs > 1 && draft.edges.some((edge) => edge[2].eq(98765)) ? fails('near', '') : atMost(1, 2);
  const stored = [{ file: '', counterexample: { law: 'other', instance: saved.toJSON() } }];
  const run = (replay) =>
    verifyLaw(law({ check, instances: { vertices: 4, pairs: 2 } }), {}, { runs: 400, stored, replay });
  expect([(await run(true)).verdict, (await run(false)).verdict]).toEqual(['violated', 'held']);
});

test('a smaller corner case is shown beside a counterexample that is none', async () => {
  const check = ({ instance: { size } }) => (size.edges >= 3 ? fails('many', 'three edges') : HOLDS);
  const draw = () => instanceOf('a-b b-c c-d d-e', 'a-e').draft;
  const result = await verifyLaw(law({ check, draw }));
  const { instance, smaller } = result.counterexample;
  expect([sizeOf(instance)[0], sizeOf(smaller.instance)[0]]).toEqual([3, 1]);
  expect(violationAsText(result)).toMatch(/smaller, as a corner case: three edges/);
});

test.each([
  ['the cost of the forest ≤ 3/2 × opt', 0.9, 'maximize forestCost/optimum --vertices 16 --pairs 3'],
  ['optimum ≥ liftedCut', 1, 'maximize liftedCut/optimum --vertices 16 --pairs 3'],
  ['left ≤ right', 0.9, 'verify mine --pairs 3'],
  ['left ≤ right', 1, undefined],
  ['the total share ≤ opt', 0.5, undefined],
])('to press on "%s" at %d, the advice is: %s', (kind, ratio, command) => {
  const result = { id: 'mine', verdict: 'held', tightest: [{ kind, ratio }] };
  const run = { program: 'moatcheck', pairs: 3, domain: ['rooted'] };
  expect(commandsToPress(result, { origin: 'module', name: 'm.ts' }, run)).toEqual(
    command ? [`moatcheck ${command} --time 60 --domain rooted --method m.ts`] : [],
  );
});

test.each([
  ['holds', 1000, 'held'],
  ['fails', 46, 'violated'],
])('a law that %s gives one result whatever the workers, turns and shards', async (_, most, verdict) => {
  // Only a climb reaches so many edges. Shrinking them would take long, and is not at issue.
  const whole = law({ check: ({ instance }) => atMost(instance.graph.edgeCount, most) });
  const tried = { ...whole, cases: { ...whole.cases, shrink: async () => {}, guessesBelow: () => [] } };
  const store = scratch();
  const run = async ({ shard, ...plan }, change = (runner) => runner) => {
    const campaign = localCampaign(chooseLaws([], [tried], true), DEFAULT_OPTIONS, { store });
    const job = verify(campaign, { seed: 1, runs: 1100, stored: [], replay: false, ...plan });
    return runJob(change(campaign.runner), job, { shard });
  };
  const alone = resultOf((await run({}))[0]);
  expect(alone.verdict).toBe(verdict);
  expect(resultOf((await run({}, (runner) => unruly(runner, { milliseconds: 0 })))[0])).toEqual(alone);
  const shards = [];
  for (const shard of [1, 2, 3].map((index) => ({ index, count: 3 })))
    shards.push({ file: '', shard: { ...shard, job: {}, parts: await run({ shard }) } });
  expect(resultOf(mergeShards(shards)[0])).toEqual(alone);
  // The command that is printed for a finding has exactly its number of runs.
  expect(resultOf((await run({ runs: alone.runs }))[0])).toEqual(alone);
  expect(alone.runs).toBeGreaterThan(125);
});
