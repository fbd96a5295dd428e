import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cli, command, ROOT, scratch } from './helpers.ts';

// What users have stored must open in every later release, so these files are never regenerated.

function copyOf(data) {
  const folder = scratch();
  cpSync(join(ROOT, 'test/data', data), folder, { recursive: true });
  return folder;
}

const run = (args) => command(copyOf('version-1'), `${args} --json`);

test('a counterexample of version 1 replays', async () => {
  expect(await run('replay counterexample.json --method akr')).toMatchObject({
    status: 1,
    json: { laws: [{ verdict: 'violated' }] },
  });
});

test('a certificate of version 1 is audited', async () => {
  expect((await run('audit certificate.json')).json).toEqual({
    valid: true,
    lower: '3',
    upper: '3',
    undirectedCut: '2',
    liftedCut: '3',
  });
});

test('shards of version 1 merge', async () => {
  expect((await run('merge shard-1.json shard-2.json')).json).toMatchObject({
    instances: 28,
    laws: [{ verdict: 'held', runs: 28 }, { verdict: 'violated' }],
  });
});

test('a checkpoint of version 1 resumes', async () => {
  expect(
    await run('exhaust cross-monotonic --vertices 5 --max-cost 2 --pairs 1 --checkpoint checkpoint.json'),
  ).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Resuming after'),
    json: { instances: 5_612, laws: [{ verdict: 'held', runs: 5_612 }] },
  });
});

test('a shard of 0.1.0 merges with one of this release', () => {
  const folder = copyOf('version-1');
  const second = cli(folder, 'exhaust competitive lifted-equals-optimum --vertices 3 --shard 2/2 --json');
  expect(cli(folder, 'merge shard-1.json - --json', second.stdout).json.instances).toBe(28);
});

describe('what release 0.3.0 wrote', () => {
  const ROOTED = '--every-graph --pairs 4 --domain rooted';

  test.each([
    [
      'exhaust',
      'exhaust cross-monotonic akr-cross-monotonic --vertices 5 --max-cost 2 --pairs 2',
      { instances: 28_596 },
    ],
    [
      'prove',
      'prove competitive --vertices 4 --edges 4 --pairs 2 --certificate whole',
      { graphs: 45, cells: 780 },
    ],
    [
      'every-graph',
      `prove cross-monotonic bound-chain ${ROOTED} --certificate whole`,
      { laws: [{ verdict: 'proved' }, { verdict: 'proved' }] },
    ],
    ['search', 'maximize optimum/totalShare --pairs 2 --vertices 5 --runs 500', { value: '4/3' }],
    [
      'supremum',
      'maximize optimum/totalShare --exact --vertices 4 --edges 4',
      { value: '4/3', proved: true },
    ],
    [
      'supremum-every-graph',
      `maximize optimum/totalShare --exact ${ROOTED} --certificate whole`,
      { value: '8/5', proved: true },
    ],
  ])('resumes: %s', async (name, args, json) => {
    const folder = copyOf('release-0.3.0');
    const resumed = await command(folder, `${args} --checkpoint ${name}.checkpoint.json --json`);
    expect(resumed).toMatchObject({ status: 0, stderr: expect.stringContaining('Resuming after'), json });
    if (args.endsWith('whole')) expect((await command(folder, 'audit whole')).status).toBe(0);
  });

  test.each([
    ['verify', ['held', 'violated']],
    ['exhaust', ['held']],
    ['prove', ['proved']],
    ['every-graph', ['proved']],
  ])('merges: %s', async (name, verdicts) => {
    const { json } = await command(
      copyOf('release-0.3.0'),
      `merge ${name}.shard-1.json ${name}.shard-2.json --json`,
    );
    expect(json.laws.map(({ verdict }) => verdict)).toEqual(verdicts);
  });

  test('merges with a shard of this release', async () => {
    const folder = copyOf('release-0.3.0');
    const { stdout } = await command(
      folder,
      'prove cross-monotonic --every-graph --pairs 2 --shard 2/2 --json',
    );
    expect(cli(folder, 'merge every-graph.shard-1.json - --json', stdout).json.laws[0].verdict).toBe(
      'proved',
    );
  });

  test.each([
    'audit proof.json',
    'audit every-graph.shard-1.jsonl.gz every-graph.shard-2.jsonl.gz',
    'audit prove.shard-1.proof.json prove.shard-2.proof.json --laws law.mjs',
  ])('passes %s', (args) => expect(cli(copyOf('release-0.3.0'), args).status).toBe(0));

  test('replays', async () => {
    expect((await command(copyOf('release-0.3.0'), 'replay found --json')).json.laws[0].verdict).toBe(
      'violated',
    );
  });
});
