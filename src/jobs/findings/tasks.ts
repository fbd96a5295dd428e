import { Rational } from '../../core/exact/rational.ts';
import type { Instance } from '../../core/instance/instance.ts';
import { running } from '../../core/support/running-trial.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import type { Counterexample, Provenance } from '../../law/counterexample/counterexample.ts';
import { queriesOf } from '../../law/counterexample/queries.ts';
import { toCounterexample } from '../../law/counterexample/to-counterexample.ts';
import type { Case } from '../../law/law.ts';
import { type Finding, minimise, smallerOfAnyKind } from '../../law/local-search/minimise.ts';
import { isInside } from '../../law/local-search/space.ts';
import { HANG } from '../../law/method/method.ts';
import { fails } from '../../law/outcome.ts';
import type { Found } from '../../law/results/law-progress.ts';
import type { Failure } from '../../law/results/tally.ts';
import { describeCase, tryCase } from '../../law/trial.ts';
import { failingRegion, SECONDS_FOR_A_REGION } from '../../prove/small-graphs/failing-region.ts';
import { defineTask, isOver, lawIn, type TaskContext } from '../../run/task.ts';
import { withSavedTerms } from '../replay/saved-terms.ts';

/** The scope that the user asked for. A counterexample stays in it. */
interface Bounds {
  readonly vertices?: number;
  readonly edges?: number;
  readonly pairs?: number;
  readonly maxCost?: number;
  readonly distinctPairs?: boolean;
}

function isWithin(
  instance: Instance,
  { edges = Infinity, maxCost, distinctPairs, ...caps }: Bounds = {},
): boolean {
  const pairs = new Set(instance.pairs.map(([s, t]) => `${Math.min(s, t)} ${Math.max(s, t)}`));
  return (
    isInside(instance, {
      ...caps,
      domain: [],
      maxCost: maxCost === undefined ? maxCost : Rational.of(maxCost),
    }) &&
    instance.graph.edgeCount <= edges &&
    !(distinctPairs && pairs.size < instance.pairs.length)
  );
}

export interface ShrinkInput {
  readonly law: string;
  readonly failure: Failure;
  readonly foundBy: Provenance;
  readonly bounds?: Bounds;
  /** A hang is shrunk for only so long. */
  readonly secondsForHangs?: number;
  /** Other laws give up on a slow call early, so a hang that one of them met is void unless it repeats. */
  readonly confirmHang?: boolean;
}

export type Shrunk = Pick<Found, 'counterexample' | 'smaller'> | { readonly flaky: string };

/** So often must a user's law fail again on its counterexample. */
const REPEATS = 5;

/** The smallest counterexample that a failure leads to. A deadline in the past leaves the case as it is. */
export const shrink = defineTask('findings/shrink', shrinkFailure);

async function shrinkFailure(context: TaskContext, task: ShrinkInput): Promise<Shrunk | undefined> {
  const { options, stop } = context;
  const { failure } = task;
  const law = lawIn(context, task.law);
  const tried = { instance: parseInstance(failure.instance), inputs: failure.inputs };
  const isHang = failure.kind === HANG;
  const deadline = context.deadline.within(isHang ? task.secondsForHangs : undefined);
  // The panels did not travel with the failure. An unstable method may not fail again, but it did fail.
  const lastCall = task.secondsForHangs === undefined ? undefined : deadline;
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
  const foundBy = { ...task.foundBy };
  const shrinking = { stop, deadline, isInScope: (instance: Instance) => isWithin(instance, task.bounds) };
  const onCutShort = () => Object.assign(foundBy, { shrinking: 'cut short' });
  const smallest = await minimise(law, { ...tried, violation }, options, {
    ...shrinking,
    onSmaller,
    onCutShort,
  });
  if (smallest.instance === tried.instance) delete foundBy.file;
  for (
    let repeat = 0;
    law.scope === 'user' && repeat < REPEATS && !stop.requested && !deadline.passed;
    repeat++
  )
    if ((await tryCase(law, smallest, { ...options, lastCall })).result === 'held') return flakyOn(smallest);
  const other = isHang ? undefined : await smallerOfAnyKind(law, tried, smallest, options, shrinking);
  // The explanations of the laws about a method say all that there is, and such a method may be slow.
  const listen = (law.scope === 'user' || law.scope === 'paper') && !stop.requested;
  const queries = listen ? await queriesOf(law, smallest, options) : undefined;
  return {
    counterexample: await toCounterexample(law, smallest, options.subject, foundBy, queries),
    smaller: other && {
      instance: other.instance.toJSON(),
      inputs: other.inputs,
      explanation: other.violation.explanation,
    },
  };
}

/** The costs at which a counterexample's graph fails. */
export const findRegion = defineTask('findings/region', (context, saved: Counterexample) => {
  const { law, instance, inputs, method } = saved;
  const { options } = context;
  const limited = { ...context, deadline: context.deadline.within(SECONDS_FOR_A_REGION) };
  return failingRegion(
    lawIn(context, law),
    { instance: parseInstance(instance), inputs },
    { ...options, subject: withSavedTerms(options.subject, method) },
    () => isOver(limited),
  );
});
