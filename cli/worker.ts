// One thread of a pool. It loads the laws and the method for itself, from the same options.
import { setImmediate } from 'node:timers/promises';
import { workerData } from 'node:worker_threads';
import { laws as builtInLaws } from '../properties/laws.ts';
import { messageOf } from '../src/core/support/errors.ts';
import { LawClock } from '../src/core/support/law-clock.ts';
import { once } from '../src/core/support/lists.ts';
import { during, running } from '../src/core/support/running-trial.ts';
import { Stop } from '../src/core/support/stop.ts';
import { DEFAULT_OPTIONS } from '../src/law/analysis/analysis.ts';
import { loadClaims } from './load-claims.ts';
import { loadLaws } from './load-laws.ts';
import { openRunner } from './open-runner.ts';
import { openSubject } from './open-subject.ts';
import type { Order, Reply, WorkerData } from './pool.ts';
import { asThrown } from './thrown.ts';

const TICK_MILLISECONDS = 20;

// tinypool puts its own data first.
const [, { options, stopBuffer }]: [unknown, WorkerData] = workerData;
const loaded = once(async () => {
  const laws = [...(await loadLaws(options.laws)), ...loadClaims(options), ...builtInLaws];
  return openRunner(laws, { ...DEFAULT_OPTIONS, subject: await openSubject(options) }, new Stop(stopBuffer));
});

// Whatever a user's code does to this thread, it must not pass for a verdict.
let stray: string | undefined;
process.on('unhandledRejection', (error) => {
  stray ??= `a promise that nothing awaited failed: ${messageOf(error)}; a law must await all that it starts`;
});
process.on('uncaughtException', (error) => {
  stray ??= `your code threw outside its call: ${messageOf(error)}`;
});
process.exit = () => {
  stray ??= 'your code called process.exit, so the run would have ended before its verdicts';
  throw new Error(stray);
};
setInterval(() => running.clock?.tick(), TICK_MILLISECONDS).unref();

export default async function work({ name, task, clock }: Order): Promise<Reply<unknown>> {
  try {
    const runner = await loaded();
    const result = await during('clock', clock && new LawClock(clock), () => runner.run(name, task));
    await setImmediate();
    return stray === undefined ? { result } : { stray };
  } catch (error) {
    const thrown = asThrown(error);
    if (thrown) return { thrown };
    throw error;
  } finally {
    stray = undefined;
  }
}
