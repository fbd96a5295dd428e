import { describeJob } from '../../src/campaign/job.ts';
import { verify } from '../../src/campaign/verify.ts';
import { readStore } from '../../src/store/store.ts';
import { type CampaignOptions, withCampaign } from '../campaign.ts';
import { conclude, withVerdictOptions } from '../conclude.ts';
import { command, freshSeed, seconds, seedNumber, wholeNumber } from '../options/arguments.ts';
import { maxCostOption, withSubjectOptions } from '../options/method.ts';
import { withSpreadOptions } from '../options/spread.ts';

interface Options extends CampaignOptions {
  readonly runs?: number;
  readonly time?: number;
  readonly seed?: number;
  readonly replay: boolean;
  readonly vertices?: number;
  readonly pairs?: number;
}

export const verifyCommand = command(
  'verify',
  'replay the saved counterexamples, then try the laws on random instances; shrink and save what fails',
)
  .argument('[LAW...]', 'the laws to try (default: all that apply)')
  .option('--runs <N>', 'instances for each law (default: the law’s own number)', wholeNumber(1))
  .option('--time <SECONDS>', 'the time for all laws together', seconds)
  .option('--seed <N>', 'the seed (default: a fresh one)', seedNumber)
  .option('--no-replay', 'do not replay the store first')
  .option('--vertices <N>', 'draw at most this many vertices', wholeNumber(2))
  .option('--pairs <K>', 'draw at most this many pairs', wholeNumber(1))
  .addOption(maxCostOption())
  .action((ids: string[], options: Options) =>
    withCampaign(options, ids, async (campaign) => {
      // Shards must agree on a seed, so they do not draw one.
      const { shard, seed = shard ? 0 : freshSeed(), runs, time, replay, vertices, pairs } = options;
      const { stored, unreadable } = readStore(campaign.store);
      const caps = { vertices, pairs };
      const parts = await verify(campaign, {
        seed,
        runs,
        seconds: time,
        timeout: options.timeout,
        caps,
        shard,
        stored,
        replay,
      });
      const job = describeJob('verify', seed, { runs, time, ...caps, replay }, campaign);
      const strangers = stored.filter(
        ({ counterexample }) => !campaign.known.some(({ id }) => id === counterexample.law),
      );
      conclude(
        {
          seed,
          parts,
          job,
          unreadable: replay ? unreadable : [],
          skippedFiles:
            replay && ids.length === 0 ? strangers.map(({ file }) => `${file}: its law is not known`) : [],
          tightest: time !== undefined,
          closing: [`Seed ${seed}.`],
        },
        options,
      );
    }),
  );

withVerdictOptions(withSpreadOptions(withSubjectOptions(verifyCommand)));
