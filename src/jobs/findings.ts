import { InputError } from '../core/support/errors.ts';
import { parseInstance } from '../formats/json-instance.ts';
import { parseReply } from '../io/hosting/process-method.ts';
import { saveCounterexample } from '../io/store.ts';
import type { Counterexample } from '../law/counterexample/counterexample.ts';
import { toCounterexample } from '../law/counterexample/to-counterexample.ts';
import type { Law } from '../law/law.ts';
import { fails } from '../law/outcome.ts';
import type { Found, LawProgress } from '../law/results/law-progress.ts';
import { tallySchema } from '../law/results/tally.ts';
import { type Campaign, startProgress } from './campaign.ts';
import { LawFault } from './task-runner.ts';
import type { ShrinkTask, Shrunk } from './tasks/shrink.ts';

/** Saves a counterexample. If that fails, the finding still stands, and is reported without a file. */
export function saveOrWarn(
  { store, warn }: Pick<Campaign, 'store' | 'warn'>,
  counterexample: Counterexample,
): string | undefined {
  try {
    return saveCounterexample(store, counterexample);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(`the counterexample to ${counterexample.law} was not saved: ${error.message}`);
    return undefined;
  }
}

/** Gives a finding its region. It is a task of its own, so that a law which spins on other costs loses only that. */
export async function addRegion({ executor, stop }: Campaign, found: Found, until: number): Promise<void> {
  const { counterexample } = found;
  if (stop.requested || Date.now() >= until) return;
  try {
    found.counterexample = {
      ...counterexample,
      region: await executor.run('findRegion', { counterexample, until }),
    };
  } catch (error) {
    if (!(error instanceof LawFault)) throw error;
  }
}

/** A false claim that ran unasked gets one line, which has no room for a region. */
export const isExplained = ({ id, status }: Law, { wanted }: Campaign) =>
  status !== 'false' || wanted.has(id);

export interface Report extends Omit<ShrinkTask, 'law'>, Pick<Found, 'runs'> {
  readonly where?: Found['where'];
  /** Whether a false claim's counterexample is news, and so is saved unasked. */
  readonly isNews?: () => Promise<boolean>;
}

/** The one way from a failure to a finding: shrink it, and save it unless it is a false claim's and no news. */
export async function settle(
  campaign: Campaign,
  part: LawProgress,
  { runs, where = 'run', isNews, ...task }: Report,
): Promise<void> {
  const law = campaign.known.find(({ id }) => id === part.id)!;
  const started = Date.now();
  const show = () =>
    campaign.progress(
      `shrinking a counterexample to ${law.id}, ${Math.round((Date.now() - started) / 1000)} s so far`,
    );
  const ticker = setInterval(show, 1000).unref();
  show();
  const shrunk = await campaign.executor
    .run('shrink', { law: law.id, ...task })
    .finally(() => clearInterval(ticker))
    .catch(async (error: unknown): Promise<Shrunk> => {
      if (!(error instanceof LawFault)) throw error;
      // The law spun on some smaller instance. The best one up to there stands.
      const { instance, inputs, kind, explanation } =
        tallySchema.shape.failure.safeParse(parseReply(error.smallest)).data ?? task.failure;
      const finding = { instance: parseInstance(instance), inputs, violation: fails(kind, explanation, []) };
      return { counterexample: await toCounterexample(law, finding, campaign.options.subject, task.foundBy) };
    });
  if (!shrunk) return;
  if ('flaky' in shrunk) {
    part.unfinished = shrunk.flaky;
    return;
  }
  if (campaign.stop.requested) campaign.warn(`the counterexample to ${law.id} may not be fully shrunk`);
  const saved = law.status !== 'false' || campaign.saveAll || (await isNews?.());
  const found: Found = { where, run: task.failure.run, runs, ...shrunk };
  if (saved || isExplained(law, campaign)) await addRegion(campaign, found, task.until);
  part.found = { ...found, file: saved ? saveOrWarn(campaign, found.counterexample) : undefined };
}

/**
 * A law only discards an instance on which the method fails. Each such failure goes to the law that answers for it,
 * which joins the results if it was not asked for.
 */
export async function settleMethodFailures(
  campaign: Campaign,
  parts: LawProgress[],
  report: Pick<Report, 'foundBy' | 'until' | 'lastHang'>,
): Promise<void> {
  for (const { tally } of parts.slice()) {
    const { methodFailure: failure } = tally;
    // Runs after a law's first violation depend on the scheduling, so they do not count.
    if (!failure || failure.run > (tally.failure?.run ?? Infinity)) continue;
    const law: Law | undefined = campaign.known.find(({ answersFor }) => answersFor?.(failure.kind));
    if (!law) continue;
    const part = parts.find(({ id }) => id === law.id) ?? startProgress(law, campaign);
    if (part.found) continue;
    await settle(campaign, part, {
      ...report,
      failure,
      where: 'another law',
      runs: part.tally.runs + 1,
      confirmHang: true,
    });
    if (part.found && !parts.includes(part)) parts.push(part);
  }
}
