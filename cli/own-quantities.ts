import { Inconclusive } from '../src/core/support/errors.ts';
import { Stop } from '../src/core/support/stop.ts';
import { INTERRUPTED } from '../src/jobs/campaign.ts';
import { evaluateIn } from '../src/jobs/evaluate.ts';
import type { Analysis, QuantityValue } from '../src/law/analysis/analysis.ts';
import { quantityNamed } from '../src/law/analysis/quantities/registry.ts';
import { loadLaws } from './load-laws.ts';
import type { MethodOptions } from './options/method-options.ts';
import { openPool } from './pool.ts';
import { stopOnSignals } from './signals.ts';
import { limitsForValues } from './watch.ts';

export interface OwnQuantities {
  readonly stop: Stop;
  readonly compute: (name: string, analysis: Analysis) => Promise<QuantityValue>;
  close(): Promise<void>;
}

/** For `solve`: a user's quantities are computed in a thread that the time and Ctrl-C can end. */
export async function openOwnQuantities(
  options: MethodOptions & { readonly time?: number },
): Promise<OwnQuantities> {
  await loadLaws(options.laws);
  const stop = new Stop();
  const executor = await openPool(1, options, stop, limitsForValues(options));
  return {
    stop,
    async compute(name, analysis) {
      if (stop.requested) throw new Inconclusive(INTERRUPTED);
      const quantity = quantityNamed(name);
      if (!quantity.definition) return analysis.value(quantity);
      const { secondsPerValue, anySize } = analysis.options;
      const task = { expression: name, instance: analysis.instance.toJSON(), secondsPerValue, anySize };
      // Our own solvers block this thread, where a handler would only keep Ctrl-C from ending them.
      const release = stopOnSignals(stop);
      return evaluateIn({ executor, stop }, task).finally(release);
    },
    close: () => executor.close(),
  };
}
