import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { countInstances, enumerateFamilies, type Extent } from '../../arbitraries/enumerate/enumeration.ts';
import { MOST_VERTICES } from '../../arbitraries/enumerate/small-graphs.ts';
import { Checkpoint } from '../../src/campaign/checkpoint.ts';
import { exhaust } from '../../src/campaign/exhaust.ts';
import { describeExtent, exhaustSentences } from '../../src/render/text/conclusion.ts';
import { counted } from '../../src/support/text.ts';
import { type CampaignOptions, withCampaign } from '../campaign.ts';
import { conclude, exhaustEnding, withVerdictOptions } from '../conclude.ts';
import { command, seconds, seedNumber, wholeNumber } from '../options/arguments.ts';
import { withSubjectOptions } from '../options/method.ts';
import { describeCampaign, withSpreadOptions } from '../options/spread.ts';
import { tell } from '../terminal.ts';

interface Options extends Omit<CampaignOptions, 'maxCost'>, Extent {
  readonly seed: number;
  readonly time?: number;
  readonly checkpoint?: string;
}

export const exhaustCommand = command(
  'exhaust',
  'try the laws on every small instance, once for each isomorphism class',
)
  .argument('[LAW...]', 'the laws to try (default: all that take a plain instance)')
  .option('--vertices <N>', 'connected simple graphs on 2 to N vertices', wholeNumber(2, MOST_VERTICES), 4)
  .option('--max-cost <C>', 'costs from 1 to C', wholeNumber(1, 1_000_000), 2)
  .option('--pairs <K>', '1 to K distinct pairs', wholeNumber(1), 2)
  .option('--time <SECONDS>', 'stop after this long; the same command goes on', seconds)
  .option('--seed <N>', 'the seed for the laws’ other inputs', seedNumber, 0)
  .option(
    '--checkpoint <FILE>',
    'keep the progress here (default: in .moatcheck/, unless your own code is tested)',
  )
  .action((ids: string[], options: Options) =>
    withCampaign(options, ids, async (campaign) => {
      const { vertices, maxCost, pairs, seed, shard } = options;
      const extent = { vertices, maxCost, pairs };
      const total = countInstances(extent);
      tell(
        `${counted(total, 'instance')}: ${describeExtent(extent)}${shard ? `. This is shard ${shard.index} of ${shard.count}` : ''}.`,
      );

      const job = { command: 'exhaust', seed, extent, ...describeCampaign(campaign) } as const;
      const identity = JSON.stringify({ job, shard });
      // Progress holds only for the code that made it. Ours is known by its build, but a user's may have changed unseen.
      const ownCode = campaign.setting.subject.method.origin !== 'built-in' || options.laws !== undefined;
      const key = createHash('sha256')
        .update(`${identity}${statSync(import.meta.filename).mtimeMs}`)
        .digest('hex');
      const file =
        options.checkpoint ?? (ownCode ? undefined : join('.moatcheck', `exhaust-${key.slice(0, 16)}.json`));
      const checkpoint = file === undefined ? undefined : new Checkpoint(file, identity, tell);

      const plan = {
        families: enumerateFamilies(extent),
        total,
        seed,
        seconds: options.time,
        shard,
        checkpoint,
      };
      const { parts, instances } = await exhaust(campaign, plan);
      const sentences = shard ? [] : exhaustSentences(parts, extent, job.method);
      conclude({ seed, parts, job, ...exhaustEnding(instances, sentences) }, options);
    }),
  );

withVerdictOptions(withSpreadOptions(withSubjectOptions(exhaustCommand)));
