import { shapesIn } from '../../arbitraries/enumerate/shapes-in-scope.ts';
import { InputError } from '../../src/core/support/errors.ts';
import { digestsOf } from '../../src/io/digest.ts';
import { describeJob } from '../../src/jobs/campaign.ts';
import { proveOnEveryGraph } from '../../src/jobs/every-graph/prove-laws.ts';
import { prove, type Proved } from '../../src/jobs/prove/prove.ts';
import { cellsIn } from '../../src/law/results/law-progress.ts';
import { pairsIn } from '../../src/law/results/scope.ts';
import { settingOf } from '../../src/prove/every-graph/setting.ts';
import { runJob } from '../../src/run/runner.ts';
import { describeEveryGraph, describeScope, proofSentences } from '../../src/view/text/conclusion.ts';
import type { CommandSpec } from '../command.ts';
import { addVerdictOptions, conclude } from '../conclude.ts';
import { seedNumber, wholeNumber } from '../options/arguments.ts';
import { addSubjectOptions, maxCostOption } from '../options/method-options.ts';
import { addReadOptions } from '../options/read.ts';
import {
  addScopeOptions,
  everyGraphFrom,
  SCOPE_REFUSALS,
  scopeFrom,
  type ScopeOptions,
} from '../options/scope-options.ts';
import { addResumeOptions, describeShard, spreadOf } from '../options/spread.ts';
import { howToCheck } from '../places.ts';
import { type CampaignOptions, isBuiltIn, withCampaign } from '../with-campaign.ts';

interface Options extends CampaignOptions, ScopeOptions {
  readonly seed: number;
  readonly certificate?: string;
}

export const spec: CommandSpec<Options> = {
  description: 'prove or refute the laws for all real costs, on every small graph, on one, or on all',
  example: "prove --claim 'optimum <= 4/3 * totalShare' --every-graph --pairs 2",
  declare(command) {
    command
      .argument('[LAW...]', 'the laws to prove (default: all that take a plain instance)')
      .option('--pairs <K>', '1 to K distinct pairs (default: 2)', wholeNumber(1))
      .option('--vertices <N>', 'connected simple graphs on 2 to N vertices (default: 4)', wholeNumber(2))
      .option('--certificate <FILE>', 'write the proof of the proved laws to this file, for audit');
    addScopeOptions(command);
    addSubjectOptions(command);
    command.addOption(maxCostOption().helpGroup('Instances:'));
    addResumeOptions(command);
    command.option('--seed <N>', 'a number that shards and checkpoints must agree on', seedNumber, 0);
    addVerdictOptions(command);
    addReadOptions(command);
  },
  refusals: SCOPE_REFUSALS,
  async run(ids, given, session) {
    const { seed, shard, certificate: path } = given;
    const { reporter } = session;
    if (path === '-')
      throw new InputError('--certificate needs the name of a file: standard output has the verdicts');
    const scope = given.everyGraph ? everyGraphFrom(given) : await scopeFrom(given, reporter);
    const options = {
      ...given,
      pairs: pairsIn(scope),
      inProcess: !given.everyGraph,
    };
    session.noteIdle(['--seed'], 'a proof draws nothing');
    return withCampaign(session, options, ids, async (campaign) => {
      const own = 'everyGraph' in scope ? { scope } : { scope, certificate: path !== undefined };
      const job = describeJob('prove', seed, own, campaign);
      const spread = () =>
        spreadOf(session, options, job, {
          allLaws: !campaign.named,
          isKeptUnasked: isBuiltIn(campaign, options),
        });
      let proved: Proved & { graphs?: number };
      if ('everyGraph' in scope) {
        const plan = { setting: settingOf(campaign.options.subject, scope.pairs), certificate: path };
        reporter.tell(
          `Covering the distances on ${describeEveryGraph(scope, job.method)}.${describeShard(shard)}`,
        );
        proved = await runJob(campaign.runner, proveOnEveryGraph(campaign, plan), spread());
      } else {
        // The files may be edited while the proof runs, so their digests are taken first.
        const certificate =
          path === undefined ? path : { path, digests: digestsOf(campaign.laws, job.method, options) };
        const proof = prove(campaign, {
          scope,
          shapes: () => shapesIn(scope),
          certificate,
          graphFile: given.graph,
        });
        reporter.tell(`Covering the real costs on ${describeScope(scope)}.${describeShard(shard)}`);
        proved = await runJob(campaign.runner, proof, spread());
      }
      const { parts, graphs, certificate, problem } = proved;
      if (path !== undefined && !certificate && !problem)
        reporter.warn(`${path} was not written, since no law was proved`);
      const conclusion = {
        seed,
        parts,
        job,
        problems: [...campaign.problems, problem],
        extra: { graphs, cells: cellsIn(parts), certificate },
        sentences: shard ? [] : proofSentences(parts, scope, job.method),
        closing: given.everyGraph && !shard ? howToCheck(certificate) : [],
      };
      return conclude(conclusion, options, session);
    });
  },
};
