import { type Command, InvalidArgumentError, Option } from 'commander';
import { Rational } from '../../src/core/exact/rational.ts';
import { DOMAINS } from '../../src/core/instance/domains.ts';
import type { MethodSpec } from '../../src/io/hosting/open-method-under-test.ts';
import { DEFAULT_TIMEOUT_SECONDS } from '../../src/law/method/method.ts';
import { listOf, seconds, wholeNumber } from './arguments.ts';

/** What to test, as plain data, so that a worker can load the same. */
export interface MethodOptions extends MethodSpec {
  readonly method?: string;
  /** The text after each name of `--param`. */
  readonly param?: Readonly<Record<string, string>>;
  readonly factor?: string;
  readonly maxCost?: string;
  readonly laws?: readonly string[];
  readonly time?: number;
  readonly claim?: readonly string[];
  /** Those of saved counterexamples. One that names an unknown quantity is passed over. */
  readonly savedClaims?: readonly string[];
}

export function addMethodOptions(command: Command): void {
  command
    .optionsGroup('The method:')
    .option(
      '--method <NAME|FILE>',
      'kls (default), akr, jain-vazirani, timed, relaxed, or a module as FILE[#export]',
    )
    .option(
      '--rule <TEXT>',
      "a rule of moat growing in one line, such as 'death = distance / 2; split = rank'",
    )
    .option('--method-command <CMD>', 'a process that answers each line of JSON with one line')
    .addOption(paramOption())
    .option('--domain <a,b>', `use only such instances: ${DOMAINS.join(', ')}`, listOf(DOMAINS))
    .option('--max-pairs <K>', 'the most pairs that the method takes', wholeNumber(1))
    .option('--tolerance <x>', 'the relative tolerance for your floats (default: 1e-9)', tolerance)
    .option(
      '--timeout <SECONDS>',
      `the time for one call of the method, or of a law of yours (default: ${DEFAULT_TIMEOUT_SECONDS})`,
      seconds,
    );
}

/** For a command that judges laws. It adds two more to the command's main options. */
export function addSubjectOptions(command: Command): void {
  command.addOption(claimOption()).addOption(lawsOption('run the laws that this module exports'));
  addMethodOptions(command);
  command
    .option('--same-as <NAME>', 'also compare the shares with those of this built-in method')
    .option(
      '--factor <x>',
      'the factor in cost-recovery and forest-within-ratio (default: 2)',
      positiveFraction,
    );
}

export function paramOption(): Option {
  const description =
    'set a parameter of the method or the rule; may be given again. In maximize and tabulate, NAME=A,B,C sweeps';
  return new Option('--param <NAME=VALUE>', description).argParser(
    (text, earlier: MethodOptions['param']) => {
      const [, name, value] = /^\s*([^=]+?)\s*=(.+)$/.exec(text) ?? [];
      if (name === undefined)
        throw new InvalidArgumentError('It must be a name and a value, such as epsilon=1/10.');
      if (Object.hasOwn(earlier ?? {}, name))
        throw new InvalidArgumentError(`It sets ${name} a second time.`);
      return { ...earlier, [name]: value };
    },
  );
}

export function lawsOption(description = 'load the quantities that this module defines'): Option {
  return new Option('--laws <FILE>', `${description}; may be given again`).argParser(
    (path, earlier: string[] | undefined) => [...new Set([...(earlier ?? []), path])],
  );
}

export function claimOption(): Option {
  const description = "a law in one line, such as 'optimum <= 2 * totalShare'; may be given again";
  return new Option('--claim <TEXT>', description).argParser((text, earlier: string[] | undefined) => [
    ...(earlier ?? []),
    text,
  ]);
}

export function maxCostOption(): Option {
  return new Option('--max-cost <C>', 'use no cost above this').argParser(positiveFraction);
}

function tolerance(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text);
  if (value >= 0 && value < 1) return value;
  throw new InvalidArgumentError('It must be a number from 0 to below 1, such as 1e-6.');
}

function positiveFraction(text: string): string {
  try {
    if (Rational.parse(text, 100).gt(0)) return text;
  } catch {
    // The message below covers this too.
  }
  throw new InvalidArgumentError('It must be a positive number, such as 2, 1.5 or 11/6.');
}
