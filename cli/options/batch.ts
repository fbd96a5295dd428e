import type { Command } from 'commander';
import { Deadline } from '../../src/core/support/deadline.ts';
import { InputError } from '../../src/core/support/errors.ts';
import type { BatchRun } from '../../src/jobs/batches.ts';
import type { Campaign } from '../../src/jobs/campaign.ts';
import { Checkpoint } from '../../src/jobs/checkpoint.ts';
import type { Job } from '../../src/law/results/description.ts';
import { withVerdictOptions } from '../conclude.ts';
import { locked } from '../lock-checkpoint.ts';
import { tell } from '../terminal.ts';
import { type CampaignOptions, runsOwnCode } from '../with-campaign.ts';
import { seconds, seedNumber } from './arguments.ts';
import { withSubjectOptions } from './method-options.ts';
import { type SpreadOptions, withSpreadOptions } from './spread.ts';

export interface BatchOptions extends SpreadOptions, Pick<CampaignOptions, 'laws' | 'expression'> {
  readonly seed: number;
  readonly time?: number;
  readonly checkpoint?: string;
}

const HOW_TO_RESUME = `
To resume after --time or Ctrl-C, run the same command again. With your own method or laws, give the same
--checkpoint FILE each time.`;

/** The options that `exhaust` and `prove` share. */
export function withBatchOptions(command: Command): Command {
  command
    .option('--time <SECONDS>', 'stop after this long; the same command goes on', seconds)
    .option('--seed <N>', 'the seed for the laws’ other inputs', seedNumber, 0)
    .option(
      '--checkpoint <FILE>',
      'keep the progress here (default: in .moatcheck/, unless your own code is tested)',
    );
  command.addHelpText('after', HOW_TO_RESUME);
  return withVerdictOptions(withSpreadOptions(withSubjectOptions(command)));
}

export function batchRunFor(
  job: Job,
  { named, options }: Campaign,
  { time, shard, checkpoint: file, laws, expression }: BatchOptions,
): BatchRun {
  const identity = { job, shard, allLaws: !named };
  // A digest shows a change in the user's own files, but not in a library or a program that they use.
  const ownCode = options.subject.method.origin !== 'built-in' || runsOwnCode({ laws, expression });
  const deadline = Deadline.in(time);
  if (file !== undefined)
    return { deadline, shard, checkpoint: locked(new Checkpoint(file, identity, tell)) };
  try {
    return { deadline, shard, checkpoint: ownCode ? undefined : locked(Checkpoint.usual(identity, tell)) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    tell(`No checkpoint: ${error.message}`);
    return { deadline, shard };
  }
}
