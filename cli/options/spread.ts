import { type Command, InvalidArgumentError } from 'commander';
import { InputError } from '../../src/core/support/errors.ts';
import type { Description } from '../../src/law/results/description.ts';
import { Checkpoint } from '../../src/run/checkpoint.ts';
import type { Shard } from '../../src/run/job.ts';
import type { Spread } from '../../src/run/runner.ts';
import type { Session } from '../command.ts';
import { seconds, wholeNumber } from './arguments.ts';

export interface SpreadOptions {
  readonly time?: number;
  readonly workers?: number;
  readonly shard?: Shard;
  readonly checkpoint?: string;
}

export const LONG_RUNS = 'Long runs:';

export function addSpreadOptions(command: Command): void {
  command
    .optionsGroup(LONG_RUNS)
    .option('--workers <N>', 'processes to use (default: 1)', wholeNumber(1, 256))
    .option('--shard <I/N>', 'do only part I of N, from 1; join the --json results with merge', parseShard);
}

const HOW_TO_RESUME = `
To resume after --time or Ctrl-C, run the same command again. With your own method or laws, give the same
--checkpoint FILE each time.`;

/** For a command that goes through a whole scope, in as many runs as it takes. */
export function addResumeOptions(command: Command): void {
  command
    .optionsGroup(LONG_RUNS)
    .option('--time <SECONDS>', 'stop after this long; the same command goes on', seconds)
    .option(
      '--checkpoint <FILE>',
      'keep the progress here (default: in .moatcheck/, unless your own code is tested)',
    )
    .addHelpText('after', HOW_TO_RESUME);
  addSpreadOptions(command);
}

function parseShard(text: string): Shard {
  const [index, count] = (/^(\d{1,6})\/(\d{1,6})$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('It must be I/N with 1 ≤ I ≤ N, such as 2/8.');
}

export const describeShard = (shard: Shard | undefined) =>
  shard ? ` This is shard ${shard.index} of ${shard.count}.` : '';

/**
 * The time, the shard and the checkpoint of a job. With `isKeptUnasked`, a checkpoint needs no option. That is only
 * for built-in code: a digest shows a change in a user's own files, but not in a library or a program that they use.
 */
export function spreadOf(
  { checkpoints, reporter }: Session,
  { time, shard, checkpoint: file }: SpreadOptions,
  job: Description,
  { allLaws = false, isKeptUnasked = false },
): Spread {
  const identity = { job, shard, allLaws };
  let checkpoint: Checkpoint | undefined;
  try {
    const path = file ?? (isKeptUnasked ? Checkpoint.usualFile(identity) : undefined);
    if (path !== undefined) checkpoint = new Checkpoint(path, identity, reporter.tell);
  } catch (error) {
    if (file !== undefined || !(error instanceof InputError)) throw error;
    reporter.tell(`No checkpoint: ${error.message}`);
  }
  if (checkpoint) checkpoints.push(checkpoint);
  return { seconds: time, shard, checkpoint };
}
