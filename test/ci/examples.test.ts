import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, ROOT, scratch } from '../helpers.ts';
import { execFileSync } from '../spawn.ts';

/** A Python with NetworkX 2.8.8, which is what Debian 12 has. */
const PYTHON = process.env.MOATCHECK_PYTHON ?? '/usr/bin/python3';

const example = (name) => join(ROOT, 'examples', name);
const verdicts = ({ json }) => Object.fromEntries(json.laws.map(({ id, verdict }) => [id, verdict]));
const verify = (folder, ...args) => cli(folder, ['verify', '--seed', '1', '--json', ...args]);

test('the TypeScript method equals KLS', () => {
  const result = verify(
    scratch(),
    '--method',
    example('kls-in-floats.ts'),
    '--same-as',
    'kls',
    '--runs',
    '300',
  );
  expect([result.status, verdicts(result)['same-as-reference']]).toEqual([0, 'held']);
});

test('the Python method equals Jain–Vazirani', () => {
  const result = verify(
    scratch(),
    '--method-command',
    `${PYTHON} ${example('jain_vazirani.py')}`,
    '--same-as',
    'jain-vazirani',
    '--runs',
    '200',
  );
  expect([result.status, verdicts(result)['cross-monotonic']]).toEqual([0, 'held']);
});

test('the C++ heuristic is within 2 of the optimum, and not within 1.1', () => {
  const folder = scratch();
  execFileSync('g++', ['-o', join(folder, 'nearest'), example('nearest_terminal.cpp')]);
  const run = (...args) =>
    verify(folder, '--method-command', './nearest', '--domain', 'rooted,integer-costs', ...args);
  expect(verdicts(run('--runs', '300'))).toMatchObject({
    'forest-feasible': 'held',
    'forest-within-ratio': 'held',
    competitive: 'skipped',
  });
  expect(run('forest-within-ratio', '--factor', '1.1').status).toBe(1);
});

test('the conjecture is refuted', () => {
  expect(
    verify(scratch(), '--laws', example('conjecture.ts')).json.laws[0].counterexample.explanation,
  ).toMatch(/3\/4 × opt = \S+ exceeds/);
});

test('both faults of NetworkX are found, each under its own law', () => {
  const result = verify(
    scratch(),
    '--method-command',
    `${PYTHON} ${example('networkx_steiner.py')}`,
    '--domain',
    'rooted,simple,distinct-terminals',
  );
  expect(result.law('method-answers').counterexample.explanation).toMatch(/not a connected graph/);
  expect(result.law('forest-feasible').counterexample.explanation).toMatch(/closes a cycle/);
});

test.each(['verify --runs 150 --seed 1', 'exhaust --vertices 3', 'prove --vertices 3'])(
  '%s on the prize-collecting laws',
  (command) => {
    const { status, json } = cli(scratch(), `${command} --laws ${example('prize-collecting.ts')} --json`);
    const passed = command.startsWith('prove') ? 'proved' : 'held';
    expect([status, json.laws.map(({ verdict }) => verdict)]).toEqual([
      0,
      [passed, passed, passed, 'violated'],
    ]);
  },
);
