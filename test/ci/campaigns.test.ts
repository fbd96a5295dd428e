import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { describe, expect, test, vi } from 'vitest';
import { readStore } from '../../src/io/store.ts';
import { cli, MAIN, ROOT, scratch, sizeOf, start } from '../helpers.ts';
import { spawnSync } from '../spawn.ts';

/** Runs the shards side by side, as real processes on one store. */
async function sharded(folder, args, count) {
  const names = Array.from({ length: count }, (_, index) => `${index + 1}.json`);
  const results = await Promise.all(
    names.map((_, index) => start(folder, `${args} --shard ${index + 1}/${count}`).done),
  );
  results.forEach(({ stdout }, index) => writeFileSync(join(folder, names[index]), stdout));
  return names.join(' ');
}

describe('workers and shards', () => {
  test('change neither the verdicts nor the counterexamples of verify', async () => {
    const args =
      'verify competitive cross-monotonic scale-invariant --method akr --runs 60 --seed 5 --no-replay --json';
    const alone = cli(scratch(), args);
    expect(alone.json.laws.map((law) => law.verdict)).toEqual(['held', 'violated', 'held']);
    const whole = { ...alone.json, run: { ...alone.json.run, folder: expect.any(String) } };
    expect(cli(scratch(), `${args} --workers 3`).json).toEqual(whole);

    const folder = scratch();
    expect(cli(folder, `merge ${await sharded(folder, args, 3)} --json`)).toMatchObject({
      status: 1,
      json: whole,
    });
    expect(readStore(join(folder, 'counterexamples')).unreadable).toEqual([]);

    writeFileSync(
      join(folder, 'other.json'),
      cli(folder, 'verify competitive --runs 3 --seed 6 --shard 3/3 --json').stdout,
    );
    for (const [files, message] of [
      ['1.json 3.json', /shard 2 of 3 is missing/],
      ['1.json 2.json 3.json 2.json', /shard 2\/3 is repeated/],
      ['1.json 2.json other.json', /other.json: it is from another run than 1.json: they differ in "seed"/],
    ]) {
      expect(cli(folder, `merge ${files}`)).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(message),
      });
    }
  });

  test('nor those of exhaust, through the Slurm script too', () => {
    const args = 'competitive akr-cross-monotonic --vertices 4 --max-cost 2 --pairs 3';
    const essence = ({ instances, conclusion, laws }) => [
      instances,
      conclusion,
      laws.map(({ verdict, counterexample }) => [verdict, counterexample]),
    ];
    const alone = cli(scratch(), `exhaust ${args} --json`);
    expect([alone.status, sizeOf(alone.law('akr-cross-monotonic').counterexample.instance)]).toEqual([
      0,
      [4, 3, 3],
    ]);

    const folder = scratch();
    for (const task of ['1', '2']) {
      const env = {
        ...process.env,
        MOATCHECK: MAIN,
        SLURM_ARRAY_TASK_ID: task,
        SLURM_ARRAY_TASK_COUNT: '2',
        SLURM_CPUS_PER_TASK: task,
      };
      spawnSync('bash', [join(ROOT, 'examples/exhaust.slurm'), ...args.split(' ')], { cwd: folder, env });
    }
    expect(essence(cli(folder, 'merge shards/1.json shards/2.json --json').json)).toEqual(
      essence(alone.json),
    );
  });
});

describe('exhaust', () => {
  test('says how large the job is, and ends with a sentence to quote', () => {
    const { stdout, stderr } = cli(
      scratch(),
      'exhaust bound-chain forest-feasible --vertices 3 --max-cost 2 --pairs 2',
    );
    expect(stderr).toMatch(/^28 instances/);
    expect(stdout).toMatch(
      /bound-chain: tried every ranking of ties[^]*forest-feasible: tried one edge order/,
    );
    expect(stdout).toMatch(
      /There is no counterexample to bound-chain \(“.*”\) for KLS among all 28 instances, .*isomorphism\.\n[^]*forest-feasible \(“.*”\) for KLS .*isomorphism\.\n$/,
    );
  });

  test('resumes after kill -9, and counts every instance once', async () => {
    const folder = scratch();
    // It must outlast the first checkpoint, which comes after a second.
    const args =
      'exhaust cross-monotonic competitive cost-recovery --vertices 5 --max-cost 2 --pairs 3 --checkpoint progress --json';
    const { child, done } = start(folder, args);
    await vi.waitUntil(() => existsSync(join(folder, 'progress')), { timeout: 60_000 });
    child.kill('SIGKILL');
    await done;
    expect(cli(folder, args.replace('--pairs 3', '--pairs 2')).stderr).toMatch(/belongs to another job/);
    expect(cli(folder, args)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('Resuming after'),
      json: { instances: 87_610, laws: [{ runs: 87_610 }, { runs: 87_610 }, { runs: 87_610 }] },
    });
    expect(existsSync(join(folder, 'progress'))).toBe(false);
  });
});

test('a failure comes with the commands that reproduce it, and as JUnit XML', () => {
  const folder = scratch();
  const { stdout } = cli(
    folder,
    'verify cross-monotonic competitive --method akr --pairs 4 --runs 100 --seed 3 --junit out.xml',
  );
  const [replay, search] = [...stdout.matchAll(/again +\S*moatcheck (.*)/g)].map((match) => match[1]);
  expect(cli(folder, replay).status).toBe(1);
  expect(replay).toContain(cli(scratch(), `${search} --json`).json.laws[0].counterexample.file);

  const tags = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name }) => tags.push(name));
  parser.write(readFileSync(join(folder, 'out.xml'), 'utf8')).close();
  expect(tags.slice(-3)).toEqual(['testcase', 'failure', 'testcase']);
});

test('when nothing can be written, the finding is still reported and no file is damaged', () => {
  const folder = scratch();
  const command = `ulimit -f 0; exec "$0" "$1" verify cross-monotonic --method akr --seed 1 --json`;
  const { status, stdout, stderr } = spawnSync('sh', ['-c', command, process.execPath, MAIN], {
    cwd: folder,
    encoding: 'utf8',
  });
  expect([status, JSON.parse(stdout).laws[0].counterexample.instance.pairs.length]).toEqual([1, 3]);
  expect(stderr).toMatch(/was not saved: .* cannot be written/);
  expect(readdirSync(join(folder, 'counterexamples/cross-monotonic'))).toEqual([]);
});
