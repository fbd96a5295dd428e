// One thread of a pool. It loads the laws and the method for itself, from the same options.
import { workerData } from 'node:worker_threads';
import { match } from 'ts-pattern';
import { InputError } from '../src/support/errors.ts';
import { once } from '../src/support/lists.ts';
import { Stop } from '../src/support/stop.ts';
import { loadBench, loadLaws } from './load-bench.ts';
import type { Order, Reply, WorkerData } from './pool.ts';

// tinypool puts its own data first.
const [, { options, stopBuffer }]: [unknown, WorkerData] = workerData;
const loaded = once(async () => loadBench(options, await loadLaws(options.laws), new Stop(stopBuffer)));

export default async function work(order: Order): Promise<Reply<unknown>> {
  try {
    const bench = await loaded();
    const result = await match(order)
      .with({ job: 'sample' }, ({ task }) => bench.sample(task))
      .with({ job: 'climb' }, ({ task }) => bench.climb(task))
      .with({ job: 'tryAll' }, ({ task }) => bench.tryAll(task))
      .with({ job: 'shrink' }, ({ task }) => bench.shrink(task))
      .exhaustive();
    return { result };
  } catch (error) {
    // An error loses its class on the way out of a thread.
    if (error instanceof InputError) return { badInput: error.message };
    throw error;
  }
}
