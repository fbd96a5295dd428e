import { lawsNamed } from '../properties/laws.ts';
import type { Campaign } from '../src/campaign/campaign.ts';
import { isKls } from '../src/hosting/method.ts';
import type { Law } from '../src/law/law.ts';
import { DEFAULT_STORE } from '../src/store/store.ts';
import { Stop } from '../src/support/stop.ts';
import type { VerdictOptions } from './conclude.ts';
import { loadBench, loadLaws } from './load-bench.ts';
import type { MethodOptions } from './options/method.ts';
import type { SpreadOptions } from './options/spread.ts';
import { openPool } from './pool.ts';
import { progress, tell, warn } from './terminal.ts';

export type CampaignOptions = MethodOptions & SpreadOptions & VerdictOptions;

const GRACE_MILLISECONDS = 10_000;

/** Sets up the laws, the method and Ctrl-C for `work`, and cleans up after it. */
export async function withCampaign<T>(
  options: CampaignOptions,
  ids: readonly string[],
  work: (campaign: Campaign, known: readonly Law[]) => Promise<T>,
): Promise<T> {
  const stop = new Stop();
  const ownLaws = await loadLaws(options.laws);
  const bench = await loadBench(options, ownLaws, stop);
  const { setting, laws: known } = bench;
  const pool = (options.workers ?? 1) > 1 ? await openPool(options.workers!, options, stop) : undefined;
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
  try {
    const usual = known.filter((law) => isKls(setting.subject.method) || law.scope !== 'paper');
    const laws = ids.length > 0 ? lawsNamed(ids, known) : ownLaws.length > 0 ? ownLaws : usual;
    const [store, saveAll] = [options.save ?? DEFAULT_STORE, options.save !== undefined];
    return await work(
      { laws, named: laws !== usual, setting, executor: pool ?? bench, stop, store, saveAll, warn, progress },
      known,
    );
  } finally {
    await pool?.close();
    await setting.subject.method.close?.();
    process.off('SIGINT', interrupt).off('SIGTERM', terminate);
  }
}
