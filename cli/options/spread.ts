import { type Command, InvalidArgumentError } from 'commander';
import type { Shard } from '../../src/jobs/schedule.ts';
import { wholeNumber } from './arguments.ts';

export interface SpreadOptions {
  readonly workers?: number;
  readonly shard?: Shard;
}

export function withSpreadOptions(command: Command): Command {
  return command
    .option('--workers <N>', 'threads to use (default: 1)', wholeNumber(1, 256))
    .option('--shard <I/N>', 'do only part I of N, from 1; join the --json results with merge', shard);
}

function shard(text: string): Shard {
  const [index, count] = (/^(\d{1,6})\/(\d{1,6})$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('It must be I/N with 1 ≤ I ≤ N, such as 2/8.');
}
