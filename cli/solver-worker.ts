import type { Instance } from '../src/core/instance/instance.ts';
import type { Stop } from '../src/core/support/stop.ts';
import { solveOne } from '../src/jobs/solve/solve.ts';
import type { Finding, Wish } from '../src/law/analysis/solve.ts';
import type { Fault } from '../src/run/fault.ts';
import { runJob } from '../src/run/runner.ts';
import type { Session } from './command.ts';
import { loadLaws } from './load-laws.ts';
import { openPool } from './open-pool.ts';
import type { MethodOptions } from './options/method-options.ts';
import { limitsForValues } from './time-limits.ts';

export interface SolverWorker {
  find(name: string, instance: Instance, wish: Wish): Promise<Finding | Fault>;
  close(): void;
}

/** A worker for `solve`, which the time and Ctrl-C can end. A user's quantities are loaded there first, and then here. */
export async function openSolverWorker(
  options: MethodOptions,
  session: Session,
  stop: Stop,
): Promise<SolverWorker> {
  // No slow quantity of ours asks the method.
  const { pool } = await openPool(options.laws ? options : {}, limitsForValues(options), stop);
  const runner = { ...session, executor: pool, stop };
  await loadLaws(options.laws);
  return {
    find: (name, instance, wish) => runJob(runner, solveOne({ name, instance: instance.toJSON(), wish })),
    close: () => pool.close(),
  };
}
