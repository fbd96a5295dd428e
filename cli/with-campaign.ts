import { laws as builtInLaws } from '../properties/laws.ts';
import { InputError } from '../src/core/support/errors.ts';
import { Stop } from '../src/core/support/stop.ts';
import { digestOf } from '../src/io/digest.ts';
import { requireWritableFolder } from '../src/io/files.ts';
import { type Campaign, chooseLaws, openCampaign } from '../src/jobs/campaign.ts';
import { DEFAULT_OPTIONS } from '../src/law/analysis/analysis.ts';
import { isKls } from '../src/law/method/method.ts';
import type { VerdictOptions } from './conclude.ts';
import { loadClaims } from './load-claims.ts';
import { loadLaws } from './load-laws.ts';
import { openRunner } from './open-runner.ts';
import { openSubject } from './open-subject.ts';
import type { MethodOptions } from './options/method-options.ts';
import { ownFilesOf } from './options/output-file.ts';
import type { SpreadOptions } from './options/spread.ts';
import { openPool } from './pool.ts';
import { stopOnSignals } from './signals.ts';
import { progress, warn } from './terminal.ts';
import { givingUpOnStop, limitsForLaws } from './watch.ts';

export type CampaignOptions = MethodOptions &
  SpreadOptions &
  VerdictOptions & {
    /** What is maximized, which may be a file. */
    readonly expression?: string;
    /** Whether `--same-as` adds its law to those that are named. */
    readonly addsReference?: boolean;
  };

/** Whether a user's code would run in the threads that take the tasks. A method has a process of its own otherwise. */
export function runsOwnCode({ laws, expression, method, inProcess }: CampaignOptions): boolean {
  return laws !== undefined || ownFilesOf({ expression, method: inProcess ? method : undefined }).length > 0;
}

/**
 * Sets up the laws, the method and Ctrl-C for `work`, and cleans up after it.
 * `ids` are the laws that were named; a command that takes no laws has none. With `limits`, the tasks run in threads
 * that can be replaced, as a user's code must.
 */
export async function withCampaign<T>(
  options: CampaignOptions,
  ids: readonly string[] | undefined,
  work: (campaign: Campaign) => Promise<T>,
  limits = runsOwnCode(options) ? limitsForLaws(options) : undefined,
): Promise<T> {
  if (ids && options.save !== undefined) requireWritableFolder(options.save);
  const ownLaws = await loadLaws(options.laws, warn);
  const claims = loadClaims(options);
  if (ids?.length === 0 && options.laws && ownLaws.length + claims.length === 0)
    throw new InputError(
      `${options.laws.join(', ')}: it exports no law; make one with defineLaw from 'moatcheck'`,
    );
  // A module's laws run unless others are named.
  const named = [...(ids ?? []), ...loadClaims({ claim: options.claim }).map(({ id }) => id)];
  const chosen = named.length > 0 ? named : ownLaws;
  const added = options.addsReference && options.sameAs !== undefined ? ['same-as-reference'] : [];
  const picked = chosen.length > 0 ? [...chosen, ...added] : undefined;
  const files = ownFilesOf(options);
  const stop = new Stop();
  const { workers = 1 } = options;
  const pool = workers > 1 || limits ? await openPool(workers, options, stop, limits) : undefined;
  let release: (() => void) | undefined;
  const opening = openSubject(options);
  try {
    const subject = await opening;
    // Until now there was nothing to keep, so a signal ends a method that hangs as it starts at once.
    release = stopOnSignals(stop);
    const choice = chooseLaws([...builtInLaws, ...ownLaws, ...claims], picked, isKls(subject.method));
    const analysisOptions = { ...DEFAULT_OPTIONS, subject };
    const runner = pool ?? openRunner(choice.known, analysisOptions, stop);
    return await work(
      openCampaign(choice, analysisOptions, {
        executor: subject.method.origin === 'built-in' || limits ? runner : givingUpOnStop(runner, stop),
        stop,
        store: options.save,
        saveAll: options.save !== undefined,
        digest: files.length > 0 ? digestOf(files) : undefined,
        warn,
        progress,
      }),
    );
  } finally {
    await pool?.close();
    await (await opening.catch(() => undefined))?.method.close?.();
    release?.();
  }
}
