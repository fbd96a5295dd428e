import { outsideOf, turnedToRoot } from '../../core/instance/domains.ts';
import type { Instance } from '../../core/instance/instance.ts';
import type { Algorithms } from '../../law/analysis/algorithms.ts';
import type { AnalysisOptions } from '../../law/analysis/analysis.ts';
import { type Case, type Law, spaceFor } from '../../law/law.ts';
import { ranksTies } from '../../law/rule/rule.ts';
import { describeCase, type Trial, tryCase } from '../../law/trial.ts';
import { Boundary } from './boundary.ts';
import { caseAt, type Goal, goalsOn, type Orders, symbolicCase, tracedOptions } from './goal-on-graph.ts';
import type { Region } from './region.ts';
import { type Dictionaries, TracedRun } from './traced-run.ts';
import type { Vector } from './vector.ts';
import { nextTurn } from '#platform';

export const runsOwnCode = (law: Law, { subject }: AnalysisOptions) =>
  law.scope === 'user' || subject.method.origin !== 'built-in';

export function ordersFor(law: Law, options: AnalysisOptions): Orders {
  if (
    runsOwnCode(law, options) ||
    ranksTies(options.subject.method.rule) ||
    law.sensitiveTo.includes('pair-order')
  )
    return 'every';
  return law.sensitiveTo.includes('tie-ranking') ? 'rankings' : 'one';
}

/** Why `prove` cannot take a law on this method, if it cannot. */
export function reasonUnprovable(law: Law, { subject }: AnalysisOptions): string | undefined {
  if (law.cases.form === 'instances' && !law.cases.everyInput) return 'a proof cannot cover its other inputs';
  if (law.domain.includes('integer-costs'))
    return 'it is stated for integer costs, and a proof is about real ones';
  return law.unprovable?.(subject);
}

/** None if the graph or its pairs are outside the domain. Pairs that share a vertex count as rooted. */
export function goalsFor(law: Law, shape: Instance, options: AnalysisOptions): Goal[] {
  const space = spaceFor(law, options.subject);
  const instance = space.domain.includes('rooted') ? turnedToRoot(shape) : shape;
  const { cases } = law;
  if (cases.form === 'family' || outsideOf(instance, space.domain)) return [];
  return goalsOn(instance, ordersFor(law, options), space, cases.everyInput!);
}

const isFinding = (trial: Trial) =>
  trial.result === 'violated' ||
  trial.result === 'error' ||
  ('failure' in trial && trial.failure !== undefined);

export interface CellTrial {
  readonly run: TracedRun;
  readonly tried: Case;
  /** Undefined where another goal has this part of the costs. */
  readonly trial: Trial | undefined;
}

/** Runs a law at points, with symbolic costs. A trial that held, or was discarded by `assume`, stands for its whole cell. */
export class CellRunner {
  private readonly traced: AnalysisOptions;
  private readonly ownCode: boolean;
  private readonly boundary = new Boundary();
  private readonly dictionaries: Dictionaries = new Map();

  constructor(
    private readonly law: Law,
    private readonly options: AnalysisOptions,
    private readonly onStep?: () => void,
    inPlaceOfTextbook?: Partial<Algorithms>,
  ) {
    this.traced = tracedOptions(options, inPlaceOfTextbook);
    this.ownCode = runsOwnCode(law, options);
  }

  /** The traced run alone. It has no trial where `admits` refuses the instance with symbolic costs. */
  async trace(
    goal: Goal,
    point: Vector,
    { bases, admits }: { bases?: TracedRun['storedBases']; admits?: (symbolic: Case) => boolean },
  ): Promise<CellTrial> {
    const run = new TracedRun(point, this.ownCode, this.dictionaries, bases, this.onStep);
    const tried = caseAt(goal, point);
    const trial = await run.during(async () => {
      const symbolic = symbolicCase(goal, run, this.traced);
      if (!symbolic || admits?.({ ...tried, instance: symbolic.analysis.instance }) === false)
        return undefined;
      const result = await tryCase(this.law, tried, this.traced, symbolic.analysis, symbolic.inputs);
      // Work that the law started and did not await still belongs to this run.
      if (this.ownCode) await nextTurn();
      return result;
    });
    return { run, tried, trial };
  }

  async tryAt(goal: Goal, point: Vector, bases?: TracedRun['storedBases']): Promise<CellTrial> {
    const { law, options, ownCode } = this;
    const { run, tried, trial } = await this.trace(goal, point, { bases });
    if (!trial) return { run, tried, trial };
    if (trial.result === 'held' && trial.floats)
      run.escape(
        'it computed in floats',
        'keep to Rationals, and write a constant as a fraction, such as "1/3"',
      );
    // A remark says that the verdict does not cover all that the law states.
    if (trial.result === 'held' && trial.remark) run.escape(trial.remark);
    const covers =
      !run.escaped && (trial.result === 'held' || (trial.result === 'discarded' && !trial.failure));
    if (covers && !ownCode) return { run, tried, trial };

    // Only the ordinary path can give a counterexample. It also shows a user's code that acts otherwise when traced.
    const ordinary = await tryCase(law, tried, options);
    if (covers && ordinary.result === trial.result) return { run, tried, trial };
    if (isFinding(ordinary) || (ordinary.result === 'skipped' && trial.result === 'skipped'))
      return { run, tried, trial: ordinary };
    const traced =
      'reason' in trial
        ? trial.reason
        : `the traced run says ${trial.result}, and the ordinary one ${ordinary.result}`;
    const reason = run.escaped ? `${run.escaped}, on ${describeCase(tried)}` : traced;
    return { run, tried, trial: { result: 'inconclusive', reason } };
  }

  /** Runs a user's code untraced on the boundary of a cell. It gives a trial that overturns the cell's, if there is one. */
  async tryBoundary(
    goal: Goal,
    cell: Region,
    inside: Trial,
  ): Promise<{ tried: Case; trial: Trial } | undefined> {
    if (!this.ownCode || isFinding(inside) || inside.result === 'skipped') return undefined;
    for (const point of this.boundary.pointsOf(cell)) {
      const tried = caseAt(goal, point);
      const trial = await tryCase(this.law, tried, this.options);
      if (isFinding(trial)) return { tried, trial };
      if (trial.result === inside.result || inside.result === 'inconclusive') continue;
      const reason = `the traced run says ${inside.result}, and the ordinary one ${trial.result}, on ${describeCase(tried)}`;
      return { tried, trial: { result: 'inconclusive', reason } };
    }
    return undefined;
  }
}
