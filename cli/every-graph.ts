import { instanceSource } from '../properties/law-builders.ts';
import type { Instance } from '../src/core/instance/instance.ts';
import { Deadline } from '../src/core/support/deadline.ts';
import { printable } from '../src/core/support/text.ts';
import { parseInstance } from '../src/formats/json-instance.ts';
import type { Campaign } from '../src/jobs/campaign.ts';
import type { ClaimsPlan } from '../src/jobs/every-graph/prove-claims.ts';
import { proveOnEveryGraph } from '../src/jobs/every-graph/prove-laws.ts';
import { BOUND_ID, supremumOnEveryGraph } from '../src/jobs/every-graph/supremum-on-every-graph.ts';
import { cellsIn } from '../src/jobs/prove.ts';
import { describeJob, type Job } from '../src/law/results/description.ts';
import { INFINITY, type LowerBound, Quotient } from '../src/prove/every-graph/quotient.ts';
import { type EveryGraph, settingOf } from '../src/prove/every-graph/setting.ts';
import { describeEveryGraph, describeMethodIn, proofSentences } from '../src/view/text/conclusion.ts';
import { checkerCommand } from '../src/view/text/places.ts';
import { conclude, endingWith } from './conclude.ts';
import { batchRunFor, type BatchOptions } from './options/batch.ts';
import type { ScopeOptions } from './options/scope-options.ts';
import { printSupremum } from './print-supremum.ts';
import { print, tell, warn } from './terminal.ts';
import { type CampaignOptions, withCampaign } from './with-campaign.ts';

type Options = CampaignOptions &
  Omit<BatchOptions, 'seed'> &
  ScopeOptions & { readonly certificate?: string };

const scopeOf = ({ pairs = 2 }: Options): EveryGraph => ({ everyGraph: true, pairs });

const howToCheck = (certificate: string | undefined) =>
  certificate === undefined
    ? []
    : [printable(`Check the certificate with: ${checkerCommand(certificate, '.')}`)];

function planFor(job: Job, { pairs }: EveryGraph, campaign: Campaign, options: Options): ClaimsPlan {
  const setting = settingOf(campaign.options.subject, pairs);
  return {
    ...batchRunFor(job, campaign, { ...options, seed: 0 }),
    setting,
    certificate: options.certificate,
  };
}

/** `prove --every-graph`. */
export function proveEveryGraph(ids: readonly string[], options: Options): Promise<void> {
  const scope = scopeOf(options);
  const { shard, certificate } = options;
  return withCampaign(options, ids, async (campaign) => {
    const job = describeJob('prove', 0, { scope }, campaign);
    const plan = planFor(job, scope, campaign, options);
    const whose = shard ? `. This is shard ${shard.index} of ${shard.count}` : '';
    tell(`Covering the distances on ${describeEveryGraph(scope, job.method)}${whose}.`);
    const { parts, problems } = await proveOnEveryGraph(campaign, plan);
    const isProved = parts.some((part) => !part.unfinished && part.everyGraph?.checked.length);
    if (certificate !== undefined && !isProved)
      warn(`${certificate} was not written, since no law was proved`);
    const written = isProved && !shard && problems.length === 0 ? certificate : undefined;
    const { closing = [], extra } = endingWith(
      { cells: cellsIn(parts), certificate: written },
      shard ? [] : proofSentences(parts, scope, job.method),
    );
    conclude(
      { seed: 0, parts, job, problems, extra, closing: [...closing, ...howToCheck(written)] },
      options,
    );
  });
}

/** `maximize --exact --every-graph`. */
export function maximizeOnEveryGraph(expression: string, options: Options): Promise<void> {
  const scope = scopeOf(options);
  return withCampaign(options, undefined, async (campaign) => {
    const job = { ...describeJob('prove', 0, { scope, expression }, campaign), laws: [BOUND_ID] };
    const plan = planFor(job, scope, campaign, options);
    const { best, cells, doubt, problems } = await supremumOnEveryGraph(campaign, expression, plan);
    const { value, attained } = best;
    const instance = await simplified(
      best,
      new Quotient(expression, plan.setting, campaign.options),
      campaign,
    );
    const method = describeMethodIn([expression], job.method);
    const where = `${method}on ${describeEveryGraph(scope, job.method)}, over all non-negative real costs`;
    const isProved = doubt === undefined && value !== INFINITY;
    if (options.certificate !== undefined && !isProved)
      warn(`${options.certificate} was not written, since no upper bound was proved`);
    const certificate = isProved && problems.length === 0 ? options.certificate : undefined;
    const extra = { method: job.method, scope, certificate };
    printSupremum({ expression, value, attained, instance, doubt, where, cells, extra }, options);
    if (!options.json) howToCheck(certificate).forEach(print);
    problems.forEach(warn);
    if (problems.length > 0) process.exitCode = 2;
  });
}

const SHRINKING_SECONDS = 1;

/** A witness starts as a complete graph. It is shrunk for as long as it keeps the value. */
async function simplified(best: LowerBound, quotient: Quotient, { options }: Campaign): Promise<Instance> {
  let smallest = parseInstance(best.instance);
  const deadline = Deadline.in(SHRINKING_SECONDS);
  const take = async (instance: Instance) => {
    const isAsGood = String(await quotient.valueOn(instance)) === best.value;
    if (isAsGood) smallest = instance;
    return isAsGood;
  };
  if (best.attained) await instanceSource({}).shrink(smallest, options.subject, take, () => !deadline.passed);
  return smallest;
}
