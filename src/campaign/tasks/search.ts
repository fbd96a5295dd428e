import { shown } from '../../exact/tolerance.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { MethodFailure } from '../../hosting/method.ts';
import type { InstanceJson } from '../../instance/instance.ts';
import { Evaluator } from '../../maximize/evaluator.ts';
import { maximize } from '../../maximize/maximize.ts';
import { reachOf, type Records } from '../../maximize/records.ts';
import { Deadline } from '../../support/deadline.ts';
import { running } from '../../support/running-trial.ts';
import { counted } from '../../support/text.ts';
import type { SizeCaps } from './sample.ts';
import type { TaskContext } from './task.ts';

interface SearchTask {
  readonly expression: string;
  readonly caps: SizeCaps;
  readonly seed: number;
  readonly seconds?: number;
  readonly evaluations?: number;
  readonly from?: InstanceJson;
}

export interface SearchResult {
  readonly evaluations: number;
  /** The best with at most so many pairs, in rising order. */
  readonly rows: readonly {
    readonly pairs: number;
    readonly instance: InstanceJson;
    readonly value: string;
    readonly tolerance: number;
    readonly limit?: string;
  }[];
  /** Why the last instance without a value had none. */
  readonly excuse?: string;
  readonly failure?: { readonly kind: string; readonly message: string; readonly instance?: InstanceJson };
}

/** The whole of `maximize`. It leaves a note of its records, which outlive the thread if that must be replaced. */
export async function search(context: TaskContext, task: SearchTask): Promise<SearchResult> {
  const { options, stop } = context;
  const { caps, seed, evaluations } = task;
  const { expression, source } = await context.loadSearch!(task.expression, caps);
  const evaluator = new Evaluator(expression, task.expression, options, Deadline.in(task.seconds));
  const resultOf = (records: Records): SearchResult => ({
    evaluations: evaluator.count,
    excuse: evaluator.lastExcuse,
    rows: records.table().map(({ pairs, instance, value, limit }) => ({
      pairs,
      instance: instance.toJSON(),
      value: String(value),
      tolerance: value.tolerance,
      limit: limit?.toString(),
    })),
  });
  const onProgress = (records: Records) => {
    const best = records.table().at(-1);
    if (!best) return;
    running.clock?.write('smallest', JSON.stringify(resultOf(records)));
    running.clock?.write(
      'progress',
      `${counted(evaluator.count, 'evaluation')}, best ${shown(reachOf(best))}`,
    );
  };
  const { domain, maxCost } = options.subject;
  const [space, from] = [{ domain, maxCost, ...caps }, task.from && parseInstance(task.from)];
  try {
    return resultOf(await maximize(evaluator, { source, space, seed, evaluations, from, stop, onProgress }));
  } catch (error) {
    if (!(error instanceof MethodFailure)) throw error;
    const { kind, message, instance } = error;
    return {
      evaluations: evaluator.count,
      rows: [],
      failure: { kind, message, instance: instance?.toJSON() },
    };
  }
}
