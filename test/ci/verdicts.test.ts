import {
  appendFileSync,
  cpSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cli, instance, MAIN, ROOT, scratch, sizeOf } from '../helpers.ts';
import { spawnSync } from '../spawn.ts';

// Inputs on which 0.1.0 gave a wrong verdict, or lost one.

function cases(more = {}) {
  const folder = scratch(more);
  cpSync(join(ROOT, 'test/data/verdicts'), folder, { recursive: true });
  return folder;
}

const verdictsOf = ({ json }) => Object.fromEntries(json.laws.map(({ id, verdict }) => [id, verdict]));

/** A laws file with one law for each entry. */
const lawsFile = (checks, before = '') =>
  `import { all, any, assume, atMost, atMost as below, defineLaw, equal, Rational } from 'moatcheck'; ${before}
   export default [${Object.entries(checks).map(([id, check]) => `defineLaw({ id: '${id}', runs: 40, check: ${check} })`)}];`;

test.each([
  ['verify --laws equal-lists.mjs', 1, { 'lists-equal': 'violated' }],
  ['verify --laws every.mjs', 2, { every: 'inconclusive', and: 'inconclusive', or: 'inconclusive' }],
  ['verify --laws fails.mjs --laws holds.mjs', 1, { 'always-false': 'violated', 'always-true': 'held' }],
  ['verify --laws mixed.mjs', 1, { good: 'held', 'forgot-defineLaw': 'violated' }],
  ['verify cross-monotonic --method forest-only.mjs', 3, { 'cross-monotonic': 'inconclusive' }],
  ['verify competitive --same-as akr', 1, { competitive: 'held', 'same-as-reference': 'violated' }],
  ['verify cross-monotonic --method throws.mjs', 1, { 'method-answers': 'violated' }],
  ['verify competitive --method sometimes.mjs', 1, { 'method-answers': 'violated' }],
])('%s', (args, status, verdicts) => {
  const result = cli(cases(), `${args} --seed 1 --runs 60 --json`);
  expect([result.status, verdictsOf(result)]).toMatchObject([status, verdicts]);
});

describe('a comparison', () => {
  test('that is used as a boolean is named, with its line and what to write', () => {
    const misuses = {
      some: '() => [1].some((x) => atMost(x, 0))',
      edges: '({ graph }) => graph.everyEdge(() => atMost(1, 0))',
      around: '({ graph }) => graph.nodes().every((node) => graph.everyNeighbor(node, () => atMost(1, 0)))',
      not: '() => !atMost(1, 0)',
      ternary: '() => (below(1, 0) ? atMost(0, 1) : false)',
      variables: '() => { const [a, b] = [atMost(1, 0), atMost(0, 1)]; return a || b; }',
      helper: '() => either(atMost(1, 0), atMost(0, 1))',
      logged: '({ cover }) => { const c = atMost(1, 0); cover("zero", c.holds); return c && atMost(0, 1); }',
      listed: '() => [1].map((x) => atMost(x, 0)) && true',
      caught: '() => { try { if (atMost(1, 0)) return true; } catch { return true; } }',
    };
    const sound = {
      two: '({ players }) => { const [a, b] = [atMost(1, 0), atMost(0, 1)]; return players.length < 0 ? a : b; }',
      read: '() => atMost(1, 0).holds || atMost(0, 1).holds',
      guard: '({ players }) => players.length >= 0 || atMost(1, 0)',
      present: '() => { const c = atMost(1, 0); return !c.holds && c && !c.holds; }',
      marks: '() => { const seen = [false, true]; return seen && seen[1]; }',
      any: '() => any([all([atMost(1, 0), atMost(2, 0)]), atMost(0, 1)])',
    };
    const folder = scratch({
      'laws.mjs': lawsFile({ ...misuses, ...sound }, `import { either } from './helper.mjs';`),
      'helper.mjs': 'export const either = (a, b) => a || b;',
    });
    const result = cli(folder, 'verify --laws laws.mjs --seed 1 --json');
    for (const id of Object.keys(misuses))
      expect(result.law(id).reason, id).toMatch(/\.mjs:\d+ uses a failed comparison.*all\(.*any\(/);
    for (const id of Object.keys(sound)) expect(result.law(id).verdict, id).toBe('held');
    expect(result.law('two').note).toMatch(/1 exceeds 0.*dropped/);
  });

  test('is not made true by a list around it, a name that is a number, or a byte that is not UTF-8', () => {
    const misuses = {
      mapped: [
        'async ({ shares }) => (await shares()).map((share) => share.lt(0)) && true',
        /uses a list with false/,
      ],
      named: ['() => { const ok = [false]; return ok && true; }', /uses a list with false/],
      mixed: [`() => atMost(['5', 1], 3)`, /is ambiguous/],
    };
    const checks = Object.fromEntries(Object.entries(misuses).map(([id, [check]]) => [id, check]));
    const folder = scratch({
      'laws.mjs': lawsFile(checks),
      'latin.mjs': Buffer.from(lawsFile({ same: `() => 'ö' === 'ä'` }), 'latin1'),
    });
    const result = cli(folder, 'verify --laws laws.mjs --seed 1 --json');
    for (const [id, [, cause]] of Object.entries(misuses)) expect(result.law(id).reason, id).toMatch(cause);
    const latin = cli(folder, 'verify --laws latin.mjs');
    expect([latin.status, latin.stderr]).toEqual([
      2,
      expect.stringContaining('line 2: this is not valid UTF-8'),
    ]);
  });

  test('has a tolerance only where the law computed in floats', () => {
    const folder = cases({
      'laws.ts': lawsFile({
        literal: `() => atMost(Rational.from('0.5000000000001'), 0.5)`,
        sum: '() => equal(0.1 + 0.2, 0.3)',
      }),
    });
    const result = cli(folder, 'verify --laws float-law.mjs --laws laws.ts --seed 1 --runs 200 --json');
    expect(result.json.laws).toMatchObject([
      { verdict: 'held', tolerance: 1e-9 },
      { verdict: 'violated' },
      { verdict: 'held', tolerance: 1e-9 },
    ]);
  });

  test('shrinks as far with a number in its label as without', () => {
    const { json } = cli(cases(), 'verify --laws labels.ts --seed 2 --json');
    expect(json.laws.map(({ counterexample }) => counterexample.instance.pairs.length)).toEqual([2, 2]);
  });
});

describe('a law', () => {
  test('that throws costs no other its verdict', () => {
    const folder = cases();
    const result = cli(folder, 'verify --laws lost.mjs --seed 1 --junit out.xml --json');
    expect([result.status, verdictsOf(result)]).toEqual([1, { first: 'violated', second: 'inconclusive' }]);
    expect(readFileSync(join(folder, 'out.xml'), 'utf8')).toMatch(
      /<failure[^]*<error message="[^"]*">[^<]*oops<\/error>/,
    );
  });

  test.each(['verify --seed 1', 'exhaust --vertices 3', 'check square.json'])(
    'that spins costs none either: %s',
    (command) => {
      const checks = { spins: 'async ({ optimum }) => { await optimum(); for (;;); }', fine: '() => true' };
      const result = cli(
        cases({ 'laws.mjs': lawsFile(checks) }),
        `${command} --laws laws.mjs --timeout 1 --json`,
      );
      expect([result.status, verdictsOf(result)]).toEqual([3, { spins: 'inconclusive', fine: 'held' }]);
    },
  );

  test('that spins only while it is shrunk keeps the smallest case so far', () => {
    const check = '({ instance }) => { while (instance.size.vertices < 3); return false; }';
    const folder = scratch({
      'laws.mjs': lawsFile({ late: check }),
      'path.json': instance('a-b b-c c-d d-e', 'a-e b-d'),
    });
    const { counterexample } = cli(folder, 'check path.json --laws laws.mjs --timeout 1 --json').law('late');
    expect(sizeOf(counterexample.instance)[2]).toBeLessThan(2);
  });

  test.each([
    ['laws.mjs', `export { law } from './inner.mjs'`],
    ['laws.cjs', `module.exports = require('./inner.cjs')`],
  ])('in %s gets the running copy of the package', (file, source) => {
    const law = `defineLaw({ id: 'mine', check: ({ players }) => (assume(players.length > 1), true) })`;
    const folder = scratch({
      [file]: source,
      'inner.mjs': `import { assume, defineLaw } from 'moatcheck'; export const law = ${law};`,
      'inner.cjs': `const { assume, defineLaw } = require('moatcheck'); module.exports = ${law};`,
      'node_modules/moatcheck/index.js':
        'exports.defineLaw = (law) => law; exports.assume = () => { throw new Error() }',
    });
    expect(verdictsOf(cli(folder, `verify --laws ${file} --runs 60 --seed 1 --json`))).toEqual({
      mine: 'held',
    });
  });
});

test('a skip is inconclusive where it leaves nothing, or under --strict', () => {
  const folder = cases();
  const run = (args) => cli(folder, args).status;
  expect(run('replay')).toBe(0);
  expect(run('verify --method forest-only.mjs --runs 40 --seed 1')).toBe(0);
  expect(run('verify --method forest-only.mjs --runs 40 --seed 1 --strict')).toBe(3);
  run('verify cross-monotonic --method akr --seed 1');
  expect([
    run('replay'),
    run('verify cross-monotonic --runs 40 --seed 1'),
    run('verify cross-monotonic --runs 40 --seed 1 --strict'),
  ]).toEqual([3, 0, 3]);
});

test.each([
  'maximize totalShare --runs 20 --seed 1',
  'exhaust competitive --vertices 3',
  'solve square.json',
  'moulin square.json --bids 1,1',
])('a method’s failure is the exit code of %s', (command) => {
  const { status, stdout, stderr } = cli(cases(), `${command} --method nan.mjs`);
  expect([status, stdout + stderr]).toEqual([1, expect.stringContaining('NaN')]);
});

test('the sentence to quote is complete by itself', () => {
  const args =
    'exhaust forest-within-ratio --method all-edges.mjs --factor 10 --domain simple --vertices 3 --json';
  expect(cli(cases(), args).json.conclusion).toMatch(
    /all-edges\.mjs.*factor 10.*domain simple.*one labelling.*one edge order/,
  );
});

test('a checkpoint and a shard notice that an imported file has changed, and merge carries errors', () => {
  const folder = cases({
    'laws.mjs': `export { default } from './holds.mjs'`,
    'counterexamples/damaged.json': '{',
  });
  const resume = 'exhaust --laws laws.mjs --vertices 7 --time 0.1 --checkpoint progress';
  const shard = (index) =>
    writeFileSync(
      join(folder, `${index}.json`),
      cli(folder, `verify --laws laws.mjs --runs 40 --shard ${index}/2 --json`).stdout,
    );
  expect(cli(folder, resume).status).toBe(3);
  [1, 2].forEach(shard);
  expect(cli(folder, 'merge 1.json 2.json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('damaged.json'),
  });
  appendFileSync(join(folder, 'holds.mjs'), '// mended');
  shard(2);
  for (const args of [resume, 'merge 1.json 2.json'])
    expect(cli(folder, args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('changed in between'),
    });
});

test('check says that it does not check a certificate’s claims', () => {
  expect(cli(ROOT, 'check test/data/version-1/certificate.json --law competitive').stderr).toMatch(
    /only audit/,
  );
});

describe('an output', () => {
  test.each([
    ['check square.json --law competitive --junit', 'square.json'],
    ['verify --method nan.mjs --junit', 'nan.mjs'],
    ['exhaust --laws holds.mjs --checkpoint', 'holds.mjs'],
    ['solve square.json --laws holds.mjs --certificate', 'holds.mjs'],
    ['replay . --junit', 'square.json'],
  ])('never overwrites an input: %s', (args, file) => {
    const folder = cases();
    const before = readFileSync(join(folder, file), 'utf8');
    expect([cli(folder, `${args} ${file}`).status, readFileSync(join(folder, file), 'utf8')]).toEqual([
      2,
      before,
    ]);
  });

  test('is written through a link, and through a device', () => {
    const folder = cases();
    mkdirSync(join(folder, 'reports'));
    symlinkSync('reports/today.xml', join(folder, 'latest.xml'));
    cli(folder, 'check square.json --law competitive --junit latest.xml');
    expect([
      lstatSync(join(folder, 'latest.xml')).isSymbolicLink(),
      readFileSync(join(folder, 'reports/today.xml'), 'utf8'),
    ]).toEqual([true, expect.stringContaining('<testsuites')]);
    expect(cli(folder, 'check square.json --law competitive --junit /dev/stdout').stdout).toMatch(
      /<testsuites[^]*held/,
    );
  });
});

test('a printed command can be pasted, and has the method that was just used', () => {
  const source = `import { akr } from 'moatcheck'; export default (instance) => akr(instance).shares`;
  const folder = scratch({ 'first.mjs': source, "it's mended.mjs": source });
  cli(folder, 'verify cross-monotonic --method first.mjs --seed 1 --save=-odd');
  const [, command] = /again +(.*)/.exec(
    cli(folder, ['replay', '--save=-odd', '--method', "it's mended.mjs"]).stdout,
  );
  expect(command).toContain('mended');
  expect(spawnSync('bash', ['-c', command], { cwd: folder }).status).toBe(1);
});

test('a Slurm task that is submitted again by itself keeps its shard', () => {
  const folder = scratch();
  const task = (id, count, ...more) =>
    spawnSync('bash', [join(ROOT, 'examples/exhaust.slurm'), 'competitive', '--vertices', '3', ...more], {
      cwd: folder,
      env: { ...process.env, MOATCHECK: MAIN, SLURM_ARRAY_TASK_ID: id, SLURM_ARRAY_TASK_COUNT: count },
    }).status;
  expect([task('1', '2'), task('2', '2'), task('2', '1'), task('1', '1', '--mistyped')]).toEqual([
    0, 0, 0, 2,
  ]);
  expect(cli(folder, 'merge shards/1.json shards/2.json --json').json.instances).toBe(28);
});

test('a law that changes the lists it was given changes no other law’s verdict', () => {
  const folder = cases({
    'laws.mjs': lawsFile({
      spoils: '({ kls }) => kls.shares.fill(Rational.ZERO) === kls.shares',
      adds: '({ kls }) => equal(Rational.sum(kls.shares), kls.total)',
    }),
  });
  for (const command of ['check square.json', 'exhaust --vertices 3'])
    expect(verdictsOf(cli(folder, `${command} --laws laws.mjs --json`))).toEqual({
      spoils: 'held',
      adds: 'held',
    });
});

test('an async function that nothing waits for gives no verdict', () => {
  const folder = cases({
    'laws.mjs': lawsFile(
      {
        every: '(analysis) => analysis.players.every((player) => isFree(analysis, player))',
        each: '(analysis) => { let free = true; analysis.players.forEach(async (player) => { free &&= await isFree(analysis, player); }); return free; }',
        and: '(analysis) => analysis.players.length === 0 || (isFree(analysis, 0) && true)',
        awaits:
          'async (analysis) => all(await Promise.all(analysis.players.map((player) => isFree(analysis, player))))',
      },
      'const isFree = async ({ shares }, player) => (await shares())[player].isZero;',
    ),
  });
  const result = cli(folder, 'prove --vertices 2 --laws laws.mjs --json');
  expect(verdictsOf(result)).toEqual({
    every: 'inconclusive',
    each: 'inconclusive',
    and: 'inconclusive',
    awaits: 'violated',
  });
});

test.each([
  ['{ cost: 0 }', /states the cost 0, which is below the optimum/],
  ['{ forest: [0], cost: 3 }', /states the cost 3, but its forest costs 2/],
  ['{ forest: [0], cost: 2 }', /^$/],
])('solve says what is wrong with the answer %s', (answer, warning) => {
  const folder = scratch({
    'mine.mjs': `export default () => (${answer})`,
    'edge.json': instance('a-b:2', 'a-b'),
  });
  expect(cli(folder, 'solve edge.json --method mine.mjs').stderr).toMatch(warning);
});

test('a law that a method once broke does not pass by ceasing to apply', () => {
  const method = (answer) => `import { akr } from 'moatcheck'; export default (instance) => (${answer});`;
  const folder = scratch({ 'method.mjs': method('akr(instance)') });
  const verify = (laws = '') => cli(folder, `verify ${laws}--method method.mjs --seed 1 --runs 100 --json`);
  expect(verify('cross-monotonic ').status).toBe(1);
  writeFileSync(join(folder, 'method.mjs'), method('{ forest: akr(instance).forest }'));
  const result = verify();
  expect([result.status, verdictsOf(result)]).toMatchObject([
    3,
    { 'cross-monotonic': 'inconclusive', competitive: 'skipped' },
  ]);
  writeFileSync(join(folder, 'run.json'), result.stdout);
  expect(cli(folder, 'replay run.json').stderr).toContain('this is the result of a run');
});
