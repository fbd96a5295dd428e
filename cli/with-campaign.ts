import { Deadline } from '../src/core/support/deadline.ts';
import { InputError } from '../src/core/support/errors.ts';
import { Stop } from '../src/core/support/stop.ts';
import { joinedWith } from '../src/core/support/text.ts';
import { digestOf } from '../src/io/digest.ts';
import { requireWritableFolder } from '../src/io/files.ts';
import { DEFAULT_STORE } from '../src/io/store.ts';
import { type Campaign, chooseLaws, type LawChoice } from '../src/jobs/campaign.ts';
import type { Law } from '../src/law/law.ts';
import { isKls } from '../src/law/method/method.ts';
import { inThisThread, unlessLate } from '../src/run/executor.ts';
import { Fault } from '../src/run/fault.ts';
import type { Runner } from '../src/run/runner.ts';
import type { Workspace } from '../src/run/task.ts';
import type { Session } from './command.ts';
import type { VerdictOptions } from './conclude.ts';
import { loadClaims } from './load-claims.ts';
import { openPool } from './open-pool.ts';
import { noteIdleLimits, noteIdleWithoutOwnCode } from './options/idle.ts';
import { ownFilesOf } from './options/output-file.ts';
import type { SpreadOptions } from './options/spread.ts';
import { limitsForLaws } from './time-limits.ts';
import { loadWorkspace, type Setup } from './workspace.ts';

export type CampaignOptions = Setup &
  SpreadOptions &
  VerdictOptions & {
    /** A command that names no laws can still do without those of a file that never loads. */
    readonly mayLoseFiles?: boolean;
  };

export interface OpenCampaign extends Campaign {
  readonly runner: Runner;
  /** Why some files of laws were left out. */
  readonly problems: readonly string[];
}

/** Whether a user's code would run where the tasks do. A method has a process of its own otherwise. */
export function runsOwnCode({ laws, expression, method, inProcess }: Setup): boolean {
  return laws !== undefined || ownFilesOf({ expression, method: inProcess ? method : undefined }).length > 0;
}

export const isBuiltIn = ({ options }: Campaign, { laws, expression }: Setup) =>
  options.subject.method.origin === 'built-in' && !runsOwnCode({ laws, expression });

/**
 * Sets up the laws, the method, the workers and Ctrl-C for `work`, and cleans up after it.
 * `ids` are the laws that were named; a command that takes no laws has none. With `limits`, the tasks run in workers
 * that can be replaced, as a user's code must.
 */
export async function withCampaign<T>(
  session: Session,
  given: CampaignOptions,
  ids: readonly string[] | undefined,
  work: (campaign: OpenCampaign) => Promise<T>,
  limits = runsOwnCode(given) || (given.workers ?? 1) > 1 ? limitsForLaws(given) : undefined,
): Promise<T> {
  const { reporter, now } = session;
  if (ids && given.save !== undefined) requireWritableFolder(given.save);
  const files = ownFilesOf(given);
  const digest = files.length > 0 ? digestOf(files) : undefined;
  const problems: string[] = [];
  const stop = new Stop();
  const cleanUps: (() => unknown)[] = [session.onInterrupt(() => stop.request())];
  try {
    const onLost = ids || given.mayLoseFiles ? (reason: string) => problems.push(reason) : undefined;
    const { pool, setup = given } = limits ? await openPool(given, limits, stop, onLost) : {};
    cleanUps.push(() => pool?.close());
    const workspace = await unlessLate(loadWorkspace(setup, reporter), Deadline.never, stop);
    if (workspace instanceof Fault) throw workspace.toError();
    const { options } = workspace;
    cleanUps.push(() => options.subject.method.close?.());
    noteIdleWithoutOwnCode(session, given);
    noteIdleLimits(session, given, options.subject);
    return await work({
      ...lawsToRun(workspace, ids ?? [], setup, {
        isWanted: ids !== undefined,
        hasLostFile: problems.length > 0,
        session,
      }),
      options,
      store: given.save ?? DEFAULT_STORE,
      saveAll: given.save !== undefined,
      digest,
      reporter,
      runner: { executor: pool ?? inThisThread(workspace, stop), stop, now, reporter },
      problems,
    });
  } finally {
    for (const cleanUp of cleanUps.toReversed()) await cleanUp();
  }
}

/** Claims run beside the laws that are named, or else beside those of the files. With none, all that apply do. */
function lawsToRun(
  { known, ownLaws, options }: Workspace & { ownLaws: Law[] },
  ids: readonly string[],
  { laws: files, claim, sameAs }: Setup,
  { isWanted, hasLostFile, session }: { isWanted: boolean; hasLostFile: boolean; session: Session },
): LawChoice {
  // A name that is not known may be that of a law in the lost file.
  const named = ids.filter((id) => !hasLostFile || known.some((law) => law.id === id));
  const picked = [...(ids.length > 0 ? named : ownLaws), ...loadClaims({ claim }).map(({ id }) => id)];
  const isAll = picked.length === 0 && !hasLostFile;
  if (isWanted && isAll && files)
    throw new InputError(`${files.join(', ')}: it exports no law; make one with defineLaw from 'moatcheck'`);
  const passedOver = ids.length > 0 ? ownLaws.map(({ id }) => id).filter((id) => !ids.includes(id)) : [];
  if (passedOver.length > 0)
    session.reporter.tell(`Only the named laws are run, and not ${joinedWith('or', passedOver)}.`);
  const reference = sameAs === undefined ? [] : ['same-as-reference'];
  return chooseLaws(known, isAll ? undefined : [...picked, ...reference], isKls(options.subject.method));
}
