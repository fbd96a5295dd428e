import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { command, instance, scratch } from '../test/helpers.ts';

const FAST = 'death = distance / 2; speed = (live + 1) / 2';
const BY_RANK = 'death = distance / 2; split = rank';
const TOP_PAYS = 'death = distance / 2; split = max(0, 2 - rank)';
const TWINS = { 'twins.json': instance('a-b', 'a-b a-b').toJSON() };

/** Words are parted at spaces, except that the rule, or any other text after it, is one word. */
const run = (folder, words, rule, ...more) =>
  command(folder, [...words.split(' '), ...(rule ? ['--rule', rule] : []), ...more]);

test('a counterexample to a rule is shrunk, saved with the rule, and replayed and shown with no option', async () => {
  const folder = scratch();
  const found = await run(
    folder,
    'verify competitive --seed 1 --param b=2 --json',
    'death = distance / 2; speed = (live + 1) / b',
  );
  const { file } = found.law('competitive').counterexample;
  const saved = JSON.parse(readFileSync(join(folder, file), 'utf8'));
  expect(saved).toMatchObject({
    explanation: 'the total share = 17/12 exceeds opt = 1',
    method: { name: 'death = distance / 2; speed = (live + 1) / b', params: { b: '2' } },
    region: expect.anything(),
  });
  expect((await run(folder, `replay ${file}`)).status).toBe(1);
  expect(
    (await run(folder, `replay ${file} --param b=2 --json`, 'death = distance / 2; budget = b')).law(
      'competitive',
    ).verdict,
  ).toBe('held');
  expect((await run(folder, `replay ${file} --method akr --json`)).json.files[0].verdict).toBe('skipped');
  expect((await run(folder, 'verify competitive --runs 5 --seed 2')).status).toBe(0);
  const { stdout } = await run(folder, `show ${file}`);
  expect(stdout).toMatch(/1\/3 +a-b:1 is tight/);
  expect(stdout).toContain("--rule 'death = distance / 2; speed = (live + 1) / b' --param b=2");
});

test.each([
  ['solve twins.json --only shares --json', TOP_PAYS, 0, { shares: ['0', '1'] }],
  [
    'solve twins.json --only totalShare,overload,unjoined --json',
    FAST,
    0,
    { totalShare: '17/12', unjoined: '0' },
  ],
  ['check twins.json --law competitive --json', FAST, 1, {}],
  ['exhaust competitive --vertices 3 --max-cost 1 --json', FAST, 1, {}],
  [
    'maximize totalShare/optimum --vertices 2 --pairs 2 --runs 40 --seed 1 --json',
    FAST,
    0,
    { value: '17/12' },
  ],
  ['maximize totalShare/optimum --exact --every-graph --json', FAST, 0, { value: '17/12', proved: true }],
  ['maximize optimum/totalShare --exact --every-graph --json', FAST, 0, { value: '40/33', attained: true }],
  [
    'maximize forestCost/optimum --exact --every-graph --json',
    'death = distance',
    0,
    { value: '5/3', attained: true },
  ],
  ['maximize forestCost/optimum --exact --every-graph --json', 'death = shortest / 2', 3, { proved: false }],
  [
    'maximize optimum/totalShare --exact --every-graph --json',
    'death = distance - shortest',
    0,
    { value: 'infinity' },
  ],
  ['prove cross-monotonic competitive dual-feasible --vertices 3 --json', TOP_PAYS, 0, {}],
  ['prove cross-monotonic --every-graph --pairs 3 --domain rooted --json', BY_RANK, 0, {}],
  ['prove cross-monotonic --every-graph --pairs 4 --domain rooted --json', BY_RANK, 1, {}],
  ['prove dual-feasible --every-graph --json', 'speed = live', 1, {}],
  ['prove forest-feasible --every-graph --json', 'death = shortest / 2', 1, {}],
  ['prove forest-feasible --every-graph --json', 'death = distance / 4', 3, {}],
  ['prove cost-recovery --every-graph --factor 8/3 --json', 'death = distance / 4', 0, {}],
  ['prove cost-recovery --every-graph --factor 2.66 --json', 'death = distance / 4', 1, {}],
  ['verify --pairs 2 --runs 40 --seed 1 --json', 'death = distance / 2; split = 2 - rank', 0, {}],
])('%s, for %s', async (words, rule, status, json) => {
  expect(await run(scratch(TWINS), words, rule)).toMatchObject({ status, json });
});

test('a saved instance with more pairs than a rule allows is passed over', async () => {
  const folder = scratch();
  const words = 'verify cross-monotonic --seed 1';
  expect((await run(folder, `${words} --domain rooted`, 'speed = 1')).status).toBe(1);
  expect((await run(folder, `${words} --pairs 2 --runs 20`, 'split = 2 - rank')).status).toBe(0);
  expect((await run(folder, words, 'split = 2 - rank')).stderr).toContain('legal only up to --pairs 2');
});

test('a sweep sets a rule’s parameter', async () => {
  const { json } = await run(
    scratch(),
    'maximize totalShare/optimum --exact --every-graph --param a=1/2,3/4 --json',
    'death = a * distance',
  );
  expect(json.sweep.map(({ value }) => value)).toEqual(['1', '5/4']);
});

test.each(['--vertices 3', '--every-graph'])(
  'a certificate for %s holds the rule, so its audit needs no option',
  async (scope) => {
    const folder = scratch();
    await run(
      folder,
      `prove competitive ${scope} --param a=1/2 --certificate proof.json`,
      'death = a * distance',
    );
    expect(await run(folder, 'audit proof.json')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/for the rule "death = a \* distance",? with a = 1\/2/),
    });
  },
);

test('a proof on small graphs takes every order of the pairs, if the rule ranks them', async () => {
  const { stdout } = await run(scratch(), 'prove cross-monotonic --vertices 3', TOP_PAYS);
  expect(stdout).toContain('every order of the pairs');
});

test('hypotheses that leave nothing to prove are pointed out', async () => {
  const { status, stdout } = await run(
    scratch(),
    'prove --every-graph',
    undefined,
    '--claim',
    'optimum <= 0 implies optimum <= totalShare',
  );
  expect(status).toBe(3);
  expect(stdout).toContain('its hypotheses force every distance to be 0');
});

test.each([
  ['verify --method akr', 'speed = 1', 'either a rule or a method'],
  ['verify --method-command true', 'speed = 1', 'either a rule or a method'],
  ['verify --method death=distance', undefined, 'with --rule'],
  ['verify', 'death = a * distance', '"a" is no variable'],
  ['verify --param b=1', 'speed = 1', 'has no parameter "b"'],
  ['verify competitive --runs 50 --seed 1', 'speed = 3 - live', 'speed is 0 where live = 3'],
  ['exhaust competitive --pairs 3', 'split = 2 - rank', 'split is -1 where rank = 3'],
  ['prove competitive', 'speed = 3 - live', 'speed is 0 where live = 3'],
  [
    'maximize totalShare/optimum --exact --every-graph --param a=5,3',
    'speed = a - live',
    'speed is 0 where live = 3',
  ],
  ['prove competitive --every-graph', 'death = distance + 1', 'a constant term'],
])('%s is refused for %s', async (words, rule, cause) => {
  expect(await run(scratch(), words, rule)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  });
});
