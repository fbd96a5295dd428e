import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { command, scratch } from '../../test/helpers.ts';
import { guardOutputs } from './output-file.ts';

test.each([
  ['maximize optimum --exact --from missing.json --runs 5', '--from does not go with --exact'],
  ['maximize optimum --exact --seed 1', '--seed does not go with --exact'],
  ['maximize optimum --exact --every-graph --runs 5', '--runs does not go with --exact'],
  ['maximize optimum --exact --certificate c', '--certificate goes with --exact --every-graph'],
  ['maximize optimum --edges 3', '--edges goes with --exact'],
  ['maximize optimum --terminals a,b', '--terminals says how to read a file'],
  ['prove --every-graph --seed 0', '--seed does not go with --every-graph'],
  ['prove --every-graph --same-as akr', '--same-as does not go with --every-graph'],
  ['prove --every-graph --tolerance 0.1', '--tolerance does not go with --every-graph'],
  ['prove --graph g.json --pairs 2', '--pairs does not go with --graph'],
  ['prove --undirected', '--undirected says how to read a file'],
  ['replay a.json --save store', '--save names the store to replay'],
])('%s is refused', async (args, message) =>
  expect(await command(scratch(), args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  }),
);

test.each([
  [{ certificate: 'folder' }, 'it is a folder'],
  [{ checkpoint: 'file/under' }, 'not a directory'],
  [{ junit: 'file/far/under' }, 'not a directory'],
  [{ checkpoint: 'proof', certificate: 'proof.cells' }, 'two outputs'],
])('the outputs %j are refused at the start', (outputs, message) => {
  const folder = scratch({ file: '', 'folder/file': '' });
  const paths = Object.fromEntries(Object.entries(outputs).map(([key, name]) => [key, join(folder, name)]));
  expect(() => guardOutputs([], paths)).toThrow(message);
});

test.each([
  ['file', 'it is not a folder'],
  ['file/under', 'not a directory'],
])('so is the store %s', async (name, message) => {
  const save = join(scratch({ file: '' }), name);
  expect((await command(scratch(), ['verify', '--save', save])).stderr).toContain(
    `${save}: cannot be written: ${message}`,
  );
});

test.skipIf(!existsSync('/dev/full'))('so is a device that is full', () => {
  expect(() => guardOutputs([], { certificate: '/dev/full' })).toThrow('no space');
});

test('the check of an output leaves nothing behind', () => {
  const folder = scratch();
  guardOutputs([], { out: join(folder, 'new/page.html'), checkpoint: '/dev/null' });
  expect(readdirSync(folder)).toEqual([]);
});
