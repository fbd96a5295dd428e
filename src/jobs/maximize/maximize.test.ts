import { join } from 'node:path';
import { expect, test } from 'vitest';
import { instanceSource } from '../../../properties/law-builders.ts';
import { campaignFor, scratch } from '../../../test/helpers.ts';
import { unruly } from '../../../test/unruly-executor.ts';
import { DOMAINS } from '../../core/instance/domains.ts';
import { Random } from '../../core/support/random.ts';
import { Analysis } from '../../law/analysis/analysis.ts';
import { parseExpression } from '../../law/analysis/expression.ts';
import { isInside } from '../../law/local-search/space.ts';
import { Checkpoint } from '../../run/checkpoint.ts';
import { runJob } from '../../run/runner.ts';
import { describeJob } from '../campaign.ts';
import { maximize } from './maximize.ts';

async function search(
  expression,
  { vertices, pairs },
  evaluations,
  { change = (runner) => runner, checkpoint } = {},
) {
  const job = maximize({ objective: { expression, caps: { vertices, pairs }, seed: 1 }, evaluations });
  const { runner } = campaignFor('competitive');
  return (await runJob(change(runner), job, { checkpoint }).finally(() => checkpoint?.close(true))).rows;
}

test('a seed repeats whatever the workers', async () => {
  const given = ['forestCost/totalShare', { vertices: 4, pairs: 2 }, 1500];
  expect(JSON.stringify(await search(...given, { change: unruly }))).toBe(
    JSON.stringify(await search(...given)),
  );
});

test('a checkpoint keeps the records and the count, for the same search only', async () => {
  const file = join(scratch(), 'search.json');
  const told = [];
  const resumed = (expression, evaluations) => {
    const job = describeJob('maximize', 1, { expression }, campaignFor('competitive'));
    const checkpoint = new Checkpoint(file, { job, allLaws: false }, (message) => told.push(message));
    return search(expression, { vertices: 4, pairs: 2 }, evaluations, { checkpoint });
  };
  const values = async (evaluations) =>
    (await resumed('optimum/akrDual', evaluations)).map(({ value }) => String(value));
  expect(await values(200)).toEqual(['1', '3/2']);
  expect(await values(1)).toEqual(['1', '3/2']);
  expect(told).toEqual([expect.stringMatching(/^Resuming after \d{3} instances/)]);
  await expect(resumed('optimum', 1)).rejects.toThrow(/they differ in "expression"/);
});

test('the gaps of Forest-BCR are found with no start given', async () => {
  const rows = await search('optimum/bidirectedCut', { domain: [], vertices: 6, pairs: 3 }, 1500);
  expect(rows.map(({ value }) => String(value))).toEqual(['1', '6/5', '5/4']);
  for (const { instance: found, value } of rows)
    expect(await parseExpression('optimum/bidirectedCut')(new Analysis(found))).toEqual(value);
});

test.each(['1/pairs', 'optimum/totalShare'])(
  'the table of %s has every k, and never falls',
  async (expression) => {
    const rows = await search(expression, { domain: [], vertices: 4, pairs: 6 }, 400);
    expect(rows.map(({ pairs }) => pairs)).toEqual([1, 2, 3, 4, 5, 6]);
    expect(rows.filter(({ value }, place) => place > 0 && value.lt(rows[place - 1].value))).toEqual([]);
  },
);

test.each([[], ...DOMAINS.map((domain) => [domain])].map((domain) => [domain]))(
  'starts lie within %j at every size',
  (domain) => {
    const random = Random.seeded(1);
    for (let draw = 0; draw < 200; draw++) {
      const space = { domain, vertices: random.between(2, 24), pairs: random.between(1, 12) };
      const start = instanceSource({ instances: space }).start(random, space);
      expect(isInside(start, space)).toBe(true);
    }
  },
);
