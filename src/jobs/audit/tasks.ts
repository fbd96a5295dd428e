import { Inconclusive } from '../../core/support/errors.ts';
import { type Audited, auditGoal } from '../../prove/small-graphs/audit-goal.ts';
import { runsOwnCode } from '../../prove/small-graphs/law-on-cell.ts';
import { INTERRUPTED } from '../../run/fault.ts';
import { defineTask, lawIn } from '../../run/task.ts';
import { goalOf, type GoalInput, proveGoal } from '../prove/tasks.ts';

interface AuditInput extends GoalInput {
  readonly cells: readonly unknown[];
  /** Of the certificate. */
  readonly version?: number;
}

/** The stored cells of one goal of one law. */
export const auditCells = defineTask('audit/cells', async (context, task: AuditInput): Promise<Audited> => {
  const { options } = context;
  const law = lawIn(context, task.law);
  const goal = goalOf(law, task, context);
  const audited = await auditGoal(law, goal, task.cells, options);
  if (!(audited.solvedOtherwise && task.version === 1 && runsOwnCode(law, options))) return audited;
  // Version 1 followed other optimal points of a user's programme, so such a goal is covered afresh.
  const afresh = await proveGoal.run(context, { ...task, number: 0, certify: true });
  if (afresh.left) throw new Inconclusive(INTERRUPTED);
  const cells = afresh.cells.map((cell): unknown => JSON.parse(cell));
  return auditGoal(law, goal, cells, options);
});
