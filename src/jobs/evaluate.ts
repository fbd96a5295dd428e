import { Rational } from '../core/exact/rational.ts';
import { Inconclusive, InputError } from '../core/support/errors.ts';
import { checkedValues } from '../law/analysis/public-analysis.ts';
import { type Campaign, INTERRUPTED } from './campaign.ts';
import { LawFault, type ResultOf, type TaskName, type TaskOf } from './task-runner.ts';

type Runner = Pick<Campaign, 'executor' | 'stop'>;

/** A task that has nothing to show until it ends. Ctrl-C or a user's code that overruns makes it inconclusive. */
export async function runWhole<Name extends TaskName>(
  { executor, stop }: Runner,
  name: Name,
  task: TaskOf<Name>,
): Promise<ResultOf<Name>> {
  if (await stop.poll()) throw new Inconclusive(INTERRUPTED);
  try {
    return await executor.run(name, task, () => stop.requested);
  } catch (error) {
    if (!(error instanceof LawFault)) throw error;
    throw error.spins ? new Inconclusive(error.message) : new InputError(error.message);
  }
}

/** The value of an expression, from a thread that can be given up. */
export async function evaluateIn(runner: Runner, task: TaskOf<'evaluate'>): Promise<Rational> {
  const { value: text, tolerance, isChecked } = await runWhole(runner, 'evaluate', task);
  const exact = Rational.parse(text, Infinity);
  const value = tolerance > 0 ? exact.withTolerance(tolerance) : exact;
  if (isChecked) checkedValues.add(value);
  return value;
}
