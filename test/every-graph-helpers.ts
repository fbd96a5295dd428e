import { localCampaign } from '../api/local-campaign.ts';
import { claimLaw } from '../properties/claim-law.ts';
import { chooseLaws } from '../src/jobs/campaign.ts';
import { proveOnEveryGraph } from '../src/jobs/every-graph/prove-laws.ts';
import { supremumOnEveryGraph } from '../src/jobs/every-graph/supremum.ts';
import { DEFAULT_OPTIONS } from '../src/law/analysis/analysis.ts';
import { KLS } from '../src/law/method/built-in.ts';
import { underTest } from '../src/law/method/method.ts';
import { resultOf } from '../src/law/results/verdict.ts';
import { settingOf } from '../src/prove/every-graph/setting.ts';
import { runJob } from '../src/run/runner.ts';
import { scratch } from './helpers.ts';

/** A campaign for laws or the texts of claims, and its plan. */
export function onEveryGraph(given, { pairs = 2, domain = [], method = KLS } = {}) {
  const laws = given.map((law) => (typeof law === 'string' ? claimLaw(law) : law));
  const subject = underTest(method, { domain });
  const choice = chooseLaws(
    laws,
    laws.map(({ id }) => id),
    true,
  );
  const campaign = localCampaign(
    choice,
    { ...DEFAULT_OPTIONS, subject },
    { store: scratch(), saveAll: true },
  );
  return { campaign, plan: { setting: settingOf(subject, pairs) } };
}

export async function proveEverywhere(law, scope, more = {}, spread = {}) {
  const { campaign, plan } = onEveryGraph([law], scope);
  return resultOf(
    (await runJob(campaign.runner, proveOnEveryGraph(campaign, { ...plan, ...more }), spread)).parts[0],
  );
}

export async function supremumOf(expression, scope) {
  const { campaign, plan } = onEveryGraph([], scope);
  return runJob(campaign.runner, await supremumOnEveryGraph(campaign.options, expression, plan));
}
