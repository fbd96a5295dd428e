import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { command, instance, scratch, steppingClock } from '../test/helpers.ts';

// A result says only what was checked, and describes itself.

test.each(['exhaust', 'prove'])('%s compares with the reference that it is given', async (name) => {
  const result = await command(
    scratch(),
    `${name} competitive --method akr --same-as kls --vertices 3 --json`,
  );
  expect([result.status, result.law('same-as-reference').verdict]).toEqual([1, 'violated']);
  expect(result.json.conclusion).not.toContain('reference');
});

test.each([
  'prove --every-graph',
  'prove --vertices 4',
  'exhaust --vertices 4',
  'verify --seed 1 --runs 2000',
])('a counterexample of %s stays within the pairs asked for', async (line) => {
  const args = [
    ...line.split(' '),
    '--pairs',
    '2',
    '--claim',
    'share(0) + share(1) >= 4/5 * optimum',
    '--json',
  ];
  const [{ counterexample }] = (await command(scratch(), args)).json.laws;
  expect(
    [counterexample, counterexample.smaller ?? counterexample].map((own) => own.instance.pairs.length),
  ).toEqual([2, 2]);
});

test('a value that is not proved to be the largest is a lower bound', async () => {
  const line = 'maximize optimum/totalShare --exact --vertices 4 --time 1';
  const { status, stdout } = await command(scratch(), line, { now: steppingClock(100) });
  expect([status, stdout]).toEqual([
    3,
    expect.stringMatching(/is at least 1\.\nThis instance gives that lower bound:/),
  ]);
});

test('a sweep goes on past a parameter that gives no value', async () => {
  const line =
    'maximize forestCost/optimum --method timed --param lambda=1/4,1 --vertices 2 --pairs 1 --runs 20 --seed 1';
  expect(await command(scratch(), `${line} --json`)).toMatchObject({
    status: 3,
    json: { sweep: [{ value: null, reason: expect.stringContaining('gives no forest') }, { value: '1' }] },
  });
});

test.each([
  'prove competitive --vertices 3',
  'prove competitive --every-graph --pairs 1',
  'solve square.json',
])('the certificate of %s may be packed, whatever it is then called', async (line) => {
  const folder = scratch({ 'square.json': instance('a-b b-c c-d d-a', 'a-c b-d') });
  await command(folder, `${line} --certificate proof.gz`);
  expect(readFileSync(join(folder, 'proof.gz')).toString('hex', 0, 2)).toBe('1f8b');
  renameSync(join(folder, 'proof.gz'), join(folder, 'proof'));
  expect((await command(folder, 'audit proof --json')).json.valid).toBe(true);
});

test('a run that is refused still writes its JUnit file, and a result is no store', async () => {
  const folder = scratch({ 'empty.json': '', 'result.json': { seed: 1, laws: [] } });
  expect((await command(folder, 'merge empty.json --junit m.xml')).status).toBe(2);
  expect(readFileSync(join(folder, 'm.xml'), 'utf8')).toMatch(/errors="1"[^]*empty.json: line 1/);
  expect((await command(folder, 'report result.json --out page.html')).status).toBe(2);
});

test('merged shards keep their options, and their paths resolve from another folder', async () => {
  const there = scratch();
  const here = scratch();
  for (const index of [1, 2]) {
    const line = `prove competitive --every-graph --pairs 1 --method timed --shard ${index}/2 --certificate ${index}.jsonl`;
    writeFileSync(join(here, `${index}.json`), (await command(there, `${line} --json`)).stdout);
  }
  const { json } = await command(here, 'merge 1.json 2.json --json');
  expect(json).toMatchObject({
    method: { name: 'timed', params: { lambda: '1/2' } },
    run: { command: 'prove', folder: here, options: { pairs: 1 } },
  });
  expect((await command(json.run.folder, ['audit', ...json.certificates])).status).toBe(0);
});
