import type { Command } from 'commander';
import { readInstanceFile } from '../src/formats/read-instance.ts';
import { nameOfFile } from '../src/formats/text-file.ts';
import type { Instance } from '../src/instance/instance.ts';
import { type Counterexample, parseCounterexample } from '../src/store/counterexample.ts';
import { at } from '../src/support/errors.ts';

export interface ReadOptions {}

export function withReadOptions(command: Command): Command {
  return command;
}

/** Reads an instance, and the counterexample around it if the file is one. */
export function readGiven(
  path: string,
  _options: ReadOptions,
): { instance: Instance; counterexample?: Counterexample } {
  const { instance, wrapper } = readInstanceFile(path);
  return {
    instance,
    counterexample:
      wrapper?.law === undefined ? undefined : at(nameOfFile(path), () => parseCounterexample(wrapper)),
  };
}
