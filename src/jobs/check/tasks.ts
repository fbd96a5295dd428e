import type { InstanceJson } from '../../core/instance/instance.ts';
import { seedFrom } from '../../core/support/random.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { Analysis } from '../../law/analysis/analysis.ts';
import { emptyTally, record, type Tally } from '../../law/results/tally.ts';
import { trialsOn } from '../../law/trial.ts';
import { defineTask, lawIn } from '../../run/task.ts';

interface CheckInput {
  readonly instance: InstanceJson;
  readonly laws: readonly string[];
  /** A saved counterexample's law and inputs. */
  readonly saved: { readonly law?: string; readonly inputs?: unknown };
  readonly seed: number;
  readonly runs: number;
  readonly secondsPerValue: number;
}

export interface Checked {
  readonly tally: Tally;
  /** Whether the law has other inputs, of which some were drawn. */
  readonly sampled: boolean;
}

/** The laws on one given instance, as far as Ctrl-C allows. One analysis serves them all. */
export const checkGiven = defineTask('check/given', async (context, task: CheckInput) => {
  const { saved, secondsPerValue } = task;
  const analysis = new Analysis(parseInstance(task.instance), { ...context.options, secondsPerValue });
  const results = new Map<string, Checked>();
  for (const id of task.laws) {
    if (await context.stop.poll()) break;
    const first = saved.law === id ? saved.inputs : undefined;
    const law = lawIn(context, id);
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
});
