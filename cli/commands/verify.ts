import { printable } from '../../src/core/support/text.ts';
import { invocation } from '../../src/io/invocation.ts';
import { readStore } from '../../src/io/store.ts';
import { type Campaign, describeJob } from '../../src/jobs/campaign.ts';
import { verify } from '../../src/jobs/verify/verify.ts';
import { claimOf } from '../../src/law/analysis/claim.ts';
import { describeMethod } from '../../src/law/counterexample/to-counterexample.ts';
import { domainFor, idleCaps } from '../../src/law/law.ts';
import { isKls } from '../../src/law/method/method.ts';
import type { LawProgress } from '../../src/law/results/law-progress.ts';
import { resultOf } from '../../src/law/results/verdict.ts';
import { runJob } from '../../src/run/runner.ts';
import { commandsToPress } from '../../src/view/text/commands.ts';
import { indented } from '../../src/view/text/table.ts';
import type { CommandSpec } from '../command.ts';
import { addVerdictOptions, conclude } from '../conclude.ts';
import { freshSeed, seconds, seedNumber, wholeNumber } from '../options/arguments.ts';
import { addSubjectOptions, maxCostOption } from '../options/method-options.ts';
import { addSpreadOptions } from '../options/spread.ts';
import { type CampaignOptions, withCampaign } from '../with-campaign.ts';

interface Options extends CampaignOptions {
  readonly runs?: number;
  readonly seed?: number;
  readonly replay: boolean;
  readonly vertices?: number;
  readonly pairs?: number;
}

export const spec: CommandSpec<Options> = {
  description:
    'replay the saved counterexamples, then try the laws on random instances; shrink and save what fails',
  example: 'verify cross-monotonic --method mine.ts --runs 200',
  declare(command) {
    command
      .argument('[LAW...]', 'the laws to try (default: all that apply)')
      .option('--runs <N>', 'instances for each law (default: the law’s own number)', wholeNumber(1))
      .option('--time <SECONDS>', 'the time for all laws together', seconds)
      .option('--seed <N>', 'the seed (default: a fresh one)', seedNumber);
    addSubjectOptions(command);
    command
      .optionsGroup('Instances:')
      .option('--no-replay', 'do not replay the store first')
      .option('--vertices <N>', 'draw at most this many vertices', wholeNumber(2))
      .option('--pairs <K>', 'draw at most this many pairs', wholeNumber(1))
      .addOption(maxCostOption());
    addSpreadOptions(command);
    addVerdictOptions(command);
  },
  run: (ids, options, session) =>
    withCampaign(session, options, ids, async (campaign) => {
      // Shards must agree on a seed, so they do not draw one.
      const { shard, seed = shard ? 0 : freshSeed(), runs, time, timeout, replay, vertices, pairs } = options;
      const { stored, unreadable } = readStore(campaign.store);
      const caps = { vertices, pairs };
      if (campaign.laws.every(({ cases }) => cases.form === 'family'))
        session.noteIdle(
          ['--vertices', '--pairs', '--seed'],
          'these laws are about fixed families of instances',
        );
      for (const { measure, reason } of idleCaps(campaign.laws, caps))
        session.noteIdle([`--${measure}`], reason);
      const plan = { seed, runs, timeout, caps, stored, replay };
      const parts = await runJob(campaign.runner, verify(campaign, plan), { seconds: time, shard });
      const strangers = stored.filter(
        ({ counterexample }) => !campaign.known.some(({ id }) => id === counterexample.law),
      );
      const conclusion = {
        seed,
        parts,
        job: describeJob('verify', seed, { runs, time, ...caps, replay }, campaign),
        unreadable: replay ? unreadable : [],
        problems: campaign.problems,
        skippedFiles:
          replay && ids.length === 0 ? strangers.map(({ file }) => `${file}: its law is not known`) : [],
        tightest: time !== undefined,
        closing: [...pressingAdvice(campaign, parts, options), `Seed ${seed}.`],
      };
      return conclude(conclusion, options, session);
    }),
};

/** The paper's theorems on KLS are known to be tight, so they get no advice. */
function pressingAdvice(
  { laws, options: { subject } }: Campaign,
  parts: readonly LawProgress[],
  options: Options,
): string[] {
  return parts.flatMap((part) => {
    const law = laws.find(({ id }) => id === part.id);
    if (!law || (law.status === 'theorem' && law.scope !== 'user' && isKls(subject.method))) return [];
    const run = { ...options, program: invocation(), domain: domainFor(law, subject) };
    const commands = commandsToPress(resultOf(part), describeMethod(subject), run).map(printable);
    if (commands.length === 0) return [];
    return `${printable(claimOf(law.id, part.statement) ?? law.id)} held with little slack. To press on it:\n${indented(commands.join('\n'))}`;
  });
}
