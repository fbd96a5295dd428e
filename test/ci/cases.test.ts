import { copyFileSync, cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, instance, ROOT, scratch } from '../helpers.ts';

// What a user gives on the command line is used or refused, and a sentence says only what was checked.

const NOBODY_PAYS = `export default { id: 'nobody-pays', check: async ({ totalShare }) => (await totalShare()).eq(0) };`;
const FILES = {
  'nobody-pays.mjs': NOBODY_PAYS,
  'mine.mjs': `import { kls } from 'moatcheck'; export default (given) => kls(given).shares;`,
  'towns.json': instance('Aue-Bonn:3 Bonn-Celle:4', 'Aue-Celle'),
};

test('a claim runs beside the laws of a file', () => {
  const result = cli(
    scratch(FILES),
    'verify --laws nobody-pays.mjs --claim totalShare<=optimum --runs 20 --seed 1 --json',
  );
  expect(result.json.laws.map(({ verdict }) => verdict)).toEqual(['violated', 'held']);
  expect([result.status, result.stderr]).toEqual([
    1,
    expect.stringContaining('moatcheck: violated: nobody-pays'),
  ]);
});

test('a law of a file that is passed over is named', () => {
  expect(cli(scratch(FILES), 'verify competitive --laws nobody-pays.mjs --runs 20 --seed 1')).toMatchObject({
    status: 0,
    stderr: 'Only the named laws are run, and not nobody-pays.\n',
  });
});

test('check says that its counterexample is not the given instance', () => {
  expect(cli(scratch(FILES), 'check towns.json --laws nobody-pays.mjs').stdout).toMatch(
    /a-b:1[^]*this is not the instance of towns.json/,
  );
});

test('a parameter that the method lacks is not dropped, and a theorem is only required of a user’s method', () => {
  const method = { origin: 'module', name: 'timed.mjs' };
  const saved = {
    version: 1,
    law: 'competitive',
    instance: FILES['towns.json'],
    explanation: 'it failed',
    method,
  };
  const folder = scratch({
    ...FILES,
    'plain.json': saved,
    'lambda.json': { ...saved, method: { ...method, params: { lambda: '1' } } },
  });
  expect(cli(folder, 'replay lambda.json --method mine.mjs')).toMatchObject({
    status: 3,
    stdout: expect.stringContaining('it was found with lambda = 1, which mine.mjs does not take'),
  });
  for (const line of ['replay plain.json', 'check towns.json --law competitive'])
    expect(cli(folder, `${line} --method mine.mjs`).stdout).toMatch(/competitive +required +held/);
});

test('a law that does not read the method does not credit it', () => {
  const { stdout } = cli(
    ROOT,
    'prove prize-cross-monotonic --laws examples/prize-collecting.ts --vertices 2',
  );
  expect(stdout).toMatch(/prize-cross-monotonic holds on every/);
});

test('a shrinking that was cut short says so, and the printed command goes on with it', () => {
  const law = `import { existsSync } from 'node:fs';
    export default { id: 'few-edges', check({ edges }) {
      if (existsSync('slow')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 700);
      return edges.length < 3;
    } };`;
  const slow = scratch({ 'law.mjs': law, slow: '' });
  const { stdout } = cli(slow, 'verify --laws law.mjs --seed 1 --time 2');
  expect(stdout).toContain('shrinking was cut short');
  const quick = scratch({ 'law.mjs': law });
  cpSync(join(slow, 'counterexamples'), join(quick, 'counterexamples'), { recursive: true });
  const [{ counterexample }] = cli(quick, `${/go on +\S*moatcheck (.*)/.exec(stdout)[1]} --json`).json.laws;
  expect([counterexample.instance.edges.length, counterexample.shrinking]).toEqual([3, undefined]);
});

test('shards of two Python programs are not merged', () => {
  const folder = scratch({
    'method.py':
      'import json, sys\nfrom helper import share\nfor line in sys.stdin: print(json.dumps([share for _ in json.loads(line)["pairs"]]), flush=True)\n',
    'helper.py': 'share = 0\n',
    'other.py': 'share = 1\n',
  });
  for (const index of [1, 2]) {
    const args = [
      'verify',
      'shares-non-negative',
      '--method-command',
      'python3 -B method.py',
      '--runs',
      '20',
    ];
    writeFileSync(
      join(folder, `${index}.json`),
      cli(folder, [...args, '--shard', `${index}/2`, '--json']).stdout,
    );
    copyFileSync(join(folder, 'other.py'), join(folder, 'helper.py'));
  }
  expect(cli(folder, 'merge 1.json 2.json').stderr).toContain('changed in between');
});

test('audit reads a proof for every graph from standard input', () => {
  const { stdout } = cli(
    scratch(),
    'prove --claim totalShare<=optimum --every-graph --pairs 1 --certificate /dev/stdout',
  );
  const certificate = stdout.slice(0, stdout.indexOf('\nlaw '));
  expect(cli(ROOT, 'audit - --json', certificate).json.valid).toBe(true);
});
