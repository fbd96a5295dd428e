import { nameOfFile } from '../../src/io/text-file.ts';
import { check, type Given } from '../../src/jobs/check.ts';
import { conclude, withVerdictOptions } from '../conclude.ts';
import { command, commaList, seconds, seedNumber, wholeNumber } from '../options/arguments.ts';
import { maxCostOption, withSubjectOptions } from '../options/method-options.ts';
import { readGiven, type ReadOptions, withReadOptions } from '../options/read.ts';
import { warn } from '../terminal.ts';
import { limitsForLaws } from '../watch.ts';
import { type CampaignOptions, runsOwnCode, withCampaign } from '../with-campaign.ts';

interface Options extends CampaignOptions, ReadOptions {
  readonly law?: readonly string[];
  readonly runs?: number;
  readonly time: number;
  readonly seed: number;
}

export const checkCommand = command('check', 'try the laws on given instances')
  .argument('<FILE...>', 'instances or saved counterexamples; - reads standard input')
  .option('--law <ID>', 'try only this law; may be given again', commaList)
  .option(
    '--runs <N>',
    'samples of coalitions, orders and the like, for each law and file',
    wholeNumber(1, 100_000),
  )
  .option('--time <SECONDS>', 'the time for each LP and each optimum', seconds, 60)
  .option('--seed <N>', 'the seed for those samples', seedNumber, 0)
  .addOption(maxCostOption())
  .action(async (paths: string[], options: Options) => {
    const given: Given[] = [];
    for (const path of paths) {
      const { instance, counterexample, wrapper } = await readGiven(path, options);
      if (wrapper?.claims !== undefined)
        warn(
          `${nameOfFile(path)} is a certificate. check tries the laws on its instance; only audit checks its claims`,
        );
      given.push({
        file: nameOfFile(path),
        instance,
        law: counterexample?.law,
        inputs: counterexample?.inputs,
      });
    }
    const { seed, runs, time } = options;
    const limits = runsOwnCode(options) ? { ...limitsForLaws(options), longestCall: time } : undefined;
    return withCampaign(
      { ...options, addsReference: true },
      options.law ?? [],
      async (campaign) => {
        conclude(
          { seed, parts: await check(campaign, { seed, runs, given, secondsPerValue: time }) },
          options,
        );
      },
      limits,
    );
  });

withVerdictOptions(withReadOptions(withSubjectOptions(checkCommand)));
