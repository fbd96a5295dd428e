import type { Deadline } from '../core/support/deadline.ts';
import type { Stop } from '../core/support/stop.ts';
import type { AnalysisOptions } from '../law/analysis/analysis.ts';
import type { InstanceSource, Law, Space } from '../law/law.ts';

/** What each worker loads for itself. */
export interface Workspace {
  /** Every law that a task may name. */
  readonly known: readonly Law[];
  readonly options: AnalysisOptions;
  /** The generator for a search that has no law. */
  readonly instancesWithin: (caps: Pick<Space, 'vertices' | 'pairs'>) => InstanceSource;
}

export interface TaskContext extends Workspace {
  readonly stop: Stop;
  /** When it passes, the task hands in what it has. */
  readonly deadline: Deadline;
}

/** Work that a worker can take, so its input and its result are plain data. */
export interface Task<Input, Result> {
  readonly id: string;
  run(context: TaskContext, input: Input): Promise<Result>;
}

/** All that have been defined in this thread. A worker is told only a task's id. */
export const tasks = new Map<string, Task<never, unknown>>();

export function defineTask<Input, Result>(id: string, run: Task<Input, Result>['run']): Task<Input, Result> {
  tasks.set(id, { id, run });
  return { id, run };
}

export function lawIn({ known }: Pick<Workspace, 'known'>, id: string): Law {
  const law = known.find((candidate) => candidate.id === id);
  if (!law) throw new RangeError(`the law ${id} is not loaded`);
  return law;
}

export const isOver = ({ stop, deadline }: TaskContext) => deadline.passed || stop.requested;

/** The same, for a loop that must also let signals and timers in. */
export const mustEnd = ({ stop, deadline }: TaskContext) => deadline.passed || stop.poll();
