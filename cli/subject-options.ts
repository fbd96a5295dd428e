import { type Command, InvalidArgumentError } from 'commander';
import { Rational } from '../src/exact/rational.ts';
import { type Domain, DOMAINS } from '../src/instance/domains.ts';
import { listOf } from './arguments.ts';

/** What to test, as plain data, so that a worker can load the same. */
export interface SubjectOptions {
  readonly method?: string;
  readonly domain?: readonly Domain[];
  readonly factor?: string;
}

export function withMethodOptions(command: Command): Command {
  return command.option('--method <NAME>', 'the method: kls, akr or jain-vazirani');
}

export function withSubjectOptions(command: Command): Command {
  return withMethodOptions(command)
    .option('--domain <a,b>', `use only such instances: ${DOMAINS.join(', ')}`, listOf(DOMAINS))
    .option('--factor <x>', 'the factor in cost-recovery (default: 2)', positiveFraction);
}

function positiveFraction(text: string): string {
  try {
    if (Rational.parse(text, 100).gt(0)) return text;
  } catch {
    // The message below covers this too.
  }
  throw new InvalidArgumentError('It must be a positive number, such as 2, 1.5 or 11/6.');
}
