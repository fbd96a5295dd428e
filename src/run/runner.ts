import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Clock, Deadline } from '../core/support/deadline.ts';
import type { Stop } from '../core/support/stop.ts';
import { draftBeside } from '../io/files.ts';
import type { Checkpoint } from './checkpoint.ts';
import type { Executor } from './executor.ts';
import { INTERRUPTED, OUT_OF_TIME } from './fault.ts';
import type { Job, Run, Shard } from './job.ts';
import { forecasting, type Reporter } from './progress.ts';
import { UnitLoop } from './unit-loop.ts';

/** What jobs are run with. */
export interface Runner {
  readonly executor: Executor;
  readonly stop: Stop;
  readonly now: Clock;
  readonly reporter: Reporter;
}

/** How one job is spread over time and machines. */
export interface Spread {
  readonly seconds?: number;
  readonly shard?: Shard;
  readonly checkpoint?: Checkpoint;
}

const GRACE_SECONDS = 1.5;
const OVERTIME_SECONDS = 0.5;
const TICK_MILLISECONDS = 100;
const TICKS_BETWEEN_SAVES = 10;

/** Runs a job until it is done, the time is up or Ctrl-C is pressed. A checkpoint gives its state, and keeps it. */
export async function runJob<State, Outcome>(
  { executor, stop, now, reporter }: Runner,
  job: Job<State, Outcome>,
  { seconds, shard = { index: 1, count: 1 }, checkpoint }: Spread = {},
): Promise<Outcome> {
  const deadline = Deadline.in(seconds, now);
  const activities: string[] = [];
  let temporaryDraft: string | undefined;
  const run: Run = {
    deadline,
    withGrace: deadline.plus(GRACE_SECONDS),
    shard,
    get isInterrupted() {
      return stop.requested;
    },
    perform(task, input, { deadline: own = run.withGrace, overtime = OVERTIME_SECONDS, activity } = {}) {
      const result = executor.perform({ task, input, deadline: own, lastMoment: own.plus(overtime) });
      if (activity === undefined) return result;
      activities.push(activity);
      return result.finally(() => activities.splice(activities.indexOf(activity), 1));
    },
    draftFile() {
      const kept = checkpoint?.draftFile();
      if (kept !== undefined) return kept;
      temporaryDraft ??= draftBeside(join(tmpdir(), crypto.randomUUID()));
      return temporaryDraft;
    },
  };

  const state = (job.stored && checkpoint?.load(job.stored)) ?? job.start(run);
  const withForecast = forecasting(now);
  const line = () => activities.at(0) ?? withForecast(job.progress(state));
  let ticks = 0;
  const ticker = setInterval(() => {
    ticks++;
    reporter.progress(line);
    if (ticks % TICKS_BETWEEN_SAVES === 0) checkpoint?.save(state);
  }, TICK_MILLISECONDS);
  try {
    const isDone = await new UnitLoop(job, state, run, executor.capacity, stop).workThrough();
    const cause = stop.requested ? INTERRUPTED : OUT_OF_TIME;
    const cutShort = checkpoint ? `${cause}; the same command goes on from here` : cause;
    if (isDone && !job.stored?.isEndless) checkpoint?.complete();
    try {
      return await job.finish(state, run, isDone ? undefined : cutShort);
    } finally {
      checkpoint?.save(state);
    }
  } finally {
    clearInterval(ticker);
    if (temporaryDraft !== undefined) rmSync(temporaryDraft, { force: true });
  }
}
