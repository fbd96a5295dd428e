import { join } from 'node:path';
import { expect, test } from 'vitest';
import { defineLaw } from '../../properties/user-law.ts';
import { scratch, verifyLaw } from '../../test/helpers.ts';
import { loadModule } from '../io/load-module.ts';
import { atMost } from './comparisons.ts';
import { watchingConditions } from './conditions.ts';

const verdictOn = (check) => verifyLaw(defineLaw({ id: 'mine', check }), {}, { runs: 40 });

/** As `--laws` loads it. */
async function verdictOnFile(source, files = {}, imports = '') {
  const folder = scratch({ ...files, 'check.mjs': `${imports}\nexport default (atMost) => ${source}` });
  const file = join(folder, 'check.mjs');
  const check = (await loadModule(file, watchingConditions())).default(atMost);
  return verifyLaw({ ...defineLaw({ id: 'mine', check }), file }, {}, { runs: 40 });
}

test.each([
  ['() => [1].every((value) => atMost(value, 0))', 'as a boolean'],
  ['() => atMost(1, 0) && atMost(0, 1)', 'as a boolean'],
  ['() => atMost(1, 0) || atMost(0, 1)', 'as a boolean'],
  ['() => !atMost(1, 0)', 'as a boolean'],
  ['() => { const first = atMost(1, 0); return first ? atMost(0, 1) : false; }', 'as a boolean'],
  [
    '({ players, shares }) => players.every(async (player) => (await shares())[player].le(0))',
    'does not wait',
  ],
  [
    '({ optimum }) => { const own = async () => await optimum(); return own() <= own(); }',
    'compares a promise',
  ],
  ['({ shares }) => { [0].forEach(async () => { await shares(); }); return true; }', 'does not wait'],
  [
    `({ totalShare }) => {
      const claims = [];
      totalShare().then((total) => totalShare().then(() => claims.push(atMost(total, -1))));
      return claims;
    }`,
    'after the check had returned',
  ],
])('%s is refused', async (source, reason) => {
  expect(await verdictOnFile(source)).toMatchObject({
    verdict: 'inconclusive',
    reason: expect.stringContaining(reason),
  });
});

test.each([
  '() => atMost(1, 0).holds || atMost(0, 1)',
  '({ players }) => { const few = atMost(0, 1); const many = atMost(1, 0); return players.length < 99 ? few : many; }',
  '() => { let done = false; [0].forEach(async () => { done = "await" !== ""; }); return done; }',
])('%s holds', async (source) => expect((await verdictOnFile(source)).verdict).toBe('held'));

test('a law that another loader compiled is not judged by its text', async () => {
  const equal = (a, b) => a === b;
  const check = async ({ players, shares }) => {
    const advice = 'not players.every(async (player) => await shares())';
    return equal(players.length, (await shares()).length) || advice === '';
  };
  expect((await verdictOn(check)).verdict).toBe('held');
});

const DROPPED = { verdict: 'inconclusive', reason: expect.stringMatching(/dropped it.*write all/) };

test.each([
  () => atMost(1, 0) && atMost(0, 1),
  () => [1].every((value) => atMost(value, 0)),
  () => (atMost(1, 0) ? true : atMost(0, 1)),
  async ({ optimum, totalShare }) =>
    atMost(await optimum(), await totalShare()) && atMost(await totalShare(), await optimum()),
])('where the syntax is not seen, %s does not hold', async (check) =>
  expect(await verdictOn(check)).toMatchObject(DROPPED),
);

test.each([
  ['() => both(atMost(1, 0), atMost(0, 1))', "import { both } from 'logic';"],
  ['() => { assert(atMost(1, 0)); return true; }', "import assert from 'node:assert';"],
  ["() => new Function('a', 'b', 'return a && b')(atMost(1, 0), atMost(0, 1))", ''],
])('a laws file that hands a comparison to other code, as in %s, does not hold', async (source, imports) => {
  const files = { 'node_modules/logic/index.js': 'exports.both = (a, b) => a && b;' };
  expect(await verdictOnFile(source, files, imports)).toMatchObject(DROPPED);
});

test('where the syntax is not seen, a promise is not taken for true, and one that is never needed does no harm', async () => {
  const careless = ({ players, shares }) => players.every(async (player) => (await shares())[player].le(0)); // oxlint-disable-line no-misused-promises
  expect((await verdictOn((analysis) => careless(analysis))).reason).toContain('still waiting');
  const eager = async ({ shares, optimum }) => (await [shares(), optimum()][0]).length >= 0;
  expect((await verdictOn(eager)).verdict).toBe('held');
});

test.each([
  ({ optimum, totalShare }) => optimum() <= totalShare(),
  ({ optimum }) => !(optimum() > 1),
  ({ optimum }) => !optimum().isZero,
  ({ shares }) => !(shares().length > 1),
  ({ shares }) => !(shares()[0] > 1),
  ({ optimum }) => {
    try {
      return optimum() + 1 <= 0;
    } catch {
      return true;
    }
  },
])('a forgotten await, as in %s, does not hold', async (check) =>
  expect(await verdictOn(check)).toMatchObject({
    verdict: 'inconclusive',
    reason: expect.stringMatching(/promise of \w+ as if it were the value; await/),
  }),
);

test('a float that prints with fewer than sixteen digits still has its tolerance, and a typed number has none', async () => {
  expect(await verdictOn(() => atMost('12/19', 12 / 19))).toMatchObject({ verdict: 'held', tolerance: 1e-9 });
  expect((await verdictOn(() => atMost(1.0000000000001, 1))).verdict).toBe('violated');
});
