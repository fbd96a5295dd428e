import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { command, instance, ROOT, scratch, steppingClock } from '../test/helpers.ts';

// Every job against the end of its time and against Ctrl-C. The clock advances as it is read.

const FILES = {
  'square.json': instance('a-b b-c c-d d-a', 'a-c b-d'),
  'path.json': instance('a-b b-c c-d', 'a-c b-d'),
};

/** Each with the milliseconds that one reading of the clock takes. */
const RESUMABLE = [
  ['exhaust competitive akr-cross-monotonic --vertices 4 --max-cost 1 --pairs 3', 18],
  ['prove competitive --vertices 3 --certificate proof.json', 150],
  ['prove competitive --graph square.json --certificate proof.json', 80],
  ['prove cross-monotonic competitive --every-graph --pairs 3 --domain rooted --certificate proof.json', 300],
  ['maximize optimum/totalShare --exact --graph square.json', 200],
  ['maximize totalShare/undirectedCut --exact --every-graph --pairs 2 --certificate proof.json', 100],
  ['maximize totalShare/optimum --exact --every-graph --pairs 2 --method timed --param lambda=1,1/4', 100],
];

const essenceOf = (text) =>
  JSON.parse(text, (key, value) => (['run', 'tightest', 'cells'].includes(key) ? undefined : value));
const certificateIn = (folder) =>
  existsSync(join(folder, 'proof.json')) && readFileSync(join(folder, 'proof.json'), 'utf8');

test.each(RESUMABLE)('short runs of %s add up to one long run', async (line, step) => {
  const once = scratch(FILES);
  const often = scratch(FILES);
  const long = await command(once, `${line} --json`);
  const short = [];
  while (short.length < 300 && (short.at(-1)?.status ?? 3) === 3)
    short.push(await command(often, `${line} --json --time 1`, { now: steppingClock(step) }));
  expect(short.length).toBeGreaterThan(2);
  expect([short.at(-1).status, essenceOf(short.at(-1).stdout)]).toEqual([0, essenceOf(long.stdout)]);
  expect(certificateIn(often)).toBe(certificateIn(once));
  expect(existsSync(join(often, '.moatcheck')) ? readdirSync(join(often, '.moatcheck')) : []).toEqual([]);
});

/** Ctrl-C, pressed once the output or the clock says so. */
function pressing() {
  const listeners = new Set();
  const onInterrupt = (listener) => {
    listeners.add(listener);
    return () => listeners.delete(listener);
  };
  return { onInterrupt, press: () => listeners.forEach((listener) => listener()) };
}

test.each([
  ...RESUMABLE.map(([line]) => line),
  'verify competitive --seed 1',
  'maximize optimum/totalShare --seed 1 --vertices 3 --pairs 2',
])('Ctrl-C ends %s with what was found', async (line) => {
  const { onInterrupt, press } = pressing();
  let readings = 0;
  const now = () => {
    readings++;
    if (readings === 40) press();
    return 0;
  };
  const { status, stdout, stderr } = await command(scratch(FILES), `${line} --json --time 1000`, {
    onInterrupt,
    now,
  });
  expect([status, stdout + stderr]).toEqual([3, expect.stringContaining('the run was interrupted')]);
  expect(JSON.parse(stdout).run.command).toBe(line.split(' ')[0]);
});

test.each([
  'check square.json path.json',
  `replay ${ROOT}/counterexamples`,
  `audit ${ROOT}/certificates/two-pairs.jsonl`,
  `audit ${ROOT}/test/data/release-0.3.0/proof.json`,
])('Ctrl-C at the start of %s leaves it inconclusive', async (line) => {
  const onInterrupt = (listener) => {
    listener();
    return () => {};
  };
  const { status, stdout, stderr } = await command(scratch(FILES), line, { onInterrupt });
  expect([status, stdout + stderr]).toEqual([3, expect.stringContaining('the run was interrupted')]);
});

test.each(['verify --seed 1', 'exhaust', 'prove', 'prove --every-graph', 'check square.json'])(
  'a failure in %s is announced before it is shrunk, and Ctrl-C then gives the exit code 1',
  async (line) => {
    const { onInterrupt, press } = pressing();
    const err = (text) => text.startsWith('totalShare<=undirectedCut fails: ') && press();
    const { status, json } = await command(
      scratch(FILES),
      `${line} --claim totalShare<=undirectedCut --json`,
      { onInterrupt, err },
    );
    expect([status, json.laws]).toMatchObject([
      1,
      [{ verdict: 'violated', counterexample: { shrinking: 'cut short' } }],
    ]);
  },
);

test('a log gets a line of progress now and then, and a terminal one that rewrites itself', async () => {
  const line = 'exhaust cross-monotonic --vertices 5 --pairs 2';
  const log = await command(scratch(), line, { now: steppingClock(2000) });
  expect(log.stderr).toMatch(/^\[\d+ s\] [\d,]+ of about 28,596 instances/m);
  expect(log.stderr).not.toContain('\r');
  expect((await command(scratch(), line, { columns: 80 })).stderr).toMatch(/\r.\[2K[\d,]+ of about 28,596/);
});

test('a result that cannot be written keeps its checkpoint', async () => {
  const folder = scratch();
  const line = 'exhaust competitive --vertices 3 --checkpoint kept';
  const out = () => Promise.reject(new Error('no space'));
  expect(await command(folder, line, { out })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no space'),
  });
  expect(await command(folder, line)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Resuming after 28'),
  });
  expect(readdirSync(folder)).toEqual([]);
});
