import { Deadline } from '../../core/support/deadline.ts';
import { running } from '../../core/support/running-trial.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import type { Provenance } from '../../law/counterexample/counterexample.ts';
import { queriesOf } from '../../law/counterexample/queries.ts';
import { toCounterexample } from '../../law/counterexample/to-counterexample.ts';
import type { Case } from '../../law/law.ts';
import { type Finding, minimise, smallerOfAnyKind } from '../../law/local-search/minimise.ts';
import { HANG } from '../../law/method/method.ts';
import { fails } from '../../law/outcome.ts';
import type { Found } from '../../law/results/law-progress.ts';
import type { Failure } from '../../law/results/tally.ts';
import { describeCase, tryCase } from '../../law/trial.ts';
import type { TaskContext } from './task.ts';

export interface ShrinkTask {
  readonly law: string;
  readonly failure: Failure;
  readonly foundBy: Provenance;
  /** A moment of wall-clock time. One in the past leaves the case as it is. */
  readonly until: number;
  /** The same for a hang, if earlier: its last call waits out the whole timeout. */
  readonly lastHang?: number;
  /** Other laws give up on a slow call early, so a hang that one of them met is void unless it repeats. */
  readonly confirmHang?: boolean;
}

export type Shrunk = Pick<Found, 'counterexample' | 'smaller'> | { readonly flaky: string };

/** So often must a user's law fail again on its counterexample. */
const REPEATS = 5;

/** The smallest counterexample that a failure leads to. */
export async function shrink(context: TaskContext, task: ShrinkTask): Promise<Shrunk | undefined> {
  const { options, stop } = context;
  const { failure } = task;
  const law = context.law(task.law);
  const tried = { instance: parseInstance(failure.instance), inputs: failure.inputs };
  const isHang = failure.kind === HANG;
  const deadline = new Deadline(Math.min(task.until, isHang ? (task.lastHang ?? Infinity) : Infinity));
  // The panels did not travel with the failure. An unstable method may not fail again, but it did fail.
  const lastCall = task.lastHang === undefined ? undefined : deadline;
  const again = isHang && !task.confirmHang ? undefined : await tryCase(law, tried, { ...options, lastCall });
  if (isHang && again?.result === 'held') return undefined;
  const flakyOn = (shown: Case) => ({
    flaky: `its failure does not repeat: it failed and then held on ${describeCase(shown)}; a law must depend on its case alone`,
  });
  if (law.scope === 'user' && again?.result === 'held') return flakyOn(tried);
  const repeated =
    again?.result === 'violated' && (again.violation.kind === failure.kind || task.confirmHang);
  const violation = repeated ? again.violation : fails(failure.kind, failure.explanation, []);
  const onSmaller = ({ instance, inputs, violation: { kind, explanation } }: Finding) =>
    running.clock?.write('smallest', JSON.stringify({ ...failure, instance, inputs, kind, explanation }));
  const smallest = await minimise(law, { ...tried, violation }, options, {
    stop,
    deadline,
    onSmaller,
  });
  for (
    let repeat = 0;
    law.scope === 'user' && repeat < REPEATS && !stop.requested && !deadline.passed;
    repeat++
  )
    if ((await tryCase(law, smallest, { ...options, lastCall })).result === 'held') return flakyOn(smallest);
  const other = isHang
    ? undefined
    : await smallerOfAnyKind(law, tried, smallest, options, { stop, deadline });
  // The explanations of the laws about a method say all that there is, and such a method may be slow.
  const listen = (law.scope === 'user' || law.scope === 'paper') && !stop.requested;
  const queries = listen ? await queriesOf(law, smallest, options) : undefined;
  return {
    counterexample: await toCounterexample(law, smallest, options.subject, task.foundBy, queries),
    smaller: other && {
      instance: other.instance.toJSON(),
      inputs: other.inputs,
      explanation: other.violation.explanation,
    },
  };
}
