import type { InstanceJson } from '../../core/instance/instance.ts';
import { Inconclusive } from '../../core/support/errors.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { CellSearch, ordersOfPairs } from '../../prove/small-graphs/cell-search.ts';
import { cover, ENDLESS, stepsUntil } from '../../prove/small-graphs/cover.ts';
import { goalsOn, NO_INPUTS, regionOf } from '../../prove/small-graphs/goal-on-graph.ts';
import { parsePeak, type StoredPeak, storedPeak } from '../../prove/small-graphs/stored-peak.ts';
import { piecesOf, type StoredPieces, storedPieces } from '../../prove/small-graphs/stored-pieces.ts';
import { defineTask, isOver, mustEnd } from '../../run/task.ts';
import { timedExpression } from '../tabulate/tasks.ts';

interface SupremumInput {
  readonly expression: string;
  /** Its pairs are in the order of the goal. */
  readonly shape: InstanceJson;
  /** Which slice of the costs. */
  readonly slice: number;
  /** The best so far. Cells below it need not be told apart. */
  readonly peak?: StoredPeak;
  /** What an earlier run left of the goal. */
  readonly pieces?: StoredPieces;
}

/** An expression on all the costs of one goal. */
export const maximizeGoal = defineTask('supremum/goal', async (context, task: SupremumInput) => {
  const { options } = context;
  const expression = await timedExpression(context, task.expression, task.shape);
  const slices = goalsOn(parseInstance(task.shape), 'one', options.subject, () => [NO_INPUTS]);
  const goal = { ...slices[task.slice], byRank: ordersOfPairs(expression, options) === 'rankings' };
  const onStep = stepsUntil(() => isOver(context));
  const search = new CellSearch(expression, options, onStep, task.peak && parsePeak(task.peak));
  const isUnbounded = () => search.best?.value === 'infinity';
  const pieces = piecesOf(regionOf(goal), task.pieces);
  const ending = await cover(pieces, async (piece) =>
    isUnbounded() || (await mustEnd(context)) ? undefined : search.visit(goal, piece),
  );
  if (ending === 'endless') throw new Inconclusive(`the expression cannot be maximised exactly: ${ENDLESS}`);
  const { best, cells, assumed, usedMethod } = search;
  const left = ending === 'ended' && !isUnbounded() ? storedPieces(pieces) : undefined;
  return { peak: best && storedPeak(best), cells, left, assumed, usedMethod };
});
