import { Rational } from '../src/core/exact/rational.ts';
import { Instance } from '../src/core/instance/instance.ts';
import { type Campaign, startProgress } from '../src/jobs/campaign.ts';
import { startProof } from '../src/jobs/prove/prove.ts';
import { Analysis } from '../src/law/analysis/analysis.ts';
import type { Law } from '../src/law/law.ts';
import type { AnyScope } from '../src/law/results/scope.ts';
import { trialsOn } from '../src/law/trial.ts';

/** The laws of a campaign, less those that it could only skip. */
export async function applicableLaws(campaign: Campaign, scope: AnyScope | undefined): Promise<Law[]> {
  const start = scope ? startProof : startProgress;
  const isInReach = (law: Law) => !scope || !('everyGraph' in scope) || law.claims !== undefined;
  const suited = campaign.laws.filter((law) => !start(law, campaign).skipped && isInReach(law));

  // Only an answer shows whether a method gives shares, a forest or both. One edge lies in every domain.
  const edge = Instance.from({ edges: [['a', 'b', Rational.ONE]], pairs: [['a', 'b']] });
  const analysis = new Analysis(edge, campaign.options);
  const applicable: Law[] = [];
  for (const law of suited) {
    const trials = law.scope === 'method' ? await trialsOn(law, analysis, 0, 1) : [];
    if (analysis.usage.failure) return suited;
    const lacksPart = trials.some(
      ([, trial]) => trial.result === 'skipped' && trial.reason.startsWith('the method gives no'),
    );
    if (!lacksPart) applicable.push(law);
  }
  return applicable;
}
