import { claimLaw } from '../properties/claim-law.ts';
import { Deadline } from '../src/core/support/deadline.ts';
import { chooseLaws, openCampaign } from '../src/jobs/campaign.ts';
import { proveOnEveryGraph } from '../src/jobs/every-graph/prove-laws.ts';
import { supremumOnEveryGraph } from '../src/jobs/every-graph/supremum-on-every-graph.ts';
import { DEFAULT_OPTIONS } from '../src/law/analysis/analysis.ts';
import { KLS } from '../src/law/method/built-in.ts';
import { underTest } from '../src/law/method/method.ts';
import { resultOf } from '../src/law/results/verdict.ts';
import { settingOf } from '../src/prove/every-graph/setting.ts';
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
  const campaign = openCampaign(choice, { ...DEFAULT_OPTIONS, subject }, { store: scratch(), saveAll: true });
  return { campaign, plan: { setting: settingOf(subject, pairs), deadline: Deadline.never } };
}

export async function proveEverywhere(law, scope, more = {}) {
  const { campaign, plan } = onEveryGraph([law], scope);
  return resultOf((await proveOnEveryGraph(campaign, { ...plan, ...more })).parts[0]);
}

export function supremumOf(expression, scope) {
  const { campaign, plan } = onEveryGraph([], scope);
  return supremumOnEveryGraph(campaign, expression, plan);
}
