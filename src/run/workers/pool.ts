import { type ChildProcess, fork } from 'node:child_process';
import { createRequire } from 'node:module';
import { range } from '../../core/support/lists.ts';
import type { Stop } from '../../core/support/stop.ts';
import { type Executor, type Order, WATCH_SECONDS } from '../executor.ts';
import { Fault, INTERRUPTED, OUT_OF_TIME } from '../fault.ts';
import type { Reply, Request, TimeLimits } from './messages.ts';
import { errorOf } from './thrown.ts';

/** It leads a process group, so that whatever a user's code has started ends with it. */
class WorkerProcess {
  isEnded = false;
  private readonly child: ChildProcess;
  private settle: (reply: Reply) => void = () => {};

  constructor(private readonly stop: Stop) {
    this.child = fork(createRequire(import.meta.url).resolve('#worker-process'), {
      detached: true,
      serialization: 'advanced',
      // Standard output is for results alone.
      stdio: ['ignore', 2, 2, 'ipc'],
    });
    const lost = (cause: unknown) => {
      this.end();
      this.settle({ fault: new Fault('lost', `its worker ended with ${String(cause)}`) });
    };
    this.child.on('message', (reply: Reply) => this.settle(reply));
    this.child.on('exit', (code, signal) => lost(signal ?? `the code ${code}`)).on('error', lost);
  }

  async ask(request: Request): Promise<unknown> {
    const passOnStop = () => this.stop.requested && this.child.send('stop');
    const timer = setInterval(passOnStop, 1000 * WATCH_SECONDS);
    const reply = await new Promise<Reply>((resolve) => {
      this.settle = resolve;
      passOnStop();
      this.child.send(request);
    }).finally(() => clearInterval(timer));
    if ('result' in reply) return reply.result;
    if ('thrown' in reply) throw errorOf(reply.thrown);
    const { kind, reason, culprit, smallest } = reply.fault;
    this.end();
    return new Fault(kind, reason, culprit, smallest);
  }

  end(): void {
    if (this.isEnded) return;
    this.isEnded = true;
    try {
      process.kill(-Number(this.child.pid), 'SIGKILL');
    } catch {
      // The group is gone, or the system has no groups.
      this.child.kill('SIGKILL');
    }
  }
}

export interface PoolPlan {
  readonly size: number;
  /** Plain data, from which each worker loads its workspace. */
  readonly setup: unknown;
  readonly loadSeconds: number;
  readonly limits: TimeLimits;
}

/** Workers for tasks. One that is lost is replaced when it is next needed. */
export class Pool implements Executor {
  /** One task waits for each worker, so that none idles while its last result is being merged. */
  readonly capacity: number;
  private readonly workers: WorkerProcess[];
  private readonly free: number[];
  private readonly waiting: ((place: number) => void)[] = [];
  private isClosed = false;

  constructor(
    private readonly plan: PoolPlan,
    private readonly stop: Stop,
  ) {
    this.capacity = 2 * plan.size;
    this.free = range(plan.size);
    this.workers = this.free.map(() => new WorkerProcess(stop));
  }

  /** Waits until every worker has loaded the user's code. */
  async start(): Promise<Fault | undefined> {
    const faults = await Promise.all(this.workers.map((worker) => this.load(worker, Infinity)));
    return faults.find((fault) => fault !== undefined);
  }

  async perform<Input, Result>(order: Order<Input, Result>): Promise<Result | Fault> {
    const place = this.free.pop() ?? (await new Promise<number>((resolve) => this.waiting.push(resolve)));
    try {
      const fault = this.workers[place].isEnded ? await this.replace(place, order) : undefined;
      if (fault) return fault;
      return (await this.workers[place].ask({
        task: order.task.id,
        input: order.input,
        deadline: order.deadline.wallTime,
        lastMoment: order.lastMoment.wallTime,
        limits: this.plan.limits,
      })) as Result | Fault;
    } finally {
      const next = this.waiting.shift();
      if (next) next(place);
      else this.free.push(place);
    }
  }

  close(): void {
    this.isClosed = true;
    for (const worker of this.workers) worker.end();
  }

  private async replace(
    place: number,
    { deadline, lastMoment }: Order<unknown, unknown>,
  ): Promise<Fault | undefined> {
    if (this.isClosed || this.stop.requested) return new Fault('cut short', INTERRUPTED);
    if (deadline.passed) return new Fault('cut short', OUT_OF_TIME);
    this.workers[place] = new WorkerProcess(this.stop);
    return this.load(this.workers[place], lastMoment.wallTime);
  }

  private async load(worker: WorkerProcess, lastMoment: number): Promise<Fault | undefined> {
    const { setup, loadSeconds } = this.plan;
    const limits = { ...this.plan.limits, seconds: loadSeconds };
    const answer = await worker.ask({ setup, limits, lastMoment });
    return answer instanceof Fault ? answer : undefined;
  }
}
