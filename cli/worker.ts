// One thread of a pool. It loads the laws and the method for itself, from the same options.
import { setImmediate } from 'node:timers/promises';
import { workerData } from 'node:worker_threads';
import { instanceSource } from '../properties/law-builders.ts';
import { laws as builtInLaws } from '../properties/laws.ts';
import { DEFAULT_OPTIONS } from '../src/analysis/analysis.ts';
import type { Expression } from '../src/analysis/expression.ts';
import { TaskRunner } from '../src/campaign/task-runner.ts';
import { InputError, messageOf } from '../src/support/errors.ts';
import { LawClock } from '../src/support/law-clock.ts';
import { cached, once } from '../src/support/lists.ts';
import { during, running } from '../src/support/running-trial.ts';
import { Stop } from '../src/support/stop.ts';
import { loadClaims } from './load-claims.ts';
import { loadExpression } from './load-expression.ts';
import { loadLaws } from './load-laws.ts';
import { openSubject } from './open-subject.ts';
import type { Order, Reply, WorkerData } from './pool.ts';

const TICK_MILLISECONDS = 20;

// tinypool puts its own data first.
const [, { options, stopBuffer }]: [unknown, WorkerData] = workerData;
const expressions = new Map<string, Promise<Expression>>();
const loaded = once(async () => {
  const laws = [...(await loadLaws(options.laws)), ...loadClaims(options), ...builtInLaws];
  return new TaskRunner(
    laws,
    { ...DEFAULT_OPTIONS, subject: await openSubject(options) },
    new Stop(stopBuffer),
    async (text, instances) => ({
      expression: await cached(expressions, text, () => loadExpression(text)),
      source: instanceSource({ instances }),
    }),
  );
});

// Whatever a user's code does to this thread, it must not pass for a verdict.
let stray: string | undefined;
process.on('unhandledRejection', (error) => {
  stray ??= `a promise that nothing awaited failed: ${messageOf(error)}; a law must await all that it starts`;
});
process.on(
  'uncaughtException',
  (error) => (stray ??= `your code threw outside its call: ${messageOf(error)}`),
);
process.exit = () => {
  throw new Error(
    (stray ??= 'your code called process.exit, so the run would have ended before its verdicts'),
  );
};
setInterval(() => running.clock?.tick(), TICK_MILLISECONDS).unref();

export default async function work({ name, task, clock }: Order): Promise<Reply<unknown>> {
  try {
    const runner = await loaded();
    const result = await during('clock', clock && new LawClock(clock), () => runner.run(name, task));
    await setImmediate();
    return stray === undefined ? { result } : { stray };
  } catch (error) {
    // An error loses its class on the way out of a thread.
    if (error instanceof InputError) return { badInput: error.message };
    throw error;
  } finally {
    stray = undefined;
  }
}
