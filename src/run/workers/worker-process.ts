// The main thread of a worker. It runs none of a user's code, and so can always say what became of a task.
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { Deadline } from '../../core/support/deadline.ts';
import { codeOf, messageOf } from '../../core/support/errors.ts';
import { LawClock } from '../../core/support/law-clock.ts';
import { Stop } from '../../core/support/stop.ts';
import { WATCH_SECONDS, watchLateness } from '../executor.ts';
import { Fault, neverLoads } from '../fault.ts';
import type { Reply, Request } from './messages.ts';

const stopBuffer = new SharedArrayBuffer(4);
const stop = new Stop(stopBuffer);
const thread = new Worker(createRequire(import.meta.url).resolve('#worker-thread'), {
  workerData: stopBuffer,
});
let clock = new LawClock();
let timer: NodeJS.Timeout | undefined;

function answer(reply: Reply): void {
  clearInterval(timer);
  process.send?.(reply);
}

function giveUp(kind: Fault['kind'], reason: string): void {
  answer({ fault: new Fault(kind, reason, clock.runningCode, clock.read('smallest')) });
}

function lookAt(request: Request, lateness: string | undefined): void {
  const { seconds, option, longestCall } = request.limits;
  if (clock.hasOverrun(WATCH_SECONDS, seconds, longestCall)) {
    const name = clock.read('law');
    const slow = `the check of ${name} did not end within ${seconds} s on ${clock.read('case')}; ${option} gives it longer`;
    giveUp('lost', 'setup' in request ? neverLoads(name, seconds) : slow);
  } else if (lateness) giveUp('cut short', lateness);
}

process.on('message', (request: Request | 'stop') => {
  if (request === 'stop') return stop.request();
  clock = new LawClock();
  const lateness = watchLateness(new Deadline(request.lastMoment), stop);
  timer = setInterval(() => lookAt(request, lateness()), 1000 * WATCH_SECONDS);
  thread.postMessage({ request, clock: clock.buffer });
});
thread.on('message', answer);
thread.on('error', (error) => {
  const isFull = codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY';
  const cure = 'NODE_OPTIONS=--max-old-space-size=MEGABYTES gives it more';
  const whose = clock.runningCode ?? 'its worker';
  giveUp('lost', isFull ? `${whose} ran out of memory; ${cure}` : `its worker failed: ${messageOf(error)}`);
});

// A scheduler may signal every process of a job. It is for the command to wind down, and to end its workers.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => stop.request());
// However the command ends, nothing that was started here outlives it.
process.on('disconnect', () => process.kill(process.platform === 'win32' ? process.pid : 0, 'SIGKILL'));
