import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { cli, instance, scratch, start } from '../helpers.ts';

// Every job against every way in which a user's code can keep a task from ending.

const FAULTS = {
  'runs out of memory': [`for (const kept = []; ; ) kept.push(Array(1e5).fill(0));`, /ran out of memory/],
  spins: [`for (;;);`, /did not end within/],
  'blocks on a child': [
    `execFileSync('sh', ['-c', 'echo $$ >> children; exec sleep 1000']);`,
    /did not end within/,
  ],
  'is killed': [`process.kill(process.pid, 'SIGKILL');`, /its worker ended with SIGKILL/],
};

/** The fault strikes from three edges on, once the file `armed` is there. */
const faulty = (fault) => `import { execFileSync } from 'node:child_process';
  import { existsSync } from 'node:fs';
  import { defineLaw, defineQuantity } from 'moatcheck';
  function strike({ edges }) { if (edges.length > 2 && existsSync('armed')) { ${fault} } }
  export const law = defineLaw({ id: 'faulty', check: (given) => (strike(given), true) });
  export const value = defineQuantity({ name: 'faulty', compute: (given) => (strike(given), given.pairs.length) });`;
const NEVER_LOADS = `Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);`;

const triangle = instance('a-b b-c a-c', 'a-b a-c');
const saved = (law) => ({ version: 1, law, instance: triangle, explanation: 'it failed' });
const filesWith = (code) => ({
  'faulty.mjs': code,
  'fine.mjs': `export default { id: 'fine', check: () => true };`,
  'triangle.json': triangle,
  'store/faulty.json': saved('faulty'),
  'store/fine.json': saved('fine'),
});

const ON_LAWS = [
  'verify --runs 20 --seed 1',
  'verify --runs 20 --seed 1 --workers 2',
  'exhaust --vertices 3',
  'prove --vertices 3',
  'check triangle.json',
  'replay store',
];
const ON_VALUES = {
  'maximize faulty --runs 300 --seed 2 --pairs 1 --vertices 3 --from edge.json': {
    stopped: expect.any(String),
  },
  'maximize faulty --exact --vertices 3': { proved: false },
  'tabulate faulty --family clique --k 2,1': { rows: [{ value: null }, { value: '1' }] },
  'solve triangle.json --only faulty,optimum': { faulty: null, optimum: '2' },
};

const SMALL_HEAP = { ...process.env, NODE_OPTIONS: '--max-old-space-size=150' };

/** They run side by side, since most of their time is spent waiting. */
function runAll(folder, lines, more) {
  const run = async (line, place) => {
    const args = `${line} --laws faulty.mjs --json ${more(place)}`;
    return { line, ...(await start(folder, args, SMALL_HEAP).done) };
  };
  return Promise.all(lines.map(run));
}

const verdictsIn = (stdout) => Object.fromEntries(JSON.parse(stdout).laws.map((law) => [law.id, law]));
const HELD = expect.stringMatching(/^(held|proved)$/);

function isRunning(pid) {
  try {
    return !/^\d+ \(.*\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

test.each(Object.entries(FAULTS))(
  'code that %s costs only its own law, or value',
  async (name, [fault, cause]) => {
    const folder = scratch({
      ...filesWith(faulty(fault)),
      'edge.json': instance('a-b', 'a-b'),
      children: '',
    });
    expect(cli(folder, 'prove --laws faulty.mjs --vertices 3 --certificate proof.json').status).toBe(0);
    writeFileSync(join(folder, 'armed'), '');
    const timeout = `--timeout ${name === 'runs out of memory' ? 100 : 2}`;

    const judged = await runAll(
      folder,
      ON_LAWS,
      (place) => `${timeout} --laws fine.mjs --junit ${place}.xml`,
    );
    for (const [place, { line, status, stdout }] of judged.entries()) {
      expect([status, verdictsIn(stdout)], line).toMatchObject([
        3,
        {
          fine: { verdict: HELD },
          faulty: { verdict: 'inconclusive', reason: expect.stringMatching(cause) },
        },
      ]);
      expect(readFileSync(join(folder, `${place}.xml`), 'utf8'), line).toContain(
        'tests="2" failures="0" errors="1"',
      );
    }
    const measured = await runAll(folder, [...Object.keys(ON_VALUES), 'audit proof.json'], () => timeout);
    for (const { line, status, stdout, stderr } of measured) {
      expect([status, stdout + stderr], line).toEqual([3, expect.stringMatching(cause)]);
      if (line in ON_VALUES) expect(JSON.parse(stdout), line).toMatchObject(ON_VALUES[line]);
    }
    const children = readFileSync(join(folder, 'children'), 'utf8').split('\n').filter(Boolean);
    expect(children.length > 0).toBe(name === 'blocks on a child');
    await vi.waitUntil(() => !children.some(isRunning), { timeout: 30_000 });
  },
);

test('exhaust keeps a violation when another law spins until the time is up', () => {
  const folder = scratch({
    'laws.mjs': `export default [{ id: 'wrong', check: () => false }, { id: 'spins', check: () => { for (;;); } }];`,
  });
  const { status, stdout } = cli(
    folder,
    'exhaust --laws laws.mjs --vertices 3 --time 5 --timeout 100 --json',
  );
  expect([status, verdictsIn(stdout)]).toMatchObject([
    1,
    { wrong: { verdict: 'violated' }, spins: { verdict: 'inconclusive' } },
  ]);
});

test('short runs of exhaust add up, although none gets through a batch', () => {
  const check = `() => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400) === 'timed-out'`;
  const folder = scratch({ 'slow.mjs': `export default { id: 'slow', check: ${check} };` });
  const line = 'exhaust --laws slow.mjs --vertices 3 --pairs 2 --max-cost 1 --json';
  const runs = [];
  do runs.push(cli(folder, `${line} --time 0.5 --checkpoint kept`));
  while (runs.at(-1).status === 3 && runs.length < 20);
  expect([runs.length > 1, runs.at(-1).status]).toEqual([true, 0]);
  expect(runs.at(-1).json.laws).toEqual(cli(folder, line).json.laws);
});

test('maximize keeps its best value when the method fails later', () => {
  const folder = scratch({
    'late.mjs': `import { kls } from 'moatcheck';
      let calls = 0;
      export default (instance) => { if (++calls > 300) throw new Error('worn out'); return kls(instance); };`,
  });
  const { status, stderr, json } = cli(
    folder,
    'maximize optimum/totalShare --method late.mjs --runs 5000 --seed 1 --json',
  );
  expect([status, stderr, json]).toMatchObject([
    1,
    expect.stringContaining('worn out'),
    { instance: expect.any(Object), stopped: expect.any(String) },
  ]);
});

test('a file that never loads costs only its own laws', async () => {
  const folder = scratch({ ...filesWith(NEVER_LOADS), 'edge.json': instance('a-b', 'a-b') });
  const cause = expect.stringMatching(
    /^(moatcheck: )?faulty.mjs: cannot be loaded: importing it did not end/m,
  );
  const judged = await runAll(folder, ON_LAWS, (place) => `--timeout 8 --laws fine.mjs --junit ${place}.xml`);
  for (const [place, { line, status, stdout }] of judged.entries()) {
    expect([status, verdictsIn(stdout).fine.verdict, JSON.parse(stdout).problems], line).toEqual([
      2,
      HELD,
      [cause],
    ]);
    expect(readFileSync(join(folder, `${place}.xml`), 'utf8'), line).toContain('cannot be loaded');
  }
  const asMethod = start(folder, 'verify --method faulty.mjs --time 1 --timeout 1').done;
  const measured = await runAll(folder, Object.keys(ON_VALUES), () => '--timeout 1');
  for (const { line, status, stderr } of [...measured, await asMethod])
    expect([status, stderr], line).toEqual([2, cause]);
});

test('a failure is announced while it is shrunk, and progress shows in a log', async () => {
  const method = `export default ({ edges }) => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400);
    return { forest: edges.length > 3 ? [] : edges.map((_, edge) => edge) };
  };`;
  const { child, done } = start(
    scratch({ 'm.mjs': method }),
    'verify forest-feasible --method m.mjs --seed 1',
  );
  let log = '';
  child.stderr.on('data', (text) => {
    log += text;
  });
  await vi.waitUntil(() => /\] shrinking a counterexample to forest-feasible/.test(log), { timeout: 60_000 });
  child.kill('SIGINT');
  expect(await done).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(
      /shrinking was cut short[^]*go on .* check \S+ --law forest-feasible --method m.mjs/,
    ),
    stderr: expect.stringMatching(/^forest-feasible fails: /m),
  });
});
