import type { Stop } from '../core/support/stop.ts';
import type { AnalysisOptions } from '../law/analysis/analysis.ts';
import type { Law } from '../law/law.ts';
import { auditCells } from './tasks/audit-cells.ts';
import { checkGiven } from './tasks/check.ts';
import { evaluate, familyMember } from './tasks/evaluate.ts';
import { findRegion } from './tasks/find-region.ts';
import { explore, simplifyRecord } from './tasks/maximize.ts';
import { provePart } from './tasks/prove-part.ts';
import { proveGoal } from './tasks/prove.ts';
import { replayFile } from './tasks/replay.ts';
import { sample } from './tasks/sample.ts';
import { shrink } from './tasks/shrink.ts';
import { maximizeGoal } from './tasks/supremum.ts';
import type { TaskContext } from './tasks/task.ts';
import { tryAll } from './tasks/try-all.ts';

/** The units of work in a campaign. Tasks and results are plain data, so that another thread can take them. */
const TASKS = {
  sample,
  tryAll,
  proveGoal,
  auditCells,
  provePart,
  checkGiven,
  replayFile,
  shrink,
  findRegion,
  explore,
  simplifyRecord,
  maximizeGoal,
  evaluate,
  familyMember,
};

export type TaskName = keyof typeof TASKS;
export type TaskOf<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1];
export type ResultOf<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

/** This thread, or a pool of others. It takes `size` tasks at a time. */
export interface Executor {
  readonly size: number;
  /** A watched thread is replaced once `isOverdue` says so. */
  run<Name extends TaskName>(
    name: Name,
    task: TaskOf<Name>,
    isOverdue?: () => boolean,
  ): Promise<ResultOf<Name>>;
}

/** A user's law kept its task from ending. */
export class LawFault extends Error {
  constructor(
    message: string,
    readonly laws: readonly string[],
    readonly spins: boolean,
    /** The smallest failure that a shrinking had reached, as JSON. */
    readonly smallest = '',
  ) {
    super(message);
  }
}

/** A task was given up for the time or for Ctrl-C, so no law is to blame. */
export class CutShort extends LawFault {
  constructor(message: string, smallest: string) {
    super(message, [], true, smallest);
  }
}

export class TaskRunner implements Executor, TaskContext {
  readonly size = 1;

  constructor(
    private readonly laws: readonly Law[],
    readonly options: AnalysisOptions,
    readonly stop: Stop,
    readonly loadSearch?: TaskContext['loadSearch'],
    readonly loadFamily?: TaskContext['loadFamily'],
  ) {}

  run<Name extends TaskName>(name: Name, task: TaskOf<Name>): Promise<ResultOf<Name>> {
    const tasks: {
      [Each in TaskName]: (context: TaskContext, task: TaskOf<Each>) => Promise<ResultOf<Each>>;
    } = TASKS;
    return tasks[name](this, task);
  }

  law(id: string): Law {
    return this.laws.find((law) => law.id === id)!;
  }
}
