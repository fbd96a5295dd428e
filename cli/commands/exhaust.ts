import { countInstances, enumerateFamilies } from '../../arbitraries/enumerate/enumeration.ts';
import { MOST_VERTICES } from '../../arbitraries/enumerate/small-graphs.ts';
import { counted } from '../../src/core/support/text.ts';
import { describeJob } from '../../src/jobs/campaign.ts';
import { exhaust } from '../../src/jobs/exhaust/exhaust.ts';
import { coversInputs } from '../../src/jobs/exhaust/tasks.ts';
import { requireFewPairs } from '../../src/law/method/method.ts';
import type { Extent } from '../../src/law/results/description.ts';
import { runJob } from '../../src/run/runner.ts';
import { describeExtent, exhaustSentences } from '../../src/view/text/conclusion.ts';
import type { CommandSpec } from '../command.ts';
import { addVerdictOptions, conclude } from '../conclude.ts';
import { seedNumber, wholeNumber } from '../options/arguments.ts';
import { addSubjectOptions } from '../options/method-options.ts';
import { addResumeOptions, describeShard, spreadOf } from '../options/spread.ts';
import { type CampaignOptions, isBuiltIn, withCampaign } from '../with-campaign.ts';

interface Options extends Omit<CampaignOptions, 'maxCost'>, Extent {
  readonly seed: number;
}

export const spec: CommandSpec<Options> = {
  description: 'try the laws on every small instance, once for each isomorphism class',
  example: 'exhaust cross-monotonic --vertices 5 --max-cost 2 --pairs 2',
  declare(command) {
    command
      .argument('[LAW...]', 'the laws to try (default: all that take a plain instance)')
      .option(
        '--vertices <N>',
        'connected simple graphs on 2 to N vertices',
        wholeNumber(2, MOST_VERTICES),
        4,
      )
      .option('--max-cost <C>', 'costs from 1 to C', wholeNumber(1, 1_000_000), 2)
      .option('--pairs <K>', '1 to K distinct pairs', wholeNumber(1), 2)
      .option('--seed <N>', 'the seed for the laws’ other inputs', seedNumber, 0);
    addSubjectOptions(command);
    addResumeOptions(command);
    addVerdictOptions(command);
  },
  // Here the largest cost belongs to the extent, and not to the method's terms.
  run: (ids, { maxCost, ...options }, session) =>
    withCampaign(session, options, ids, async (campaign) => {
      const { vertices, pairs, seed, shard } = options;
      requireFewPairs(campaign.options.subject, pairs, 'the scope');
      const { tell } = session.reporter;
      const extent = { vertices, maxCost, pairs };
      const job = describeJob('exhaust', seed, { extent }, campaign);
      if (campaign.laws.every((law) => !law.hasInputs || coversInputs(law)))
        session.noteIdle(['--seed'], 'none of these laws draws anything');
      if (vertices === MOST_VERTICES)
        tell(`Listing the graphs on ${vertices} vertices, to count the instances.`);
      const total = countInstances(extent);
      tell(`${counted(total, 'instance')}: ${describeExtent(extent)}.${describeShard(shard)}`);
      const { parts, instances } = await runJob(
        campaign.runner,
        exhaust(campaign, {
          extent,
          families: () => enumerateFamilies(extent),
          total: total / BigInt(shard?.count ?? 1),
          seed,
        }),
        spreadOf(session, options, job, {
          allLaws: !campaign.named,
          isKeptUnasked: isBuiltIn(campaign, options),
        }),
      );
      const sentences = shard ? [] : exhaustSentences(parts, extent, job.method);
      return conclude(
        { seed, parts, job, problems: campaign.problems, extra: { instances }, sentences },
        options,
        session,
      );
    }),
};
