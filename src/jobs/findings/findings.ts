import type { Deadline } from '../../core/support/deadline.ts';
import { InputError } from '../../core/support/errors.ts';
import { clipped } from '../../core/support/text.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { parseReply } from '../../io/hosting/process-method.ts';
import { saveCounterexample } from '../../io/store.ts';
import { claimOf } from '../../law/analysis/claim.ts';
import type { Counterexample } from '../../law/counterexample/counterexample.ts';
import { toCounterexample } from '../../law/counterexample/to-counterexample.ts';
import type { Law } from '../../law/law.ts';
import { HANG } from '../../law/method/method.ts';
import { fails } from '../../law/outcome.ts';
import type { Found, LawProgress } from '../../law/results/law-progress.ts';
import { tallySchema } from '../../law/results/tally.ts';
import { Fault } from '../../run/fault.ts';
import type { Run, TaskLimits } from '../../run/job.ts';
import { lawIn } from '../../run/task.ts';
import { type Campaign, startProgress } from '../campaign.ts';
import { findRegion, shrink, type ShrinkInput, type Shrunk } from './tasks.ts';

/** Saves a counterexample. If that fails, the finding still stands, and is reported without a file. */
export function saveOrWarn(
  { store, reporter }: Pick<Campaign, 'store' | 'reporter'>,
  counterexample: Counterexample,
): string | undefined {
  try {
    return saveCounterexample(store, counterexample);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reporter.warn(`the counterexample to ${counterexample.law} was not saved: ${error.message}`);
    return undefined;
  }
}

/** Gives a finding its region. It is a task of its own, so that a law which spins on other costs loses only that. */
export async function addRegion(run: Run, found: Found, deadline = run.withGrace): Promise<void> {
  const { counterexample } = found;
  if (run.isInterrupted || deadline.passed) return;
  const region = await run.perform(findRegion, counterexample, { deadline });
  if (!(region instanceof Fault)) found.counterexample = { ...counterexample, region };
}

/** A false claim that ran unasked gets one line, which has no room for a region. */
export const isExplained = ({ id, status }: Law, { wanted }: Campaign) =>
  status !== 'false' || wanted.has(id);

/** How a job has its failures shrunk and saved. */
export interface Settling extends Pick<ShrinkInput, 'foundBy' | 'bounds'>, Omit<TaskLimits, 'activity'> {
  /** A hang is shrunk only until then, since its last call waits out the whole timeout. */
  readonly lastHang?: Deadline;
  /** Whether a false claim's counterexample is news, and so is saved unasked. */
  readonly isNews?: () => Promise<boolean>;
}

type Failed = Pick<ShrinkInput, 'failure' | 'confirmHang'> & Pick<Found, 'where' | 'runs'>;

/** The one way from a failure to a finding: announce it, shrink it, and save it unless it is no news. */
export async function settle(
  campaign: Campaign,
  run: Run,
  part: LawProgress,
  { foundBy, bounds, lastHang, isNews, ...limits }: Settling,
  { where, runs, ...failed }: Failed,
): Promise<void> {
  const law = lawIn(campaign, part.id);
  const { failure, confirmHang } = failed;
  const name = claimOf(law.id, law.statement) ?? law.id;
  if (isExplained(law, campaign) && !(confirmHang && failure.kind === HANG))
    campaign.reporter.tell(
      `${name} fails: ${clipped(failure.explanation, 200)}. Shrinking the counterexample.`,
    );
  const input = { law: law.id, ...failed, foundBy, bounds, secondsForHangs: lastHang?.secondsLeft };
  const activity = `shrinking a counterexample to ${name}`;
  const result = await run.perform(shrink, input, { overtime: 2, ...limits, activity });
  const shrunk = result instanceof Fault ? await smallestBefore(result, law, input, campaign) : result;
  if (!shrunk) return;
  if ('flaky' in shrunk) {
    part.unfinished = shrunk.flaky;
    return;
  }
  const saved = law.status !== 'false' || campaign.saveAll || (await isNews?.());
  const found: Found = { where, run: failure.run, runs, ...shrunk };
  if (saved || isExplained(law, campaign)) await addRegion(run, found, limits.deadline);
  part.found = { ...found, file: saved ? saveOrWarn(campaign, found.counterexample) : undefined };
}

/** The law spun on some smaller instance, or the time ran out. The best one up to there stands. */
async function smallestBefore(
  fault: Fault,
  law: Law,
  { failure, foundBy }: ShrinkInput,
  { options }: Campaign,
): Promise<Shrunk> {
  const { instance, inputs, kind, explanation } =
    tallySchema.shape.failure.safeParse(parseReply(fault.smallest)).data ?? failure;
  const finding = { instance: parseInstance(instance), inputs, violation: fails(kind, explanation, []) };
  const provenance = { ...foundBy, shrinking: 'cut short' as const };
  return { counterexample: await toCounterexample(law, finding, options.subject, provenance) };
}

/** Settles each law's own first violation, unless that has been done. */
export async function settleFailures(
  campaign: Campaign,
  run: Run,
  parts: readonly LawProgress[],
  settling: Settling,
): Promise<void> {
  for (const part of parts) {
    const { failure, runs } = part.tally;
    if (failure && !part.found && !part.unfinished)
      await settle(campaign, run, part, settling, { failure, runs, where: 'run' });
  }
}

/**
 * A law only discards an instance on which the method fails. Each such failure goes to the law that answers for it,
 * which joins the results if it was not asked for.
 */
export async function withMethodFailures(
  campaign: Campaign,
  run: Run,
  given: readonly LawProgress[],
  settling: Settling,
): Promise<LawProgress[]> {
  const parts = [...given];
  for (const { tally } of given) {
    const { methodFailure: failure } = tally;
    // Runs after a law's first violation depend on the scheduling, so they do not count.
    if (!failure || failure.run > (tally.failure?.run ?? Infinity)) continue;
    const law = campaign.known.find(({ answersFor }) => answersFor?.(failure.kind));
    if (!law) continue;
    const part = parts.find(({ id }) => id === law.id) ?? startProgress(law, campaign);
    if (part.found) continue;
    const runs = part.tally.runs + 1;
    await settle(campaign, run, part, settling, { failure, where: 'another law', runs, confirmHang: true });
    if (part.found && !parts.includes(part)) parts.push(part);
  }
  return parts;
}
