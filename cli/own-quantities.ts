import { Inconclusive } from '../src/core/support/errors.ts';
import { Stop } from '../src/core/support/stop.ts';
import { valueOf } from '../src/jobs/tabulate/tabulate.ts';
import type { Analysis, QuantityValue } from '../src/law/analysis/analysis.ts';
import { quantityNamed } from '../src/law/analysis/quantities/registry.ts';
import { INTERRUPTED } from '../src/run/fault.ts';
import { runJob } from '../src/run/runner.ts';
import type { Session } from './command.ts';
import { loadLaws } from './load-laws.ts';
import { openPool } from './open-pool.ts';
import type { MethodOptions } from './options/method-options.ts';
import { limitsForValues } from './time-limits.ts';

export interface OwnQuantities {
  readonly stop: Stop;
  readonly compute: (name: string, analysis: Analysis) => Promise<QuantityValue>;
  close(): void;
}

/** For `solve`: a user's quantities are computed in a worker that the time and Ctrl-C can end. */
export async function openOwnQuantities(options: MethodOptions, session: Session): Promise<OwnQuantities> {
  const stop = new Stop();
  const { pool } = await openPool(options, limitsForValues(options), stop);
  const runner = { ...session, executor: pool, stop };
  await loadLaws(options.laws);
  return {
    stop,
    async compute(name, analysis) {
      if (stop.requested) throw new Inconclusive(INTERRUPTED);
      const quantity = quantityNamed(name);
      if (!quantity.definition) return analysis.value(quantity);
      const { secondsPerValue, anySize } = analysis.options;
      const job = valueOf({
        expression: name,
        instance: analysis.instance.toJSON(),
        secondsPerValue,
        anySize,
      });
      // Our own solvers block this thread, where a handler would only keep Ctrl-C from ending them.
      const release = session.onInterrupt(() => stop.request());
      return runJob(runner, job).finally(release);
    },
    close: () => pool.close(),
  };
}
