import { countInstances, enumerateFamilies, type Extent } from '../../arbitraries/enumerate/enumeration.ts';
import { MOST_VERTICES } from '../../arbitraries/enumerate/small-graphs.ts';
import { counted } from '../../src/core/support/text.ts';
import { exhaust } from '../../src/jobs/exhaust.ts';
import { describeJob } from '../../src/law/results/description.ts';
import { describeExtent, exhaustSentences } from '../../src/view/text/conclusion.ts';
import { conclude, endingWith } from '../conclude.ts';
import { command, wholeNumber } from '../options/arguments.ts';
import { batchRunFor, type BatchOptions, withBatchOptions } from '../options/batch.ts';
import { tell } from '../terminal.ts';
import { type CampaignOptions, withCampaign } from '../with-campaign.ts';

interface Options extends Omit<CampaignOptions, 'maxCost'>, BatchOptions, Extent {}

export const exhaustCommand = command(
  'exhaust',
  'try the laws on every small instance, once for each isomorphism class',
)
  .argument('[LAW...]', 'the laws to try (default: all that take a plain instance)')
  .option('--vertices <N>', 'connected simple graphs on 2 to N vertices', wholeNumber(2, MOST_VERTICES), 4)
  .option('--max-cost <C>', 'costs from 1 to C', wholeNumber(1, 1_000_000), 2)
  .option('--pairs <K>', '1 to K distinct pairs', wholeNumber(1), 2)
  // Here the largest cost belongs to the extent, and not to the method's terms.
  .action((ids: string[], { maxCost, ...options }: Options) =>
    withCampaign(options, ids, async (campaign) => {
      const { vertices, pairs, seed, shard } = options;
      const extent = { vertices, maxCost, pairs };
      const job = describeJob('exhaust', seed, { extent }, campaign);
      if (vertices === MOST_VERTICES)
        tell(`Listing the graphs on ${vertices} vertices, to count the instances.`);
      const total = countInstances(extent);
      tell(
        `${counted(total, 'instance')}: ${describeExtent(extent)}${shard ? `. This is shard ${shard.index} of ${shard.count}` : ''}.`,
      );
      const { parts, instances } = await exhaust(campaign, {
        ...batchRunFor(job, campaign, options),
        families: enumerateFamilies(extent),
        total,
        seed,
        maxCost,
      });
      const sentences = shard ? [] : exhaustSentences(parts, extent, job.method);
      conclude({ seed, parts, job, ...endingWith({ instances }, sentences) }, options);
    }),
  );

withBatchOptions(exhaustCommand);
