import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { cli, command, instance, scratch, sizeOf, start } from '../helpers.ts';

test('finds the gap of the lifted bound, exactly, for each number of pairs', async () => {
  const { json } = await command(
    scratch(),
    'maximize optimum/liftedCut --pairs 2 --vertices 5 --runs 1500 --seed 1 --json',
  );
  expect([json.value, sizeOf(json.instance), json.byPairs.map(({ value }) => value)]).toEqual([
    '4/3',
    [3, 3, 2],
    ['1', '4/3'],
  ]);
});

test('takes a user’s function, a method and a start', () => {
  const folder = scratch({
    'ratio.ts': 'export default async ({ forestCost, optimum }) => (await forestCost()).div(await optimum())',
    'start.json': instance('a-b:3 b-c:3 a-c:3 a-d:2 b-d:2 c-d:2', 'a-b a-c'),
  });
  const { json } = cli(
    folder,
    'maximize ratio.ts --method akr --from start.json --pairs 2 --runs 2000 --seed 1 --json',
  );
  const solved = cli(folder, 'solve - --json', JSON.stringify(json.instance)).json;
  const [top, bottom = 1] = json.value.split('/');
  expect(top * solved.optimum).toBe(bottom * solved.akrForestCost);
  expect(top / bottom).toBeGreaterThan(1.2);
});

test.each([
  ['process.exit(0)', 2, /may hold only quantities/],
  ['optimum/lifted', 2, /"lifted" is not one of/],
  ['optimum/(pairs-pairs)', 3, /division by zero/],
])('%s is not a value', async (expression, status, message) => {
  expect(await command(scratch(), ['maximize', expression, '--runs', '50', '--seed', '1'])).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
  });
});

test('a seed repeats, and the JSON has every key', () => {
  const folder = scratch();
  const run = () =>
    cli(folder, 'maximize optimum/totalShare --pairs 2 --vertices 4 --runs 200 --seed 2 --json').json;
  const first = run();
  expect(run()).toEqual(first);
  expect(Object.keys(first)).toEqual([
    'value',
    'instance',
    'expression',
    'method',
    'evaluations',
    'seed',
    'byPairs',
    'run',
  ]);
});

test('an exact method is polished, and a limit is called one', () => {
  const folder = scratch({
    // It takes the dearer of two parallel edges, unless that costs twice as much.
    'lavish.mjs': `export default { exact: true, run({ edges, pairs }) {
      if (pairs.every(([s, t]) => s === t)) return { cost: 0 };
      const costs = edges.filter(([u, v]) => u !== v).map((edge) => edge[2]);
      const least = costs.reduce((a, b) => a.min(b));
      return { cost: costs.findLast((cost) => cost.lt(least.mul(2))) ?? least };
    } }`,
    'start.json': instance('a-b:7 a-b:9', 'a-b'),
  });
  const args =
    'maximize forestCost/optimum --method lavish.mjs --from start.json --vertices 2 --pairs 1 --runs 200 --seed 1';
  expect(cli(folder, `${args} --json`).json).toMatchObject({
    limit: '2',
    byPairs: [{ pairs: 1, limit: '2' }],
  });
  expect(cli(folder, args).stdout).toMatch(/2 \(limit\)[^]*none that were found attain it/);
});

const stuckAfter100 = (how) => ({
  'stuck.mjs': `import { writeFileSync } from 'node:fs';
    import { defineQuantity, solveLp } from 'moatcheck';
    let calls = 0;
    const spin = () => { writeFileSync('spinning', ''); for (;;); };
    export default defineQuantity({ name: 'stuck', compute: (analysis) => (++calls > 100 ? ${how} : analysis.optimum()) });`,
});
const STUCK = 'maximize stuck/totalShare --laws stuck.mjs --seed 1 --json';

test('a quantity that spins ends the search, and the best so far is kept', async () => {
  const { status, stderr, json } = await command(
    scratch(stuckAfter100('spin()')),
    `${STUCK} --runs 1000 --timeout 1`,
  );
  expect([status, stderr]).toEqual([3, expect.stringMatching(/did not end within 1 s on \{/)]);
  expect(json.byPairs.length).toBeGreaterThan(1);
});

test('--time ends a search that is stuck inside a programme', () => {
  const folder = scratch(stuckAfter100('solveLp({ minimize: { x: 1 }, separate: spin })'));
  expect(cli(folder, `${STUCK} --time 3 --timeout 1`)).toMatchObject({ status: 0, json: { seed: 1 } });
});

test('Ctrl-C ends a search that is stuck, with the best so far', async () => {
  const folder = scratch(stuckAfter100('spin()'));
  const { child, done } = start(folder, `${STUCK} --time 600 --timeout 600`);
  await vi.waitUntil(() => existsSync(join(folder, 'spinning')), { timeout: 60_000 });
  child.kill('SIGINT');
  const { status, stdout } = await done;
  expect([status, JSON.parse(stdout).byPairs.length > 1]).toEqual([3, true]);
});
