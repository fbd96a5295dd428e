import type { Stop } from '../core/support/stop.ts';
import type { Job, Run, Unit, Wait } from './job.ts';

interface Started {
  readonly unit: Unit;
  ended?: { readonly milliseconds: number } & ({ readonly result: unknown } | { readonly error: unknown });
}

/** Keeps the workers busy with a job's units, and merges their results. */
export class UnitLoop<State> {
  private units: Iterator<Unit | Wait>;
  /** Those that are still to be merged, in the order of their listing. */
  private started: Started[] = [];
  /** A unit that was dropped still takes up a worker. */
  private busy = 0;
  private waiting: Wait | undefined;
  private isListed = false;
  private isStopped = false;
  private wake = () => {};

  constructor(
    private readonly job: Job<State, unknown>,
    private readonly state: State,
    private readonly run: Run,
    private readonly capacity: number,
    private readonly stop: Stop,
  ) {
    this.units = job.units(state, run)[Symbol.iterator]();
  }

  /** Whether all the work got done. */
  async workThrough(): Promise<boolean> {
    // The first unit starts however short the time is, so that every run gets somewhere.
    this.startNext();
    for (;;) {
      const isOver = (await this.stop.poll()) || this.isStopped || this.run.deadline.passed;
      if (await this.mergeNext()) continue;
      if (!isOver && this.startNext()) continue;
      if (this.busy > 0) await this.someUnitEnds();
      else if (this.started.length === 0) return !this.isStopped && this.nextUnit() === undefined;
    }
  }

  private someUnitEnds(): Promise<void> {
    if (this.mergeable()) return Promise.resolve();
    return new Promise((resolve) => {
      this.wake = resolve;
    });
  }

  private nextUnit(): Unit | undefined {
    if (this.started.length === 0) this.waiting = undefined;
    while (!this.waiting && !this.isListed) {
      const next = this.units.next();
      if (next.done) this.isListed = true;
      else if (typeof next.value !== 'string') return next.value;
      else if (this.started.length > 0) this.waiting = next.value;
    }
    return undefined;
  }

  private startNext(): boolean {
    const unit = this.busy < this.capacity ? this.nextUnit() : undefined;
    if (!unit) return false;
    const entry: Started = { unit };
    const startedAt = performance.now();
    const end = (outcome: { result: unknown } | { error: unknown }) => {
      entry.ended = { ...outcome, milliseconds: performance.now() - startedAt };
      this.busy--;
      this.wake();
    };
    this.started.push(entry);
    this.busy++;
    unit.work().then(
      (result) => end({ result }),
      (error: unknown) => end({ error }),
    );
    return true;
  }

  private mergeable(): Started | undefined {
    const entry = this.job.isOrdered ? this.started.at(0) : this.started.find(({ ended }) => ended);
    return entry?.ended && entry;
  }

  private async mergeNext(): Promise<boolean> {
    const entry = this.mergeable();
    if (!entry?.ended) return false;
    const { unit, ended } = entry;
    if ('error' in ended) throw ended.error;
    this.started.splice(this.started.indexOf(entry), 1);
    if (this.waiting === 'wait for one') this.waiting = undefined;
    if (this.isStopped) {
      unit.salvage?.(ended.result);
      return true;
    }
    const next = await unit.merge?.(ended.result, ended.milliseconds);
    if (next === 'stop') this.isStopped = true;
    if (next === 'list again') this.listAgain();
    return true;
  }

  private listAgain(): void {
    this.units = this.job.units(this.state, this.run)[Symbol.iterator]();
    this.started = [];
    this.isListed = false;
  }
}
