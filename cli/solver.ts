import type { Instance } from '../src/core/instance/instance.ts';
import { Deadline } from '../src/core/support/deadline.ts';
import { Inconclusive } from '../src/core/support/errors.ts';
import { Stop } from '../src/core/support/stop.ts';
import type { Analysis } from '../src/law/analysis/analysis.ts';
import type { Quantity } from '../src/law/analysis/quantities/quantity.ts';
import { type Finding, findingOf, type Solution, solve, type Wish } from '../src/law/analysis/solve.ts';
import type { MethodUnderTest } from '../src/law/method/method.ts';
import { unlessLate } from '../src/run/executor.ts';
import { Fault, INTERRUPTED } from '../src/run/fault.ts';
import type { Session } from './command.ts';
import type { MethodOptions } from './options/method-options.ts';
import type { SolverWorker } from './solver-worker.ts';

/** A solver blocks its thread, and Ctrl-C with it. So one that needs longer than this starts again in a worker. */
const SECONDS_HERE = 0.5;
/** A shorter limit is over soon anyway. */
const LEAST_SECONDS_FOR_WORKER = 2;

/** Solves instances so that Ctrl-C keeps the values and the bounds that were found. */
export class Solver {
  private readonly stop = new Stop();
  private worker: SolverWorker | undefined;
  private release: (() => void) | undefined;

  constructor(
    private readonly options: MethodOptions,
    private readonly session: Session,
  ) {}

  async isInterrupted(): Promise<boolean> {
    return this.stop.poll();
  }

  /** Most runs need none, and loading it would take longer than the run. */
  async openWorker(): Promise<SolverWorker> {
    const { openSolverWorker } = await import('./solver-worker.ts');
    this.worker ??= await openSolverWorker(this.options, this.session, this.stop);
    return this.worker;
  }

  solve(instance: Instance, wish: Wish, subject: MethodUnderTest | undefined): Promise<Solution> {
    // Not before, since it would keep Ctrl-C from ending a wait for standard input.
    this.release ??= this.session.onInterrupt(() => this.stop.request());
    const deadlineIn = (seconds: number) =>
      seconds > LEAST_SECONDS_FOR_WORKER ? Deadline.in(SECONDS_HERE, this.session.now) : Deadline.in(seconds);
    const find = (quantity: Quantity, analysis: Analysis) => this.find(quantity, analysis, wish);
    return solve(instance, { ...wish, subject, deadlineIn }, find);
  }

  close(): void {
    this.worker?.close();
    this.release?.();
  }

  private async find(quantity: Quantity, analysis: Analysis, wish: Wish): Promise<Finding> {
    if (await this.isInterrupted()) return { doubt: INTERRUPTED };
    if (quantity.definition) return this.inWorker(quantity, analysis, wish);
    const first = await unlessLate(findingOf(quantity, analysis, wish), Deadline.never, this.stop);
    if (first instanceof Fault) return { doubt: first.reason };
    const { secondsPerValue } = analysis.options;
    const mayGoOn = first.bounds?.moreTimeHelps && secondsPerValue > LEAST_SECONDS_FOR_WORKER;
    if (!mayGoOn || (await this.isInterrupted())) return first;
    const secondsLeft = secondsPerValue - SECONDS_HERE;
    const second = await this.inWorker(quantity, analysis, { ...wish, secondsLeft });
    return second.doubt === INTERRUPTED ? first : second;
  }

  private async inWorker({ name }: Quantity, { instance }: Analysis, wish: Wish): Promise<Finding> {
    try {
      const found = await (await this.openWorker()).find(name, instance, wish);
      if (found instanceof Fault) throw found.toError();
      return found;
    } catch (error) {
      if (!(error instanceof Inconclusive)) throw error;
      return { doubt: error.message };
    }
  }
}
