import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../test/helpers.ts';
import { maximizeCommand } from '../commands/maximize.ts';
import { proveCommand } from '../commands/prove.ts';
import { replayCommand } from '../commands/replay.ts';
import { withCampaign } from '../with-campaign.ts';
import { guardOutputs } from './output-file.ts';

test.each([
  ['optimum --exact --from missing.json --runs 5', maximizeCommand, '--from does not go with --exact'],
  ['optimum --exact --seed 1', maximizeCommand, '--seed does not go with --exact'],
  ['optimum --exact --every-graph --runs 5', maximizeCommand, '--runs does not go with --exact'],
  ['optimum --exact --certificate c', maximizeCommand, '--certificate goes with --exact --every-graph'],
  ['optimum --edges 3', maximizeCommand, '--edges goes with --exact'],
  ['optimum --terminals a,b', maximizeCommand, '--terminals says how to read a file'],
  ['--every-graph --seed 0', proveCommand, '--seed does not go with --every-graph'],
  ['--every-graph --factor 3', proveCommand, '--factor does not go with --every-graph'],
  ['--every-graph --same-as akr', proveCommand, '--same-as does not go with --every-graph'],
  ['--every-graph --tolerance 0.1', proveCommand, '--tolerance does not go with --every-graph'],
  ['--graph g.json --pairs 2', proveCommand, '--pairs does not go with --graph'],
  ['--undirected', proveCommand, '--undirected says how to read a file'],
  ['a.json --save store', replayCommand, '--save names the store to replay'],
])('%s is refused', (args, command, message) =>
  expect(command.parseAsync(args.split(' '), { from: 'user' })).rejects.toThrow(message),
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
  await expect(withCampaign({ save }, [], async () => {})).rejects.toThrow(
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
