import type { Command, OptionValues } from 'commander';
import { InputError } from '../../src/core/support/errors.ts';

/** A mode of a command, and the options that mean nothing in it. */
export interface Ignored {
  when(options: OptionValues, operands: readonly string[]): boolean;
  readonly flags: readonly string[];
  /** Completes a sentence that starts with the flag. */
  readonly reason: string;
}

export const READ_FLAGS = [
  '--pairs-file',
  '--terminals',
  '--cost-attribute',
  '--undirected',
  '--decimal',
  '--link-ends',
];

/** Has the command refuse, before it starts, every option that it would ignore. */
export function refusing(command: Command, ...modes: readonly Ignored[]): Command {
  return command.hook('preAction', () => {
    for (const mode of modes) refuseIgnored(command, mode);
  });
}

/** The same, for a mode that shows only once the input has been read. */
export function refuseIgnored(command: Command, mode: Ignored): void {
  const given = mode.flags.find((flag) =>
    command.options.some(
      (option) => option.long === flag && command.getOptionValueSource(option.attributeName()) === 'cli',
    ),
  );
  if (given && mode.when(command.opts(), command.args)) throw new InputError(`${given} ${mode.reason}`);
}
