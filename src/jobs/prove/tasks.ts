import type { InstanceJson } from '../../core/instance/instance.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import type { Law } from '../../law/law.ts';
import { emptyTally, hasEnded, record, type Tally } from '../../law/results/tally.ts';
import { cover, cutCell, ENDLESS, stepsUntil } from '../../prove/small-graphs/cover.ts';
import { type Goal, regionOf } from '../../prove/small-graphs/goal-on-graph.ts';
import { CellRunner, goalsFor } from '../../prove/small-graphs/law-on-cell.ts';
import { cellAsJson } from '../../prove/small-graphs/proof-certificate.ts';
import { piecesOf, type StoredPieces, storedPieces } from '../../prove/small-graphs/stored-pieces.ts';
import { defineTask, isOver, lawIn, mustEnd, type TaskContext } from '../../run/task.ts';

export interface GoalInput {
  readonly law: string;
  readonly shape: InstanceJson;
  readonly goal: number;
}

interface ProveInput extends GoalInput {
  /** Orders the findings. */
  readonly number: number;
  readonly certify: boolean;
  /** What an earlier run left of the goal. */
  readonly pieces?: StoredPieces;
}

export interface Covering {
  readonly tally: Tally;
  /** What is left, if the time or Ctrl-C came first. */
  readonly left?: StoredPieces;
  /** As JSON, for a certificate. */
  readonly cells: readonly string[];
}

/** Whether more cells could only repeat that the law cannot be proved. */
export function isHopeless({ unjudged: { inconclusive, skipped }, methodFailure }: Tally): boolean {
  return (inconclusive ?? skipped ?? methodFailure) !== undefined;
}

/** A graph may have thousands of goals, each a task. */
const latestGoals = new WeakMap<Law, { key: string; options: object; goals: Goal[] }>();

export function goalOf(law: Law, { shape, goal }: GoalInput, { options }: TaskContext): Goal {
  const key = JSON.stringify(shape);
  let latest = latestGoals.get(law);
  if (latest?.key !== key || latest.options !== options) {
    latest = { key, options, goals: goalsFor(law, parseInstance(shape), options) };
    latestGoals.set(law, latest);
  }
  return latest.goals[goal];
}

/** One law on all the costs of one goal. Each cell counts as a run. */
export const proveGoal = defineTask('prove/goal', async (context, task: ProveInput): Promise<Covering> => {
  const law = lawIn(context, task.law);
  const goal = goalOf(law, task, context);
  const onStep = stepsUntil(() => isOver(context));
  const runner = new CellRunner(law, context.options, onStep);
  const tally = emptyTally();
  const cells: string[] = [];
  const isSettled = () => hasEnded(tally) || isHopeless(tally);
  const pieces = piecesOf(regionOf(goal), task.pieces);
  const ending = await cover(pieces, async (piece) => {
    if (await mustEnd(context)) return undefined;
    const inside = await runner.tryAt(goal, piece.point);
    const { run } = inside;
    // A violation stands, however long its cell would take to cut.
    const met = inside.trial?.result === 'violated' ? [] : run.guards;
    const { region, guards, rest } = cutCell(piece, met, onStep);
    const { tried, trial } =
      (inside.trial && (await runner.tryBoundary(goal, region, inside.trial))) ?? inside;
    if (trial) record(tally, task.number, tried, trial.result === 'held' ? { ...trial, margins: [] } : trial);
    if (isSettled()) return undefined;
    if (task.certify) cells.push(cellAsJson(run.point, guards, run.bases));
    return rest;
  });
  if (ending === 'endless') tally.abandoned = { run: task.number, reason: ENDLESS };
  return { tally, cells, left: ending === 'ended' && !isSettled() ? storedPieces(pieces) : undefined };
});
