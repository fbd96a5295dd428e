import { parseInstance } from '../../formats/json-instance.ts';
import type { InstanceJson } from '../../instance/instance.ts';
import { cellAsJson } from '../../proof/certificate.ts';
import { cover, cutCell, ENDLESS } from '../../proof/cover.ts';
import { regionOf } from '../../proof/goal.ts';
import { CellRunner, goalsFor } from '../../proof/law-on-cell.ts';
import { emptyTally, hasEnded, record, type Tally } from '../tally.ts';
import { type BatchResult, mustEnd, type TaskContext } from './task.ts';

interface ProveTask {
  /** Orders the findings. */
  readonly number: number;
  readonly law: string;
  readonly shape: InstanceJson;
  readonly goal: number;
  readonly certify: boolean;
  readonly until: number;
}

export interface Covering extends BatchResult {
  /** As JSON, for a certificate. */
  readonly cells: readonly string[];
}

/** A law that has escaped its tracing cannot be proved. It runs on for so many cells, in case one refutes it. */
const MOST_UNDECIDED = 2000;

/** Whether more cells could only repeat that the law cannot be proved. */
export function isHopeless({ unjudged: { inconclusive, skipped }, methodFailure }: Tally): boolean {
  return (inconclusive?.count ?? 0) >= MOST_UNDECIDED || skipped !== undefined || methodFailure !== undefined;
}

/** One law on all the costs of one goal. Each cell counts as a run. */
export async function proveGoal(context: TaskContext, task: ProveTask): Promise<Covering> {
  const { options } = context;
  const law = context.law(task.law);
  const goal = goalsFor(law, parseInstance(task.shape), options)[task.goal];
  const runner = new CellRunner(law, options);
  const [tally, cells]: [Tally, string[]] = [emptyTally(), []];
  let cutShort = false;
  const ending = await cover(regionOf(goal), async (piece) => {
    cutShort = await mustEnd(context, task.until);
    if (cutShort) return undefined;
    const { run, tried, trial } = await runner.tryAt(goal, piece.point);
    if (trial) record(tally, task.number, tried, trial.result === 'held' ? { ...trial, margins: [] } : trial);
    if (hasEnded(tally) || isHopeless(tally)) return undefined;
    const { guards, rest } = cutCell(piece, run.guards);
    if (task.certify) cells.push(cellAsJson(run.point, guards, run.bases));
    return rest;
  });
  // Rounding a cost both escapes and gives endless cells. The escape names the line.
  const reason = tally.unjudged.inconclusive?.reason ?? ENDLESS;
  if (ending === 'endless') tally.error = { run: task.number, reason, spins: true };
  return { instances: 0, tallies: [[law.id, tally]], cutShort, cells };
}
