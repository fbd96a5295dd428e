import type { Instance, InstanceJson } from '../../core/instance/instance.ts';
import { seedFrom } from '../../core/support/random.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { Analysis } from '../../law/analysis/analysis.ts';
import { emptyTally, record, type Tally } from '../../law/results/tally.ts';
import { trialsOn } from '../../law/trial.ts';
import type { TaskContext } from './task.ts';

interface CheckTask {
  readonly instance: Instance | InstanceJson;
  readonly laws: readonly string[];
  /** A saved counterexample's law and inputs. */
  readonly saved: { readonly law?: string; readonly inputs?: unknown };
  readonly seed: number;
  readonly runs: number;
  readonly secondsPerValue: number;
}

/** The laws on one given instance, as far as Ctrl-C allows. One analysis serves them all. */
export async function checkGiven(
  context: TaskContext,
  task: CheckTask,
): Promise<Map<string, { tally: Tally; sampled: boolean }>> {
  const { saved, secondsPerValue } = task;
  const analysis = new Analysis(parseInstance(task.instance), { ...context.options, secondsPerValue });
  const results = new Map<string, { tally: Tally; sampled: boolean }>();
  for (const id of task.laws) {
    if (await context.stop.poll()) break;
    const first = saved.law === id ? saved.inputs : undefined;
    const law = context.law(id);
    const trials = await trialsOn(law, analysis, seedFrom(task.seed, id), task.runs, first);
    const tally = emptyTally();
    for (const [tried, trial] of trials) {
      // A built-in law whose precondition the instance itself fails, such as being a tree instance, does not apply.
      const isOutside =
        trial.result === 'discarded' && !trial.failure && tried.inputs === undefined && law.scope !== 'user';
      record(tally, tally.runs, tried, isOutside ? { result: 'skipped', reason: trial.reason } : trial);
    }
    results.set(id, { tally, sampled: trials.some(([{ inputs }]) => inputs !== undefined) });
  }
  return results;
}
