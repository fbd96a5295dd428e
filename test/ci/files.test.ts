import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { range } from '../../src/core/support/lists.ts';
import { cli, MAIN, ROOT, scratch, sizeOf } from '../helpers.ts';
import { spawnSync } from '../spawn.ts';

const sample = (name) => join(ROOT, 'test/data/formats', name);

function grid(width, pairs) {
  const edges = range(width * width).flatMap((v) =>
    [v + 1, v + width].filter((w) => w < width * width).map((w) => [v, w, 1 + ((v * w) % 7)]),
  );
  return {
    edges,
    pairs: range(pairs).map((pair) => [(pair * 37) % (width * width), (pair * 91 + 5) % (width * width)]),
  };
}

test('convert goes through every format and back, and never over its input', () => {
  const folder = scratch();
  cli(folder, ['convert', sample('edges.csv'), 'a.stp', '--terminals', '1,3,4']);
  cli(folder, 'convert a.stp b.graphml');
  expect(cli(folder, 'convert b.graphml -').json).toEqual(
    cli(folder, ['convert', sample('instance.json'), '-']).json,
  );
  expect(cli(folder, 'convert a.stp ./a.stp')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/also an input/),
  });
});

test('audit proves a certificate without loading HiGHS, and catches a change', () => {
  const folder = scratch({
    // A small programme is solved without HiGHS, and would not show that the spy sees it.
    'grid.json': grid(14, 6),
    'spy.cjs':
      'process.on("exit", () => console.error(Object.keys(require.cache).some((file) => file.includes("highs"))))',
  });
  const loadsHighs = (...args) =>
    spawnSync(process.execPath, ['-r', './spy.cjs', MAIN, ...args], {
      cwd: folder,
      encoding: 'utf8',
    }).stderr.trim();
  expect([
    loadsHighs('solve', 'grid.json', '--certificate', 'grid-proof.json'),
    loadsHighs('audit', 'grid-proof.json'),
  ]).toEqual(['true', 'false']);
  expect(cli(folder, 'audit grid-proof.json').status).toBe(0);
  cli(folder, ['solve', sample('tree.stp'), '--certificate', 'proof.json']);
  expect(cli(folder, 'audit proof.json').stdout).toMatch(/≤ opt ≤ 21\/2/);
  writeFileSync(
    join(folder, 'proof.json'),
    readFileSync(join(folder, 'proof.json'), 'utf8').replace('"upper": "21/2"', '"upper": "10"'),
  );
  expect(cli(folder, 'audit proof.json --json')).toMatchObject({ status: 1, json: { valid: false } });
});

test('on a large file, solve and check say what they left out', () => {
  const folder = scratch({ 'large.json': grid(40, 1100) });
  const solved = cli(folder, 'solve large.json --json');
  expect(solved.json.leftOut).toEqual(['shares', 'undirectedCut', 'liftedCut', 'optimum']);
  expect(solved.stderr).toContain('--only shares,undirectedCut,liftedCut,optimum');
  const checked = cli(folder, 'check large.json --law cross-monotonic,kls-dual-feasible,bound-chain --json');
  expect(checked.json.laws.map((law) => law.verdict)).toEqual(['held', 'held', 'inconclusive']);
});

test('a violation on a large instance is shrunk', () => {
  const { json, status } = cli(
    scratch({ 'large.json': grid(15, 40) }),
    'check large.json --law cross-monotonic --method akr --runs 100 --json',
  );
  expect([status, sizeOf(json.laws[0].counterexample.instance)]).toEqual([1, [4, 3, 3]]);
});

test.each(['solve --only optimum', 'check --law competitive', 'show', 'convert - --to json'])(
  '%s says in one line what it guessed, and is quiet on a clean file',
  (words) => {
    const folder = scratch({ 'guess.csv': ',a,b,km\n0,1,2,3', 'clean.csv': 'u,v,type,cost\n1,2,Directed,3' });
    const [command, ...rest] = words.split(' ');
    const run = (...given) =>
      cli(folder, [command, given[0], ...rest, '--terminals', '1,2', ...given.slice(1)]);
    const warnings = ({ stderr }) => stderr.split('\n').filter((line) => line.startsWith('moatcheck:'));
    expect(warnings(run('guess.csv'))).toEqual([
      expect.stringMatching(/guess.csv: took .* "km" as the cost/),
    ]);
    const clean = run('clean.csv', '--undirected');
    expect([clean.status, warnings(clean)]).toEqual([0, []]);
  },
);
