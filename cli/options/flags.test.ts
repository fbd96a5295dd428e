import { describe, expect, test } from 'vitest';
import { command, instance, scratch } from '../../test/helpers.ts';
import { commandFrom, COMMANDS } from '../program.ts';

const FILES = { 'edge.json': instance('a-b:2', 'a-b'), 'edge.csv': 'a,b,2\n' };

/** What each command needs before a flag is reached. */
const OPERANDS = {
  solve: 'edge.json',
  check: 'edge.json',
  show: 'edge.json',
  audit: 'edge.json',
  merge: 'edge.json',
  convert: 'edge.json -',
  moulin: 'edge.json --bids 1',
  maximize: 'optimum',
  tabulate: 'optimum',
  report: '--out page.html',
  explore: '--out page.html',
};

/** These name something to be made, so any text will do. */
const OUTPUTS = ['--save', '--junit', '--out', '--certificate', '--checkpoint'];

describe.each(Object.keys(COMMANDS))('every flag of %s', (name) => {
  const start = [name, ...(OPERANDS[name]?.split(' ') ?? [])];
  const optionsOf = async () => commandFrom(name, (await COMMANDS[name]()).spec).options;
  const refusal = async (folder, words) => {
    const { status, stdout, stderr } = await command(folder, [...start, ...words]);
    expect([status, stdout], words.join(' ')).toEqual([2, '']);
    expect(stderr, words.join(' ')).not.toContain('internal error');
    return stderr;
  };

  test('is suggested for its mistyped name', async () => {
    const folder = scratch(FILES);
    const more = name === 'tabulate' ? ['--family', 'clique'] : [];
    // No name is near to one of a single letter.
    for (const { long } of (await optionsOf()).filter((option) => option.long !== '--k'))
      expect(await refusal(folder, [...more, long + long.at(-1)])).toMatch(
        new RegExp(`Did you mean.*${long}\\b`),
      );
  });

  test('refuses a value that is missing, empty or of no use', async () => {
    const folder = scratch(FILES);
    for (const { long, required } of await optionsOf()) {
      const more = name === 'tabulate' && long !== '--family' ? ['--family', 'clique'] : [];
      if (!required) await refusal(folder, [...more, `${long}=no`]);
      if (!required) continue;
      expect(await refusal(folder, [...more, long, '--json'])).toContain(`${long} has no value`);
      if (long !== '--bids') expect(await refusal(folder, [...more, long, ''])).toContain('It is empty');
      // To find that a command cannot start takes a process. The tests of methods do that.
      if (![...OUTPUTS, '--method-command'].includes(long)) await refusal(folder, [...more, long, '?!']);
    }
  });
});

test.each([
  'verify --runs 5 --runs 6',
  'verify --method akr --method kls',
  'prove --certificate a --certificate b',
  'solve edge.csv --terminals a,b --decimal point --decimal comma',
])('a second value does not replace the first: %s', async (line) => {
  expect(await command(scratch(FILES), line)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('has already been given'),
  });
});

test.each([
  'laws more',
  'explore edge.json edge.csv --out page.html',
  'maximize optimum totalShare',
  'convert edge.json - more',
])('an extra operand is refused: %s', async (line) =>
  expect((await command(scratch(FILES), line)).stderr).toContain('too many arguments'),
);

test.each([
  ['verify competitive --runs 20 --seed 1 --factor 1', '--factor'],
  ['prove competitive --vertices 2 --factor 1', '--factor'],
  ['verify --claim 0<=optimum --runs 20 --seed 1 --method akr', '--method'],
  ['verify competitive --runs 20 --seed 1 --pairs 12', '--pairs'],
  ['verify competitive forest-feasible --runs 20 --seed 1 --pairs 9 --vertices 40', '--vertices'],
  ['verify competitive --runs 20 --seed 1 --timeout 1', '--timeout'],
  ['verify competitive --runs 20 --seed 1 --json --verbose', '--verbose'],
  ['exhaust competitive --vertices 2 --seed 4', '--seed'],
  ['check edge.json --law competitive --runs 3', '--runs'],
  ['solve edge.json --tolerance 0.1', '--tolerance'],
  ['solve edge.json --only optimum --method akr', '--method'],
  ['replay --claim 0<=optimum', '--claim'],
])('in %s, a line says that %s was idle', async (line, flag) => {
  const { status, stdout, stderr } = await command(scratch(FILES), line);
  expect([status, stderr.match(/\S+(?= had no effect)/g)]).toEqual([0, [flag]]);
  expect(stdout).not.toContain('the factor');
});

test('an option that is used gets no such line, and the sentence names it', async () => {
  const { stdout, stderr } = await command(
    scratch(),
    'prove cost-recovery --vertices 2 --factor 3 --method akr',
  );
  expect([stdout, stderr]).toEqual([
    expect.stringContaining('with the factor 3'),
    expect.not.stringContaining('no effect'),
  ]);
});
