import { shapesIn } from '../arbitraries/enumerate/shapes-in-scope.ts';
import { supremum } from '../src/jobs/supremum.ts';
import { describeJob } from '../src/law/results/description.ts';
import {
  describeCosts,
  describeScope,
  describeTerms,
  describeWriting,
  DETERMINISM,
} from '../src/view/text/conclusion.ts';
import { loadExpression } from './load-expression.ts';
import { type BatchOptions, batchRunFor } from './options/batch.ts';
import { scopeFrom, type ScopeOptions } from './options/scope-options.ts';
import { printSupremum } from './print-supremum.ts';
import { type CampaignOptions, withCampaign } from './with-campaign.ts';

/** `maximize --exact` on small graphs. */
export async function maximizeExactly(
  text: string,
  given: CampaignOptions & Omit<BatchOptions, 'seed'> & ScopeOptions,
): Promise<void> {
  const scope = await scopeFrom(given);
  const options = { ...given, seed: 0, expression: text, inProcess: true };
  return withCampaign(options, undefined, async (campaign) => {
    const expression = await loadExpression(text);
    const job = { ...describeJob('maximize', 0, { scope }, campaign), laws: [text] };
    const batchRun = batchRunFor(job, campaign, options);
    const found = await supremum(campaign, { ...batchRun, text, expression, shapes: shapesIn(scope) });
    const condition = expression.isOwn
      ? 'that meet the quantity’s own `assume`'
      : 'wherever the players that it names exist';
    const assumed = found.assumed ? ` ${condition}` : '';
    const where = `${describeTerms(job.method, {}, found.usedMethod)}on ${describeScope(scope)}, over ${describeCosts(job.method)}${assumed}`;
    const ending = `${found.ownCode ? DETERMINISM : ''}. ${describeWriting(scope, found.varied)}`;
    printSupremum({ ...found, expression: text, value: String(found.value), where, ending }, options);
  });
}
