import { Inconclusive } from '../../core/support/errors.ts';
import { type Audited, auditGoal } from '../../prove/small-graphs/audit-goal.ts';
import { runsOwnCode } from '../../prove/small-graphs/law-on-cell.ts';
import { goalOf, type GoalTask, proveGoal } from './prove.ts';
import type { TaskContext } from './task.ts';

interface AuditTask extends GoalTask {
  readonly cells: readonly unknown[];
  /** Of the certificate. */
  readonly version?: number;
}

/** The stored cells of one goal of one law. */
export async function auditCells(context: TaskContext, task: AuditTask): Promise<Audited> {
  const { options } = context;
  const law = context.law(task.law);
  const goal = goalOf(law, task, context);
  const audited = await auditGoal(law, goal, task.cells, options);
  if (!(audited.solvedOtherwise && task.version === 1 && runsOwnCode(law, options))) return audited;
  // Version 1 followed other optimal points of a user's programme, so such a goal is covered afresh.
  const afresh = await proveGoal(context, { ...task, number: 0, certify: true, until: Infinity });
  if (afresh.cutShort) throw new Inconclusive('the run was interrupted');
  const cells = afresh.cells.map((cell): unknown => JSON.parse(cell));
  return auditGoal(law, goal, cells, options);
}
