import { NotApplicable } from '../../core/support/errors.ts';
import { parseClaim } from '../../law/analysis/claim.ts';
import { type Law, statementFor } from '../../law/law.ts';
import type { LawProgress } from '../../law/results/law-progress.ts';
import { goalsOf, ON_SMALL_GRAPHS, type Setting } from '../../prove/every-graph/setting.ts';
import { type Campaign, startProgress } from '../campaign.ts';
import { type ClaimsPlan, type ClaimsResult, proveClaims } from './prove-claims.ts';

/** Proves or refutes the laws that are linear claims, on every graph. The others are skipped. */
export function proveOnEveryGraph(campaign: Campaign, plan: ClaimsPlan): Promise<ClaimsResult> {
  const fresh = campaign.laws.map((law): LawProgress => {
    const part = startProgress(law, campaign);
    const claims = law.claims?.(plan.setting.pairs, campaign.options.subject);
    const skipped = part.skipped ?? reasonOutOfReach(law, claims, plan.setting);
    const statement = statementFor(law, campaign.options.subject);
    return {
      ...part,
      proving: true,
      skipped,
      statement,
      everyGraph: skipped ? undefined : { claims: [...(claims ?? [])], checked: [] },
    };
  });
  return proveClaims(campaign, fresh, plan);
}

function reasonOutOfReach(
  law: Law,
  claims: readonly string[] | undefined,
  setting: Setting,
): string | undefined {
  if (!claims) {
    const cause =
      law.scope === 'user'
        ? 'a user’s code may depend on more than the terminals’ distances, and --claim states a law that does not'
        : 'it is no linear claim about quantities that the terminals’ distances bound';
    return `${cause}; ${ON_SMALL_GRAPHS}`;
  }
  if (claims.length === 0 || claims.some((claim) => parseClaim(claim).pairsNamed > setting.pairs))
    return `it speaks of more players than --pairs ${setting.pairs} gives`;
  try {
    goalsOf(claims, setting);
    return undefined;
  } catch (error) {
    if (error instanceof NotApplicable) return `${error.message}; ${ON_SMALL_GRAPHS}`;
    throw error;
  }
}
