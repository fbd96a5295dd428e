import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { cli, command, instance, MAIN, scratch, start, steppingClock } from '../helpers.ts';
import { spawnSync } from '../spawn.ts';

// `late` spins from three pairs on, and leaves a file to say that it has got there.
const own = `import { writeFileSync } from 'node:fs';
  import { defineLaw, defineQuantity, solveLp } from 'moatcheck';
  const forever = () => solveLp({ minimize: { x: 1 }, separate: ({ x }) => [{ terms: { x: 1 }, atLeast: x.add(1) }] });
  const arrive = () => writeFileSync('arrived', '');
  export const endless = defineQuantity({ name: 'endless', compute: async () => (await forever()).value });
  export const late = defineQuantity({ name: 'late', compute({ pairs }) {
    if (pairs.length > 2) for (arrive(); ; );
    return pairs.length;
  } });
  export const stuck = defineLaw({ id: 'stuck', check: async () => (arrive(), await forever(), true) });`;
const stalls = `import { writeFileSync } from 'node:fs';
  export default ({ pairs }) => {
    if (pairs.length > 2) for (writeFileSync('arrived', ''); ; );
    return pairs.map(() => 0);
  };`;
const files = {
  'own.mjs': own,
  'stalls.mjs': stalls,
  'triangle.json': instance('a-b b-c a-c', 'a-b a-c b-c'),
};

const arrival = (folder) =>
  vi.waitUntil(() => existsSync(join(folder, 'arrived')), { timeout: 60_000, interval: 20 });

test.each([
  ['tabulate endless --family clique --k 2', { rows: [{ k: 2, value: null }] }],
  ['solve triangle.json --only late,optimum', { late: null, optimum: '2' }],
])('--time ends %s', (args, json) => {
  expect(cli(scratch(files), `${args} --laws own.mjs --time 0.5 --json`)).toMatchObject({
    status: 3,
    json,
  });
});

test.each([
  ['tabulate totalShare --family clique --k 3,2', { rows: [{ value: null }, { value: '0' }] }],
  ['solve triangle.json --only shares,optimum', { shares: null, optimum: '2' }],
])('--time ends %s inside a method', (args, json) => {
  const result = cli(scratch(files), `${args} --method stalls.mjs --time 1 --timeout 999 --json`);
  expect(result).toMatchObject({ status: 3, json });
});

test.each(['verify competitive --seed 1', 'exhaust competitive --vertices 3 --pairs 3 --workers 2'])(
  'Ctrl-C ends %s inside a method',
  async (args) => {
    const folder = scratch(files);
    const { child, done } = start(folder, `${args} --method stalls.mjs --timeout 999 --json`);
    await arrival(folder);
    child.kill('SIGINT');
    const { status, stdout } = await done;
    expect([status, JSON.parse(stdout).laws]).toMatchObject([3, [{ reason: 'the run was interrupted' }]]);
  },
);

test('a sweep says where it stopped', () => {
  const method = `export default { params: { x: 0 }, run: ({ pairs }, { x }) => pairs.map(() => (x.eq(1) ? NaN : 0)) };`;
  const args = 'tabulate totalShare --family clique --k 2 --method m.mjs --param x=0,1,2 --json';
  expect(cli(scratch({ 'm.mjs': method }), args)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('the sweep stopped at x = 1'),
    json: { sweep: [{ params: { x: '0' } }], unfinished: [{ x: '1' }, { x: '2' }] },
  });
});

test('and an exact maximum that is still in its first cell', () => {
  expect(cli(scratch(files), 'maximize endless --exact --laws own.mjs --time 0.1')).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('the time ran out'),
  });
});

test.each([
  ['tabulate late --family clique --k 2..4', { rows: [{ k: 2, value: '2' }] }],
  ['solve triangle.json --only optimum,late', { optimum: '2', late: null }],
  ['maximize late --exact --vertices 3 --pairs 3 --edges 2 --timeout 99', { value: '2', proved: false }],
])('Ctrl-C ends %s with what it has', async (args, json) => {
  const folder = scratch(files);
  const { child, done } = start(folder, `${args} --laws own.mjs --json`);
  await arrival(folder);
  child.kill('SIGINT');
  const { status, stdout } = await done;
  expect([status, JSON.parse(stdout)]).toMatchObject([3, json]);
});

test('Ctrl-C ends a solver of ours with the bounds that it has proved', async () => {
  // The even corners of a hypercube are a known hard case for Steiner trees.
  const corners = [...Array(128).keys()];
  const edges = corners.flatMap((u) =>
    [1, 2, 4, 8, 16, 32, 64].flatMap((bit) => (u & bit ? [] : [[u, u | bit, 1]])),
  );
  const even = corners.filter((u) => u > 0 && u.toString(2).replaceAll('0', '').length % 2 === 0);
  const folder = scratch({ ...files, 'cube.json': { edges, pairs: even.map((u) => [0, u]) } });
  const { child, done } = start(
    folder,
    'solve cube.json triangle.json --only totalShare,optimum,akrDual --json',
  );
  child.stderr.on(
    'data',
    (text) => String(text).includes('computing optimum') && !child.killed && child.kill('SIGINT'),
  );
  const { status, stdout, stderr } = await done;
  expect([status, JSON.parse(stdout), stderr]).toMatchObject([
    3,
    {
      totalShare: expect.any(String),
      optimum: null,
      akrDual: null,
      bounds: { optimum: { lower: expect.any(String) } },
    },
    expect.stringContaining('triangle.json: not solved'),
  ]);
});

test('solve gives the same values and certificate from a worker', async () => {
  const folder = scratch(files);
  const line = 'solve triangle.json --only liftedCut,bidirectedCut,optimum,bestBalance --json --certificate';
  const here = await command(folder, `${line} here.json`);
  // By this clock, the time for the first attempt is up as soon as it has begun.
  const there = await command(folder, `${line} there.json`, { now: steppingClock(1000) });
  expect([there.status, there.json]).toEqual([0, here.json]);
  expect(readFileSync(join(folder, 'there.json'), 'utf8')).toBe(
    readFileSync(join(folder, 'here.json'), 'utf8'),
  );
});

test('Ctrl-C ends an endless programme, and the XML is written though the pipes are closed', async () => {
  const folder = scratch(files);
  const { child, done } = start(folder, 'verify --seed 1 --laws own.mjs --junit r.xml');
  await arrival(folder);
  child.stdout.destroy();
  child.stderr.destroy();
  child.kill('SIGINT');
  expect((await done).status).toBe(3);
  expect(readFileSync(join(folder, 'r.xml'), 'utf8')).toContain('interrupted');
});

test('a proof that is stopped inside a law keeps its checkpoint, and no other run may take it meanwhile', async () => {
  const folder = scratch(files);
  const args = 'prove --laws own.mjs --vertices 2 --checkpoint kept.json --timeout 99';
  const { child, done } = start(folder, args);
  await arrival(folder);
  expect(cli(folder, args)).toMatchObject({ status: 2, stderr: expect.stringContaining('another run') });
  child.kill('SIGINT');
  expect((await done).status).toBe(3);
  expect(JSON.parse(readFileSync(join(folder, 'kept.json'), 'utf8')).state.laws[0].tally).not.toHaveProperty(
    'abandoned',
  );
});

test('the same proof twice at once gives two whole certificates, which hold their claim', async () => {
  const folder = scratch();
  const args = 'prove --claim totalShare<=optimum --vertices 4 --edges 3 --certificate';
  await Promise.all(['a.json', 'b.json'].map((name) => start(folder, `${args} ${name}`).done));
  expect(readFileSync(join(folder, 'a.json'), 'utf8')).toBe(readFileSync(join(folder, 'b.json'), 'utf8'));
  expect(cli(folder, 'audit a.json').status).toBe(0);
});

test('the work is kept until its certificate is written', () => {
  const folder = scratch({
    'own.mjs': `import { existsSync, mkdirSync } from 'node:fs';
      export default { id: 'blocks', check: () => (existsSync('block') && mkdirSync('proof.json', { recursive: true }), true) };`,
  });
  const args = 'prove --laws own.mjs --vertices 2 --checkpoint kept --certificate proof.json --json';
  mkdirSync(join(folder, 'block'));
  expect(cli(folder, args)).toMatchObject({ status: 2, json: { laws: [{ verdict: 'proved' }] } });
  for (const name of ['block', 'proof.json']) rmSync(join(folder, name), { recursive: true });
  expect(cli(folder, args)).toMatchObject({ status: 0, stderr: expect.stringContaining('Resuming') });
  expect(readdirSync(folder)).toEqual(['own.mjs', 'proof.json']);
  expect(cli(folder, 'audit proof.json --laws own.mjs').status).toBe(0);
});

test.skipIf(!existsSync('/dev/full'))('a full disk costs only what went to standard error', () => {
  const folder = scratch(files);
  const shell = (line) =>
    spawnSync('sh', ['-c', `"$0" "$1" ${line}`, process.execPath, MAIN], { cwd: folder }).status;
  expect(shell('convert triangle.json triangle.stp 2>/dev/full')).toBe(0);
  expect(shell('exhaust competitive --vertices 2 --checkpoint kept >/dev/full')).toBe(2);
  expect(existsSync(join(folder, 'kept'))).toBe(true);
});

test('maximize --exact goes on from its checkpoint, with workers too', () => {
  const folder = scratch();
  const args = 'maximize optimum/liftedCut --exact --vertices 4 --edges 3 --json';
  expect(cli(folder, `${args} --time 0.01`).status).toBe(3);
  expect(cli(folder, `${args} --workers 2`)).toMatchObject({
    stderr: expect.stringContaining('Resuming'),
    json: { value: '4/3', proved: true, attained: true },
  });
});
