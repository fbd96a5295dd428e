import { Deadline } from '../../src/core/support/deadline.ts';
import { printable } from '../../src/core/support/text.ts';
import { readStore } from '../../src/io/store.ts';
import type { Campaign } from '../../src/jobs/campaign.ts';
import { verify } from '../../src/jobs/verify.ts';
import { claimOf } from '../../src/law/analysis/claim.ts';
import { describeMethod } from '../../src/law/counterexample/to-counterexample.ts';
import { domainFor } from '../../src/law/law.ts';
import { isKls } from '../../src/law/method/method.ts';
import { describeJob } from '../../src/law/results/description.ts';
import type { LawProgress } from '../../src/law/results/law-progress.ts';
import { resultOf } from '../../src/law/results/verdict.ts';
import { commandsToPress } from '../../src/view/text/commands.ts';
import { indented } from '../../src/view/text/table.ts';
import { conclude, withVerdictOptions } from '../conclude.ts';
import { command, freshSeed, seconds, seedNumber, wholeNumber } from '../options/arguments.ts';
import { maxCostOption, withSubjectOptions } from '../options/method-options.ts';
import { withSpreadOptions } from '../options/spread.ts';
import { limitsForLaws } from '../watch.ts';
import { type CampaignOptions, runsOwnCode, withCampaign } from '../with-campaign.ts';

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
    withCampaign(
      { ...options, addsReference: true },
      ids,
      async (campaign) => {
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
            closing: [...pressingAdvice(campaign, parts, options), `Seed ${seed}.`],
          },
          options,
        );
      },
      runsOwnCode(options) ? { ...limitsForLaws(options), end: Deadline.in(options.time).at } : undefined,
    ),
  );

withVerdictOptions(withSpreadOptions(withSubjectOptions(verifyCommand)));

/** The paper's theorems on KLS are known to be tight, so they get no advice. */
function pressingAdvice(
  { laws, options: { subject } }: Campaign,
  parts: readonly LawProgress[],
  options: Options,
): string[] {
  return parts.flatMap((part) => {
    const law = laws.find(({ id }) => id === part.id);
    if (!law || (law.status === 'theorem' && law.scope !== 'user' && isKls(subject.method))) return [];
    const run = { ...options, domain: domainFor(law, subject) };
    const commands = commandsToPress(resultOf(part), describeMethod(subject), run).map(printable);
    if (commands.length === 0) return [];
    return `${printable(claimOf(law.id, part.statement) ?? law.id)} held with little slack. To press on it:\n${indented(commands.join('\n'))}`;
  });
}
