import { type Command, InvalidArgumentError } from 'commander';
import { didYouMean } from '../../src/core/support/nearest.ts';

export interface JsonOption {
  readonly json?: boolean;
}

/** Each value adds to the earlier ones. Of any other option, a second value would replace the first. */
const REPEATABLE = [
  '--law',
  '--laws',
  '--claim',
  '--param',
  '--run',
  '--only',
  '--domain',
  '--terminals',
  '--bids',
];

/** Has every option of the command refuse a value that would be lost, or that is none. */
export function makeStrict(command: Command): Command {
  for (const option of command.options.filter(({ required }) => required)) {
    const { long = '', parseArg = (text: string) => text } = option;
    let first: string | undefined;
    option.argParser((text, earlier: string) => {
      if (text.trim() === '' && long !== '--bids') throw new InvalidArgumentError('It is empty.');
      if (/^--[a-z]/.test(text)) throw new InvalidArgumentError(`It is an option, so ${long} has no value.`);
      if (first !== undefined && first !== text && !REPEATABLE.includes(long))
        throw new InvalidArgumentError(`${long} has already been given, as ${JSON.stringify(first)}.`);
      first ??= text;
      return parseArg(text, earlier);
    });
  }
  return command;
}

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^-?\d+(e\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    const bounds = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(
      `It must be a whole number${least === Number.MIN_SAFE_INTEGER ? '' : ` ${bounds}`}.`,
    );
  };
}

export const seedNumber = wholeNumber(Number.MIN_SAFE_INTEGER);

export function freshSeed(): number {
  return crypto.getRandomValues(new Uint32Array(1))[0] >>> 1;
}

export function seconds(text: string): number {
  const value = Number(text);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new InvalidArgumentError('It must be a positive number of seconds.');
}

/** A list with commas. An option that is given again adds to it. */
export function commaList(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(',').map((item) => item.trim())];
}

export function listOf<Name extends string>(
  names: readonly Name[],
): (text: string, earlier?: readonly Name[]) => Name[] {
  return (text, earlier) =>
    commaList(text, earlier).map((item) => {
      const name = names.find((candidate) => candidate === item);
      if (name !== undefined) return name;
      throw new InvalidArgumentError(
        `${JSON.stringify(item)} is not one of ${names.join(', ')}${didYouMean(item, names) || '.'}`,
      );
    });
}
