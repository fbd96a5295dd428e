import { type Command, Option } from 'commander';
import type { Instance } from '../../src/core/instance/instance.ts';
import { at } from '../../src/core/support/errors.ts';
import { readInstanceFile, type ReadOptions } from '../../src/io/instance-file.ts';
import { nameOfFile } from '../../src/io/text-file.ts';
import type { Counterexample } from '../../src/law/counterexample/counterexample.ts';
import type { Reporter } from '../../src/run/progress.ts';
import { commaList } from './arguments.ts';

export type { ReadOptions };

export const READ_FLAGS = [
  '--pairs-file',
  '--terminals',
  '--cost-attribute',
  '--encoding',
  '--undirected',
  '--decimal',
  '--link-ends',
];

export function addReadOptions(command: Command): void {
  command
    .optionsGroup('Reading a file:')
    .option('--pairs-file <FILE>', 'take the pairs from this file: two vertices a line, or JSON')
    .option('--terminals <a,b,c>', 'pair the first of these vertices with each of the others', commaList)
    .option('--cost-attribute <NAME>', 'the attribute or column with the costs (default: weight or cost)')
    .option('--encoding <LABEL>', 'the encoding of the files, such as windows-1252 (default: UTF-8)')
    .option('--undirected', 'read a directed file’s arcs as edges')
    .addOption(new Option('--decimal <MARK>', 'the decimal mark in a table').choices(['point', 'comma']))
    .addOption(
      new Option('--link-ends <BY>', 'how the links of node-link JSON give their nodes').choices([
        'id',
        'position',
      ]),
    );
}

/** Reads an instance, and the counterexample around it if the file is one. */
export async function readGiven(
  path: string,
  options: ReadOptions,
  { warn }: Reporter,
  content?: Buffer,
): Promise<{ instance: Instance; counterexample?: Counterexample; wrapper?: Record<string, unknown> }> {
  const { instance, wrapper } = readInstanceFile(path, { ...options, onWarning: warn }, content);
  if (wrapper?.law === undefined) return { instance, wrapper };
  // Its schema takes longer to load than a small instance takes to solve.
  const { parseCounterexample } = await import('../../src/law/counterexample/counterexample.ts');
  return { instance, wrapper, counterexample: at(nameOfFile(path), () => parseCounterexample(wrapper)) };
}
