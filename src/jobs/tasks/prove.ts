import type { InstanceJson } from '../../core/instance/instance.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import type { Law } from '../../law/law.ts';
import { emptyTally, hasEnded, record, type Tally } from '../../law/results/tally.ts';
import { cover, cutCell, ENDLESS, stepsUntil } from '../../prove/small-graphs/cover.ts';
import { type Goal, regionOf } from '../../prove/small-graphs/goal-on-graph.ts';
import { CellRunner, goalsFor } from '../../prove/small-graphs/law-on-cell.ts';
import { cellAsJson } from '../../prove/small-graphs/proof-certificate.ts';
import { type BatchResult, mustEnd, type TaskContext } from './task.ts';

export interface GoalTask {
  readonly law: string;
  readonly shape: InstanceJson;
  readonly goal: number;
}

interface ProveTask extends GoalTask {
  /** Orders the findings. */
  readonly number: number;
  readonly certify: boolean;
  readonly until: number;
}

export interface Covering extends BatchResult {
  /** As JSON, for a certificate. */
  readonly cells: readonly string[];
}

/** Whether more cells could only repeat that the law cannot be proved. */
export function isHopeless({ unjudged: { inconclusive, skipped }, methodFailure }: Tally): boolean {
  return (inconclusive ?? skipped ?? methodFailure) !== undefined;
}

/** A graph may have thousands of goals, each a task. */
const latestGoals = new WeakMap<Law, { key: string; options: object; goals: Goal[] }>();

export function goalOf(law: Law, { shape, goal }: GoalTask, { options }: TaskContext): Goal {
  const key = JSON.stringify(shape);
  let latest = latestGoals.get(law);
  if (latest?.key !== key || latest.options !== options) {
    latest = { key, options, goals: goalsFor(law, parseInstance(shape), options) };
    latestGoals.set(law, latest);
  }
  return latest.goals[goal];
}

/** One law on all the costs of one goal. Each cell counts as a run. */
export async function proveGoal(context: TaskContext, task: ProveTask): Promise<Covering> {
  const law = context.law(task.law);
  const goal = goalOf(law, task, context);
  const onStep = stepsUntil(() => Date.now() >= task.until || context.stop.requested);
  const runner = new CellRunner(law, context.options, onStep);
  const tally = emptyTally();
  const cells: string[] = [];
  const isSettled = () => hasEnded(tally) || isHopeless(tally);
  const ending = await cover(regionOf(goal), async (piece) => {
    if (await mustEnd(context, task.until)) return undefined;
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
  if (ending === 'endless') tally.error = { run: task.number, reason: ENDLESS, spins: true };
  return { instances: 0, tallies: [[law.id, tally]], cutShort: ending === 'ended' && !isSettled(), cells };
}
