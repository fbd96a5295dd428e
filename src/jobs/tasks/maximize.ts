import type { InstanceJson } from '../../core/instance/instance.ts';
import { Deadline } from '../../core/support/deadline.ts';
import { InputError } from '../../core/support/errors.ts';
import { Random, seedFrom } from '../../core/support/random.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { MethodFailure } from '../../law/method/method.ts';
import { Evaluator } from '../../prove/maximize/evaluator.ts';
import { polish } from '../../prove/maximize/polish.ts';
import { parseRecord, type RecordJson, recordToJson } from '../../prove/maximize/records.ts';
import { Round, type RoundPlan, type RoundState } from '../../prove/maximize/round.ts';
import { simplify } from '../../prove/maximize/simplify.ts';
import type { SizeCaps } from './sample.ts';
import type { TaskContext } from './task.ts';

/** What is maximized, and over which instances. */
export interface Objective {
  readonly expression: string;
  readonly caps: SizeCaps;
  readonly seed: number;
  readonly from?: InstanceJson;
}

interface Timed extends Objective {
  /** No value is worked on past this moment. */
  readonly end: number;
}

interface ExploreTask extends Timed {
  readonly round: number;
  readonly state: RoundState;
  /** What is left of the round. */
  readonly evaluations: number;
  /** No step starts after this moment. */
  readonly until: number;
  readonly mayPolish: boolean;
}

export interface Effort {
  readonly evaluations: number;
  readonly milliseconds: number;
}

/** An error loses its class on the way out of a thread, so a method's failure travels as data. */
export type Evaluated<T> =
  | { readonly result: T; readonly effort: Effort; readonly excuse?: string }
  | {
      readonly failure: { readonly kind: string; readonly message: string; readonly instance?: InstanceJson };
    };

const TURN_MILLISECONDS = 200;

/** One turn of a round: a polish, or some steps. It ends at a new record, so that none is lost if the thread is. */
export function explore(
  context: TaskContext,
  task: ExploreTask,
): Promise<Evaluated<{ state: RoundState; polished: boolean }>> {
  return evaluating(context, task, async (plan) => {
    const { stop } = context;
    const goOn = () => plan.evaluator.count < task.evaluations && Date.now() < task.until && !stop.requested;
    const polled = async () => !(await stop.poll()) && goOn();
    const round = new Round({ ...plan, goOn }, task.state);
    const randomFor = (work: string) => Random.seeded(seedFrom(task.seed, task.round, round.steps, work));
    const polishIsDue = () => task.mayPolish && round.wantsPolish;
    const polished = polishIsDue();
    if (polished) await round.polish(randomFor('polish'), polled);
    else {
      const pause = Deadline.in(TURN_MILLISECONDS / 1000);
      while (await polled()) {
        await round.step(randomFor('step'));
        if (round.newRecords > 0 || polishIsDue() || pause.passed) break;
      }
    }
    return { state: round.saved, polished };
  });
}

/** Makes a record as small as its value allows, in a `share` of the time that is left. */
export function simplifyRecord(
  context: TaskContext,
  task: Timed & { readonly record: RecordJson; readonly share: number },
): Promise<Evaluated<RecordJson>> {
  return evaluating(context, task, async ({ evaluator, source, space }) => {
    const { stop } = context;
    const deadline = Deadline.in(task.share * evaluator.deadline.secondsLeft);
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
  });
}

async function evaluating<T>(
  context: TaskContext,
  task: Timed,
  work: (plan: Omit<RoundPlan, 'goOn'>) => Promise<T>,
): Promise<Evaluated<T>> {
  const { options } = context;
  const loaded = await context.loadSearch?.(task.expression, task.caps);
  if (!loaded) throw new InputError('this campaign cannot load an expression');
  const evaluator = new Evaluator(loaded.expression, task.expression, options, new Deadline(task.end));
  const space = { domain: options.subject.domain, maxCost: options.subject.maxCost, ...task.caps };
  const from = task.from && parseInstance(task.from);
  const started = performance.now();
  try {
    const result = await work({ evaluator, source: loaded.source, space, from });
    const effort = { evaluations: evaluator.count, milliseconds: performance.now() - started };
    return { result, effort, excuse: evaluator.lastExcuse };
  } catch (error) {
    if (!(error instanceof MethodFailure)) throw error;
    const { kind, message, instance } = error;
    return { failure: { kind, message, instance: instance?.toJSON() } };
  }
}
