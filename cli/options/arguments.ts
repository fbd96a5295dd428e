import { Command, InvalidArgumentError } from 'commander';

export interface JsonOption {
  readonly json?: boolean;
}

export function command(name: string, description: string): Command {
  return new Command(name)
    .description(description)
    .option('--json', 'print JSON, and nothing else, on standard output');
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
      throw new InvalidArgumentError(`${JSON.stringify(item)} is not one of ${names.join(', ')}.`);
    });
}
