import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, ROOT, scratch } from './helpers.ts';

// What users have stored must open in every later release, so these files are never regenerated.

function run(args) {
  const folder = scratch();
  cpSync(join(ROOT, 'test/data/version-1'), folder, { recursive: true });
  return cli(folder, `${args} --json`);
}

test('a counterexample of version 1 replays', () => {
  expect(run('replay counterexample.json --method akr')).toMatchObject({
    status: 1,
    json: { laws: [{ verdict: 'violated' }] },
  });
});

test('a certificate of version 1 is audited', () => {
  expect(run('audit certificate.json').json).toEqual({
    valid: true,
    lower: '3',
    upper: '3',
    undirectedCut: '2',
    liftedCut: '3',
  });
});

test('shards of version 1 merge', () => {
  expect(run('merge shard-1.json shard-2.json').json).toMatchObject({
    instances: 28,
    laws: [{ verdict: 'held', runs: 28 }, { verdict: 'violated' }],
  });
});

test('a checkpoint of version 1 resumes', () => {
  expect(
    run('exhaust cross-monotonic --vertices 5 --max-cost 2 --pairs 1 --checkpoint checkpoint.json'),
  ).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Resuming after'),
    json: { instances: 5_612, laws: [{ verdict: 'held', runs: 5_612 }] },
  });
});

test('a shard of 0.1.0 merges with one of this release', () => {
  const folder = scratch();
  cpSync(join(ROOT, 'test/data/version-1'), folder, { recursive: true });
  const second = cli(folder, 'exhaust competitive lifted-equals-optimum --vertices 3 --shard 2/2 --json');
  expect(cli(folder, 'merge shard-1.json - --json', second.stdout).json.instances).toBe(28);
});
