import { approximate, type Rational } from '../../core/exact/rational.ts';
import type { Instance } from '../../core/instance/instance.ts';
import { boughtBy } from '../../core/lp/bidirected.ts';
import type { Deadline } from '../../core/support/deadline.ts';
import { during, onTheClock, running } from '../../core/support/running-trial.ts';
import type { Algorithms } from '../../law/analysis/algorithms.ts';
import { Analysis, type AnalysisOptions } from '../../law/analysis/analysis.ts';
import type { Expression } from '../../law/analysis/expression.ts';
import { leavesNoValue } from '../../law/analysis/user-quantity.ts';
import { describeCase } from '../../law/trial.ts';
import { type CellAround, cellAround } from '../small-graphs/cell-around.ts';
import type { KnownSolutions } from './known-solutions.ts';

/** Computes an expression for a search, and counts how often. */
export class Evaluator {
  count = 0;
  /** Why the last instance without a value had none. */
  lastExcuse: string | undefined;

  constructor(
    private readonly expression: Expression,
    private readonly name: string,
    private readonly options: AnalysisOptions,
    readonly deadline: Deadline,
  ) {}

  valueOf(instance: Instance, known?: KnownSolutions): Promise<Rational | undefined> {
    return this.compute(instance, known?.algorithms(this.options.algorithms));
  }

  /** The value, and how far from whole the solutions of its LPs are, from 0 to 1. Where they are, a gap is near. */
  async measure(instance: Instance): Promise<{ value?: Rational; fractionality: number }> {
    const { algorithms } = this.options;
    let apart = 0;
    let used = 0;
    const hear = (solution: readonly number[]) => {
      for (const amount of solution.filter(Boolean)) {
        apart += 2 * Math.abs(amount - Math.round(amount)) || 0;
        used++;
      }
    };
    const listening: Partial<Algorithms> = {
      async solveRelaxation(...given) {
        const found = await algorithms.solveRelaxation(...given);
        hear(found.primal.edges.map(approximate));
        return found;
      },
      async solveBidirected(...given) {
        const found = await algorithms.solveBidirected(...given);
        hear(boughtBy(found, given[0].graph.edgeCount).map(approximate));
        return found;
      },
    };
    const value = await during('onLpSolution', hear, () => this.compute(instance, listening));
    return { value, fractionality: used && apart / used };
  }

  /** Undefined where the expression cannot be traced. A real fault shows on ordinary costs too. */
  cellOf(instance: Instance, known: KnownSolutions): Promise<CellAround | undefined> {
    return this.timed(instance, (options) =>
      cellAround(this.expression, instance, options, known.algorithms(options.algorithms)).catch(
        () => undefined,
      ),
    );
  }

  private async compute(instance: Instance, changed?: Partial<Algorithms>): Promise<Rational | undefined> {
    const algorithms = { ...this.options.algorithms, ...changed };
    try {
      return await this.timed(instance, (options) =>
        this.expression(new Analysis(instance, { ...options, algorithms })),
      );
    } catch (error) {
      if (!leavesNoValue(error)) throw error;
      this.lastExcuse = error.message;
      return undefined;
    }
  }

  private async timed<T>(instance: Instance, work: (options: AnalysisOptions) => Promise<T>): Promise<T> {
    const { options } = this;
    this.count++;
    const secondsPerValue = Math.min(options.secondsPerValue, this.deadline.secondsLeft);
    const run = () => work({ ...options, secondsPerValue });
    const isTimed = running.clock && (this.expression.isOwn || options.subject.method.declares.exact);
    return isTimed ? onTheClock(this.name, describeCase({ instance }), run) : run();
  }
}
