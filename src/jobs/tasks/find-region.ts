import { Deadline } from '../../core/support/deadline.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import type { CostRegion } from '../../law/cost-region.ts';
import type { Counterexample } from '../../law/counterexample/counterexample.ts';
import { failingRegion, SECONDS_FOR_A_REGION } from '../../prove/small-graphs/failing-region.ts';
import { withSavedTerms } from './replay.ts';
import type { TaskContext } from './task.ts';

/** The costs at which a counterexample's graph fails. `until` is a moment of wall-clock time. */
export function findRegion(
  context: TaskContext,
  { counterexample, until }: { readonly counterexample: Counterexample; readonly until: number },
): Promise<CostRegion | undefined> {
  const { law, instance, inputs, method } = counterexample;
  const { options, stop } = context;
  const deadline = new Deadline(Math.min(until, Deadline.in(SECONDS_FOR_A_REGION).at));
  return failingRegion(
    context.law(law),
    { instance: parseInstance(instance), inputs },
    { ...options, subject: withSavedTerms(options.subject, method) },
    () => deadline.passed || stop.requested,
  );
}
