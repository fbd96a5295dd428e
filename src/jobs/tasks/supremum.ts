import type { InstanceJson } from '../../core/instance/instance.ts';
import { Inconclusive } from '../../core/support/errors.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { emptyTally } from '../../law/results/tally.ts';
import { CellSearch, ordersOfPairs } from '../../prove/small-graphs/cell-search.ts';
import { cover, ENDLESS, stepsUntil } from '../../prove/small-graphs/cover.ts';
import { goalsOn, NO_INPUTS, regionOf } from '../../prove/small-graphs/goal-on-graph.ts';
import {
  parsePeak,
  type StoredPeak,
  storedPeak,
  type StoredSupremum,
} from '../../prove/small-graphs/stored-peak.ts';
import { timedExpression } from './evaluate.ts';
import { type BatchResult, mustEnd, type TaskContext } from './task.ts';

interface SupremumTask {
  readonly expression: string;
  /** Its pairs are in the order of the goal. */
  readonly shape: InstanceJson;
  /** Which slice of the costs. */
  readonly slice: number;
  /** The best so far. Cells below it need not be told apart. */
  readonly peak?: StoredPeak;
  readonly until: number;
}

/** An expression on all the costs of one goal. Each cell counts as a run. */
export async function maximizeGoal(
  context: TaskContext,
  task: SupremumTask,
): Promise<BatchResult & StoredSupremum> {
  const { options, stop } = context;
  const expression = await timedExpression(context, task.expression, task.shape);
  const slices = goalsOn(parseInstance(task.shape), 'one', options.subject, () => [NO_INPUTS]);
  const goal = { ...slices[task.slice], byRank: ordersOfPairs(expression, options) === 'rankings' };
  const onStep = stepsUntil(() => Date.now() >= task.until || stop.requested);
  const search = new CellSearch(expression, options, onStep, task.peak && parsePeak(task.peak));
  const isUnbounded = () => search.best?.value === 'infinity';
  const ending = await cover(regionOf(goal), async (piece) =>
    isUnbounded() || (await mustEnd(context, task.until)) ? undefined : search.visit(goal, piece),
  );
  if (ending === 'endless') throw new Inconclusive(`the expression cannot be maximised exactly: ${ENDLESS}`);
  const { best, cells, assumed, usedMethod } = search;
  return {
    instances: 0,
    tallies: [[task.expression, { ...emptyTally(), runs: cells, held: cells }]],
    cutShort: ending === 'ended' && !isUnbounded(),
    peak: best && storedPeak(best),
    assumed,
    usedMethod,
  };
}
