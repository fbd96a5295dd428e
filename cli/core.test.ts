import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { cli, command, instance, ROOT, scratch, start } from '../test/helpers.ts';

const square = instance('a-b b-c c-d d-a', 'a-c b-d').toJSON();
const filesIn = (folder) => readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.json'));

function withStore() {
  const folder = scratch();
  cpSync(
    join(ROOT, 'counterexamples/lifted-equals-optimum'),
    join(folder, 'counterexamples/lifted-equals-optimum'),
    { recursive: true },
  );
  const file = join(folder, 'counterexamples', filesIn(join(folder, 'counterexamples'))[0]);
  return { folder, file, saved: JSON.parse(readFileSync(file, 'utf8')) };
}

describe('solve', () => {
  test('prints exact values for standard input', () => {
    const { json, status } = cli(scratch(), 'solve - --json', JSON.stringify(square));
    expect(status).toBe(0);
    expect(json).toMatchObject({
      deathTimes: ['1', '1'],
      shares: ['5/4', '5/4'],
      totalShare: '5/2',
      undirectedCut: '2',
      liftedCut: '3',
      optimum: '3',
    });
    expect(json.certified).toContain('liftedCut');
  });

  test('a bad file does not cost the results of the others', async () => {
    const folder = scratch({ 'bad.json': '{"edges": [[1, 2, -3]], "pairs": []}', 'good.json': square });
    const { json, status, stderr } = await command(folder, 'solve bad.json good.json --only optimum --json');
    expect([status, json]).toEqual([2, { file: 'good.json', optimum: '3', certified: ['optimum'] }]);
    expect(stderr).toBe('moatcheck: bad.json: edges[0]: the cost "-3" is negative\n');
  });
});

test.each([
  ['verify no-such-law', /there is no law/],
  ['verify --runs 0', /at least 1/],
  ['verify --bogus', /unknown option/],
  ['solve missing.json', /missing.json: cannot be read: no such file/],
  ['solve x --only nothing', /not one of/],
  ['replay nowhere', /nowhere: no such file/],
])('%s gets one message and exit code 2', async (args, message) => {
  const { status, stdout, stderr } = await command(scratch(), args);
  expect([status, stdout, stderr.trim().split('\n').length]).toEqual([2, '', 1]);
  expect(stderr).toMatch(message);
});

describe('verify and replay', () => {
  test('a violation is saved once, replays, and reads like a sentence', async () => {
    const folder = scratch();
    const run = () => cli(folder, 'verify cross-monotonic --method akr --seed 1 --json');
    const first = run();
    expect(first.status).toBe(1);
    expect(first.json.laws[0].counterexample.explanation).toMatch(
      /^player \d = \(\w, \w\) pays \S+ in \{\d, \d\} but \S+ in \{0, 1, 2\}$/,
    );
    expect(run().json.laws[0].counterexample.file).toBe(first.json.laws[0].counterexample.file);
    expect(filesIn(folder)).toHaveLength(1);
    expect((await command(folder, 'replay --method akr')).status).toBe(1);
    expect((await command(folder, 'replay --json')).json.laws[0].verdict).toBe('skipped');
  });

  test('a false claim that the store refutes is saved again only on request', async () => {
    const { folder, file, saved } = withStore();
    writeFileSync(file, JSON.stringify({ ...saved, instance: instance('x-y:5 y-z:5 z-x:5', 'x-y x-z') }));
    expect((await command(folder, 'verify lifted-equals-optimum --seed 1 --no-replay')).status).toBe(0);
    expect(filesIn(folder)).toHaveLength(1);
    await command(folder, 'verify lifted-equals-optimum --seed 1 --save counterexamples');
    expect(filesIn(folder)).toHaveLength(2);
  });

  test('a mended theorem passes, and a false claim that no longer fails is inconclusive', async () => {
    const { folder, file, saved } = withStore();
    writeFileSync(file, JSON.stringify({ ...saved, law: 'bound-chain' }));
    expect(await command(folder, 'replay --json')).toMatchObject({
      status: 0,
      json: { laws: [{ verdict: 'held' }] },
    });
    writeFileSync(file, JSON.stringify({ ...saved, instance: square }));
    expect((await command(folder, 'replay')).status).toBe(3);
  });

  test('damaged and newer files are named, and the rest still runs', async () => {
    const { folder, saved } = withStore();
    writeFileSync(join(folder, 'counterexamples/damaged.json'), '{');
    writeFileSync(join(folder, 'counterexamples/newer.json'), JSON.stringify({ ...saved, version: 99 }));
    const { json, status, stderr } = await command(folder, 'replay --json');
    expect([status, json.laws[0].verdict]).toEqual([2, 'violated']);
    expect(stderr).toMatch(/damaged\.json: line 1[^]*newer\.json: .*version 99/);
  });

  test('Ctrl-C keeps what was found', async () => {
    const folder = scratch();
    const { child, done } = start(
      folder,
      'verify competitive lifted-equals-optimum --runs 100000000 --seed 1 --json',
    );
    await vi.waitUntil(() => existsSync(join(folder, 'counterexamples')), { timeout: 60_000 });
    child.kill('SIGINT');
    const { status, stdout } = await done;
    expect([status, JSON.parse(stdout).laws.map((law) => law.verdict)]).toEqual([
      3,
      ['inconclusive', 'violated'],
    ]);
    expect(filesIn(folder)).toHaveLength(1);
  });
});

test('check expects no false claim to be refuted, and saves none unasked', async () => {
  const folder = scratch({ 'square.json': square });
  const result = await command(folder, 'check square.json --json');
  expect(result.status).toBe(0);
  expect(
    ['bound-chain', 'automorphism-invariant', 'lifted-equals-optimum', 'lifted-equals-undirected'].map(
      (id) => result.law(id).verdict,
    ),
  ).toEqual(['held', 'held', 'held', 'violated']);
  expect(readdirSync(folder)).toEqual(['square.json']);
  expect(result.law('bidirected-ignores-root')).toMatchObject({
    verdict: 'skipped',
    reason: 'it is no tree instance',
  });
  expect((await command(folder, 'check square.json --law bidirected-ignores-root')).status).toBe(3);
});

test('moulin shows the rounds, who is served and the prices', async () => {
  const folder = scratch({ 'square.json': square });
  expect((await command(folder, 'moulin square.json --bids 2,1 --json')).json).toMatchObject({
    rounds: [{ dropped: [1] }, { shares: ['2'] }],
    served: [0],
    prices: ['2', '0'],
  });
  expect((await command(folder, 'moulin square.json --bids 2')).stderr).toMatch(/1 bid for 2 players/);
  expect((await command(folder, 'moulin square.json --bids 2,2 --method jain-vazirani')).stderr).toMatch(
    /"rooted"/,
  );
});

test('show explains a counterexample, and spells out terminal escapes', async () => {
  const { folder, file } = withStore();
  expect((await command(folder, ['show', file])).stdout).toMatch(
    /Violated: opt_LC-D = 3\/2 differs from opt = 2[^]*moatcheck replay/,
  );
  const { stdout } = cli(
    folder,
    'show -',
    JSON.stringify({ edges: [['\u001b[2J', 'b', 2]], pairs: [['\u001b[2J', 'b']] }),
  );
  expect(stdout).toContain('\\u001b[2J-b:2 is tight');
  expect(stdout).not.toContain('\u001b');
});
