import { laws as builtInLaws } from '../properties/laws.ts';
import { DEFAULT_OPTIONS } from '../src/analysis/analysis.ts';
import { type Campaign, chooseLaws, openCampaign } from '../src/campaign/campaign.ts';
import { isKls } from '../src/hosting/method.ts';
import { digestOf } from '../src/support/digest.ts';
import { InputError } from '../src/support/errors.ts';
import { Stop } from '../src/support/stop.ts';
import type { VerdictOptions } from './conclude.ts';
import { loadClaims } from './load-claims.ts';
import { loadLaws } from './load-laws.ts';
import { openSubject } from './open-subject.ts';
import type { MethodOptions } from './options/method.ts';
import { ownFilesOf } from './options/output-file.ts';
import type { SpreadOptions } from './options/spread.ts';
import { openPool } from './pool.ts';
import { progress, tell, warn } from './terminal.ts';

export type CampaignOptions = MethodOptions & SpreadOptions & VerdictOptions;

const GRACE_MILLISECONDS = 10_000;

/**
 * Sets up the laws, the method and Ctrl-C for `work`, and cleans up after it.
 * `ids` are the laws that were named; a command that takes no laws has none. A user's code runs in a thread that can
 * be replaced, or else, if `unguarded`, in this one, which a signal then ends at once.
 */
export async function withCampaign<T>(
  options: CampaignOptions,
  ids: readonly string[] | undefined,
  work: (campaign: Campaign) => Promise<T>,
  runsOwnCode: boolean | 'unguarded' = options.laws !== undefined ||
    (options.inProcess === true && ownFilesOf({ method: options.method }).length > 0),
): Promise<T> {
  const ownLaws = await loadLaws(options.laws, warn);
  const claims = loadClaims(options);
  if (ids?.length === 0 && options.laws && ownLaws.length + claims.length === 0)
    throw new InputError(
      `${options.laws.join(', ')}: it exports no law; make one with defineLaw from 'moatcheck'`,
    );
  // A module's laws run unless others are named.
  const named = [...(ids ?? []), ...claims.map(({ id }) => id)];
  const chosen = named.length > 0 ? named : ownLaws;
  const picked = chosen.length > 0 ? chosen : undefined;
  const files = ownFilesOf(options);
  const stop = new Stop();
  // A user's law runs in a thread of its own, where it can be stopped.
  const { workers = 1 } = options;
  const pool =
    workers > 1 || runsOwnCode === true
      ? await openPool(workers, options, stop, runsOwnCode === true)
      : undefined;
  const release = runsOwnCode === 'unguarded' ? undefined : stopOnSignals(stop);
  const opening = openSubject(options);
  try {
    const subject = await opening;
    const choice = chooseLaws([...builtInLaws, ...ownLaws, ...claims], picked, isKls(subject.method));
    return await work(
      openCampaign(
        choice,
        { ...DEFAULT_OPTIONS, subject },
        {
          executor: pool,
          stop,
          store: options.save,
          saveAll: options.save !== undefined,
          digest: files.length > 0 ? digestOf(files) : undefined,
          warn,
          progress,
        },
      ),
    );
  } finally {
    await pool?.close();
    await (await opening.catch(() => undefined))?.method.close?.();
    release?.();
  }
}

function stopOnSignals(stop: Stop): () => void {
  let askedAt = 0;
  const interrupt = () => {
    // npm hands the terminal's signal on, so one Ctrl-C can arrive twice.
    if (askedAt > 0 && Date.now() - askedAt > 1000) process.exit(130);
    if (askedAt === 0) tell('Stopping, and keeping what was found. Press Ctrl-C again to quit at once.');
    askedAt ||= Date.now();
    stop.request();
  };
  // Whoever sends SIGTERM will not send it again.
  const terminate = () => {
    interrupt();
    setTimeout(() => process.exit(143), GRACE_MILLISECONDS).unref();
  };
  process.on('SIGINT', interrupt).on('SIGTERM', terminate);
  return () => process.off('SIGINT', interrupt).off('SIGTERM', terminate);
}
