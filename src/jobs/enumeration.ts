import type { LawProgress } from '../law/results/law-progress.ts';
import { hasEnded, type Tally } from '../law/results/tally.ts';
import type { Run } from '../run/job.ts';
import type { Campaign } from './campaign.ts';
import { settleFailures, type Settling, withMethodFailures } from './findings/findings.ts';

// What the jobs share that go through a whole scope in order: `exhaust`, and the two kinds of proof.

/** A law is dropped at its first violation. */
export const isOpen = ({ skipped, tally }: LawProgress) => !skipped && !hasEnded(tally);

/** A violation stands even in a batch that was cut short, or that came after one. */
export function keepFailures({ tally }: LawProgress, { failure, error, methodFailure }: Tally): void {
  tally.failure ??= failure;
  tally.error ??= error;
  tally.methodFailure ??= methodFailure;
}

/** The laws as they are to be judged. Being unfinished is a fact about this run, and stays out of the job's state. */
export async function finishLaws(
  campaign: Campaign,
  run: Run,
  laws: readonly LawProgress[],
  settling: Settling,
  reasonUnfinished: (part: LawProgress) => string | undefined,
): Promise<LawProgress[]> {
  await settleFailures(campaign, run, laws, settling);
  const parts = laws.map((part) => ({ ...part, unfinished: part.unfinished ?? reasonUnfinished(part) }));
  return withMethodFailures(campaign, run, parts, settling);
}
