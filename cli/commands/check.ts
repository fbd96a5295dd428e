import { nameOfFile } from '../../src/io/text-file.ts';
import { describeJob } from '../../src/jobs/campaign.ts';
import { check, type Given } from '../../src/jobs/check/check.ts';
import { runJob } from '../../src/run/runner.ts';
import type { CommandSpec } from '../command.ts';
import { addVerdictOptions, conclude } from '../conclude.ts';
import { commaList, seconds, seedNumber, wholeNumber } from '../options/arguments.ts';
import { addSubjectOptions, maxCostOption } from '../options/method-options.ts';
import { addReadOptions, readGiven, type ReadOptions } from '../options/read.ts';
import { limitsForLaws } from '../time-limits.ts';
import { type CampaignOptions, type OpenCampaign, runsOwnCode, withCampaign } from '../with-campaign.ts';

interface Options extends CampaignOptions, ReadOptions {
  readonly law?: readonly string[];
  readonly runs?: number;
  readonly time: number;
  readonly seed: number;
}

export const spec: CommandSpec<Options> = {
  description: 'try the laws on given instances',
  example: 'check square.json --law bound-chain',
  declare(command) {
    command
      .argument('<FILE...>', 'instances or saved counterexamples; - reads standard input')
      .option('--law <ID>', 'try only this law; may be given again', commaList)
      .option(
        '--runs <N>',
        'samples of coalitions, orders and the like, for each law and file',
        wholeNumber(1, 100_000),
      )
      .option('--seed <N>', 'the seed for those samples', seedNumber, 0)
      .option('--time <SECONDS>', 'the time for each LP and each optimum', seconds, 60);
    addSubjectOptions(command);
    command.addOption(maxCostOption().helpGroup('Instances:'));
    addVerdictOptions(command);
    addReadOptions(command);
  },
  async run(paths, options, session) {
    const { reporter } = session;
    const given: Given[] = [];
    for (const path of paths) {
      const file = nameOfFile(path);
      const { instance, counterexample, wrapper } = await readGiven(path, options, reporter);
      if (wrapper?.claims !== undefined)
        reporter.warn(
          `${file} is a certificate. check tries the laws on its instance; only audit checks its claims`,
        );
      given.push({ file, instance, law: counterexample?.law, inputs: counterexample?.inputs });
    }
    const { seed, runs, time } = options;
    const checkAll = async (campaign: OpenCampaign) => {
      const parts = await runJob(
        campaign.runner,
        check(campaign, { seed, runs, given, secondsPerValue: time }),
      );
      if (parts.every(({ note, found }) => !note && !found))
        session.noteIdle(['--runs', '--seed'], 'nothing was sampled');
      const job = describeJob('check', seed, {}, campaign);
      return conclude({ seed, parts, job, problems: campaign.problems }, options, session);
    };
    const limits = runsOwnCode(options) ? { ...limitsForLaws(options), longestCall: time } : undefined;
    return withCampaign(session, options, options.law ?? [], checkAll, limits);
  },
};
