import { setImmediate } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { Deadline } from '../../core/support/deadline.ts';
import { messageOf } from '../../core/support/errors.ts';
import { LawClock } from '../../core/support/law-clock.ts';
import { lookUp } from '../../core/support/lists.ts';
import { during, running } from '../../core/support/running-trial.ts';
import { Stop } from '../../core/support/stop.ts';
import { Fault } from '../fault.ts';
import { tasks, type Workspace } from '../task.ts';
import type { Reply, Request } from './messages.ts';
import { asThrown } from './thrown.ts';

const TICK_MILLISECONDS = 20;

/** Runs tasks in the second thread of a worker. The first request is to load the workspace. */
export function serve<Setup>(load: (setup: Setup) => Promise<Workspace>): void {
  const stop = new Stop(workerData);
  let workspace: Workspace;
  const perform = async (request: Request): Promise<unknown> => {
    if ('setup' in request) {
      workspace = await load(request.setup as Setup);
      return undefined;
    }
    const context = { ...workspace, stop, deadline: new Deadline(request.deadline) };
    return lookUp(tasks, request.task).run(context, request.input as never);
  };

  // Whatever a user's code does to this thread, it must not pass for a verdict.
  let mistake: string | undefined;
  process.on('unhandledRejection', (error) => {
    mistake ??= `a promise that nothing awaited failed: ${messageOf(error)}; a law must await all that it starts`;
  });
  process.on('uncaughtException', (error) => {
    mistake ??= `your code threw outside its call: ${messageOf(error)}`;
  });
  process.exit = () => {
    mistake ??= 'your code called process.exit, so the run would have ended before its verdicts';
    throw new Error(mistake);
  };
  setInterval(() => running.clock?.tick(), TICK_MILLISECONDS).unref();

  const replyTo = async (request: Request, clock: LawClock): Promise<Reply> => {
    try {
      const result = await during('clock', clock, () => perform(request));
      // Node tells of a mistake only later, so which of the task's laws made it is not known.
      await setImmediate();
      if (mistake === undefined) return { result };
      return { fault: new Fault('mistake', mistake, undefined, clock.read('smallest')) };
    } catch (error) {
      return { thrown: asThrown(error) };
    } finally {
      mistake = undefined;
    }
  };
  parentPort?.on('message', ({ request, clock: buffer }: { request: Request; clock: SharedArrayBuffer }) => {
    const clock = new LawClock(buffer);
    const answer = (reply: Reply) => {
      process.off('beforeExit', giveUp);
      parentPort?.ref();
      parentPort?.postMessage(reply);
    };
    const giveUp = () => answer({ fault: neverSettled(clock) });
    // Only the task keeps this thread alive now. If Node has nothing left to wait for, the task can never end.
    process.on('beforeExit', giveUp);
    if ('task' in request) parentPort?.unref();
    replyTo(request, clock)
      .then(answer)
      .catch((error: unknown) => answer({ thrown: asThrown(error) }));
  });
}

function neverSettled(clock: LawClock): Fault {
  const culprit = clock.runningCode;
  const what = culprit
    ? `the check of ${culprit} never settled on ${clock.read('case')}`
    : 'your code never settled';
  return new Fault('mistake', what, culprit, clock.read('smallest'));
}
