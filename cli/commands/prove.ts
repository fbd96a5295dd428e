import { shapesIn } from '../../arbitraries/enumerate/shapes-in-scope.ts';
import { InputError } from '../../src/core/support/errors.ts';
import { digestsOf } from '../../src/io/digest.ts';
import type { Ending } from '../../src/jobs/batches.ts';
import { CertificateDraft } from '../../src/jobs/certificate-draft.ts';
import { cellsIn, prove, requireProvable } from '../../src/jobs/prove.ts';
import { claimOf } from '../../src/law/analysis/claim.ts';
import { describeJob } from '../../src/law/results/description.ts';
import type { LawProgress } from '../../src/law/results/law-progress.ts';
import { resultOf } from '../../src/law/results/verdict.ts';
import { describeScope, proofSentences } from '../../src/view/text/conclusion.ts';
import { conclude, endingWith } from '../conclude.ts';
import { command, wholeNumber } from '../options/arguments.ts';
import { batchRunFor, type BatchOptions, withBatchOptions } from '../options/batch.ts';
import { maxCostOption } from '../options/method-options.ts';
import { withReadOptions } from '../options/read.ts';
import { scopeFrom, type ScopeOptions, withScopeOptions } from '../options/scope-options.ts';
import { tell, warn } from '../terminal.ts';
import { type CampaignOptions, withCampaign } from '../with-campaign.ts';

interface Options extends CampaignOptions, BatchOptions, ScopeOptions {
  readonly certificate?: string;
}

export const proveCommand = command(
  'prove',
  'prove or refute the laws for all real costs, on every small graph, on one, or on all',
)
  .argument('[LAW...]', 'the laws to prove (default: all that take a plain instance)')
  .option('--vertices <N>', 'connected simple graphs on 2 to N vertices (default: 4)', wholeNumber(2))
  .option('--pairs <K>', '1 to K distinct pairs (default: 2)', wholeNumber(1))
  .option('--certificate <FILE>', 'write the proof of the proved laws to this file, for audit')
  .addOption(maxCostOption())
  .action(async (ids: string[], options: Options) => {
    const { seed, shard, certificate: path } = options;
    if (path === '-')
      throw new InputError('--certificate needs the name of a file: standard output has the verdicts');
    if (options.everyGraph) return (await import('../every-graph.ts')).proveEveryGraph(ids, options);
    const scope = await scopeFrom(options);
    return withCampaign({ ...options, inProcess: true }, ids, async (campaign) => {
      requireProvable(campaign.options);
      const job = describeJob('prove', seed, { scope, certificate: path !== undefined }, campaign);
      tell(
        `Covering the real costs on ${describeScope(scope)}${shard ? `. This is shard ${shard.index} of ${shard.count}` : ''}.`,
      );
      // The files may be edited while the proof runs.
      const digests = digestsOf(campaign.laws, job.method, options);
      const batchRun = batchRunFor(job, campaign, options);
      const certificate = path === undefined ? undefined : new CertificateDraft(batchRun.checkpoint);
      const problems: string[] = [];
      let isWritten = false;
      const publish = (parts: readonly LawProgress[]): Ending => {
        const proved = parts.filter((part) => isProved(part, shard !== undefined));
        if (path === undefined || proved.length === 0) return 'done';
        const laws = proved.map(({ id }) => id);
        const claims = proved.flatMap(({ id, statement }) => claimOf(id, statement) ?? []);
        const header = { laws, ...(claims.length > 0 && { claims }), method: job.method, scope, digests };
        try {
          certificate?.publish(path, header);
          isWritten = true;
          return 'done';
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          problems.push(error.message);
          return 'not written';
        }
      };
      const plan = {
        ...batchRun,
        shapes: () => shapesIn(scope),
        certificate,
        publish: certificate && publish,
      };
      const { parts, instances: graphs } = await prove(campaign, plan).finally(() => certificate?.release());
      if (certificate && !isWritten && problems.length === 0)
        warn(`${path} was not written, since no law was proved`);
      const ending = endingWith(
        { graphs, cells: cellsIn(parts) },
        shard ? [] : proofSentences(parts, scope, job.method),
      );
      conclude({ seed, parts, job, problems, ...ending }, options);
    });
  });

withReadOptions(withBatchOptions(withScopeOptions(proveCommand)));

/** In a shard, a law may have had no cell to judge. */
function isProved(part: LawProgress, isShard: boolean): boolean {
  const { skipped, unfinished, tally } = part;
  if (resultOf(part).verdict === 'proved') return true;
  return (
    isShard &&
    !(
      skipped ??
      unfinished ??
      tally.failure ??
      tally.error ??
      tally.methodFailure ??
      tally.unjudged.inconclusive
    )
  );
}
