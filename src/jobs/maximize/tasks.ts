import type { InstanceJson } from '../../core/instance/instance.ts';
import { Random, seedFrom } from '../../core/support/random.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { loadExpression } from '../../io/load-expression.ts';
import { Evaluator } from '../../prove/maximize/evaluator.ts';
import { polish } from '../../prove/maximize/polish.ts';
import { parseRecord, type RecordJson, recordToJson } from '../../prove/maximize/records.ts';
import { Round, type RoundPlan, type RoundState } from '../../prove/maximize/round.ts';
import { simplify } from '../../prove/maximize/simplify.ts';
import { defineTask, isOver, mustEnd, type TaskContext } from '../../run/task.ts';
import type { SizeCaps } from '../verify/tasks.ts';

/** What is maximized, and over which instances. */
export interface Objective {
  readonly expression: string;
  readonly caps: SizeCaps;
  readonly seed: number;
  readonly from?: InstanceJson;
}

interface ExploreInput extends Objective {
  readonly round: number;
  readonly state: RoundState;
  /** What is left of the round. */
  readonly evaluations: number;
  /** No step starts later than this. A value that has been begun is worked on until the task's deadline. */
  readonly seconds: number;
  readonly mayPolish: boolean;
}

export interface Effort {
  readonly evaluations: number;
  readonly milliseconds: number;
}

export interface Evaluated<T> {
  readonly result: T;
  readonly effort: Effort;
  /** Why the last instance without a value had none. */
  readonly excuse?: string;
}

const TURN_MILLISECONDS = 200;

/** One turn of a round: a polish, or some steps. It ends at a new record, so that none is lost if the thread is. */
export const explore = defineTask('maximize/explore', (context, task: ExploreInput) =>
  evaluating(context, task, async (plan) => {
    const steps = { ...context, deadline: context.deadline.within(task.seconds) };
    const goOn = () => plan.evaluator.count < task.evaluations && !isOver(steps);
    const polled = async () => !(await mustEnd(steps)) && goOn();
    const round = new Round({ ...plan, goOn }, task.state);
    const randomFor = (work: string) => Random.seeded(seedFrom(task.seed, task.round, round.steps, work));
    const polishIsDue = () => task.mayPolish && round.wantsPolish;
    const polished = polishIsDue();
    if (polished) await round.polish(randomFor('polish'), polled);
    else {
      const pause = context.deadline.within(TURN_MILLISECONDS / 1000);
      while (await polled()) {
        await round.step(randomFor('step'));
        if (round.newRecords > 0 || polishIsDue() || pause.passed) break;
      }
    }
    return { state: round.saved, polished };
  }),
);

/** Makes a record as small as its value allows, in a `share` of the time that is left. */
export const simplifyRecord = defineTask(
  'maximize/simplify',
  (context, task: Objective & { readonly record: RecordJson; readonly share: number }) =>
    evaluating(context, task, async ({ evaluator, source, space }) => {
      const { stop } = context;
      const deadline = context.deadline.within(task.share * context.deadline.secondsLeft);
      const goOn = () => !stop.requested && !deadline.passed;
      const polishing = {
        evaluator,
        space,
        random: Random.seeded(task.seed),
        goOn: async () => !(await stop.poll()) && goOn(),
      };
      const simplest = await simplify(parseRecord(task.record), {
        source,
        space,
        goOn,
        valueOf: async (instance) => ((await stop.poll()) ? undefined : evaluator.valueOf(instance)),
        polish: async (found, neighbours) => (await polish(found, { ...polishing, neighbours })) ?? found,
      });
      return recordToJson(simplest);
    }),
);

async function evaluating<T>(
  context: TaskContext,
  task: Objective,
  work: (plan: Omit<RoundPlan, 'goOn'>) => Promise<T>,
): Promise<Evaluated<T>> {
  const { options, deadline } = context;
  const evaluator = new Evaluator(await loadExpression(task.expression), task.expression, options, deadline);
  const space = { domain: options.subject.domain, maxCost: options.subject.maxCost, ...task.caps };
  const from = task.from && parseInstance(task.from);
  const started = performance.now();
  const result = await work({ evaluator, source: context.instancesWithin(task.caps), space, from });
  const effort = { evaluations: evaluator.count, milliseconds: performance.now() - started };
  return { result, effort, excuse: evaluator.lastExcuse };
}
