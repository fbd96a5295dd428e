import { Inconclusive } from '../../core/support/errors.ts';
import type { AnalysisOptions } from '../../law/analysis/analysis.ts';
import type { CostCondition, CostRegion } from '../../law/cost-region.ts';
import { type Case, type Law, spaceFor } from '../../law/law.ts';
import { tryCase } from '../../law/trial.ts';
import { cover, cutCell, endIfOverdue, stepsUntil } from './cover.ts';
import { boundsOf, caseAt, type Goal } from './goal-on-graph.ts';
import { CellRunner, runsOwnCode } from './law-on-cell.ts';
import { type Guard, Region } from './region.ts';
import { TracedRun } from './traced-run.ts';
import { areEqual, isNonNegative, negated, pointOf, type Vector } from './vector.ts';

/** Far more than one takes, so that the load of the machine seldom decides whether there is one. */
export const SECONDS_FOR_A_REGION = 10;

/** The textbook code lists all cuts and all forests. */
export const LARGEST = { vertices: 9, edges: 12, pairs: 6 };
const MOST_VERTICES_FOR_BIDIRECTED = 6;
/** So many neighbouring cells are tried to show that one condition is not needed. */
const CELLS_A_CONDITION = 8;

/**
 * Conditions under which the law fails on this graph, with these pairs and inputs, at all non-negative costs. They are
 * the guards of the failing cell, less each one that the others imply or beyond which the law fails as well.
 * There are none if the law cannot be traced, or once it is overdue.
 */
export async function failingRegion(
  law: Law,
  tried: Case,
  options: AnalysisOptions,
  isOverdue: () => boolean,
): Promise<CostRegion | undefined> {
  if (!isTraceable(law, tried, options)) return undefined;
  const search = new RegionSearch(law, tried, options, stepsUntil(isOverdue));
  const guards = await search.guards().catch(endIfOverdue);
  return guards && asConditions(guards);
}

function isTraceable(law: Law, { instance: { size } }: Case, { subject }: AnalysisOptions): boolean {
  const { origin, declares } = subject.method;
  return (
    size.vertices <= LARGEST.vertices &&
    size.edges <= LARGEST.edges &&
    size.pairs <= LARGEST.pairs &&
    (origin === 'built-in' || declares.exact === true) &&
    law.cases.form === 'instances' &&
    !law.answersFor &&
    !spaceFor(law, subject).domain.includes('integer-costs') &&
    law.unprovable?.(subject) === undefined
  );
}

class RegionSearch {
  private readonly goal: Goal;
  private readonly runner: CellRunner;

  constructor(
    private readonly law: Law,
    { instance, inputs }: Case,
    private readonly options: AnalysisOptions,
    private readonly onStep: () => void,
  ) {
    this.goal = {
      shape: instance,
      pattern: { amounts: 0, build: () => inputs },
      bounds: boundsOf(instance, 1 + instance.size.edges, spaceFor(law, options.subject)),
      byRank: false,
    };
    const solveBidirected = async () => TracedRun.current!.fail(new Inconclusive('it has too many cuts'));
    const isLarge = instance.size.vertices > MOST_VERTICES_FOR_BIDIRECTED;
    this.runner = new CellRunner(law, options, onStep, isLarge ? { solveBidirected } : {});
  }

  async guards(): Promise<Guard[] | undefined> {
    const met = await this.guardsOfFailureAt(pointOf(this.goal.shape.graph.listCosts()));
    if (!met) return undefined;
    // The last guards are the failed comparison. They go first, so that the others give way to them.
    let kept = [...cutCell(this.regionOf([]), met.toReversed(), this.onStep).guards];
    for (const guard of kept.toReversed()) {
      const others = kept.filter((other) => other !== guard);
      const wider = this.regionOf(others);
      if (wider.implies(guard) || (await this.failsThroughout(wider.split(guard, this.onStep)[1])))
        kept = others;
    }
    return (await this.failsUntraced(this.regionOf(kept))) ? kept : undefined;
  }

  private regionOf(guards: readonly Guard[]): Region {
    return guards.reduce(
      (region, guard) => (region.implies(guard) ? region : region.split(guard, this.onStep)[0]),
      Region.whole(this.goal.shape.size.edges),
    );
  }

  /** The guards under which the law fails as it does at this point. Undefined if it does not, or they do not tell. */
  private async guardsOfFailureAt(point: Vector): Promise<Guard[] | undefined> {
    const { law, goal } = this;
    // Inputs such as an automorphism fit only some costs.
    const { run, trial } = await this.runner.trace(goal, point, {
      admits: (symbolic) => law.accepts(symbolic),
    });
    return trial?.result === 'violated' && !run.escaped ? [...goal.bounds, ...run.guards] : undefined;
  }

  private async failsThroughout(region: Region): Promise<boolean> {
    let cells = 0;
    const ending = await cover(region, async (piece) => {
      cells++;
      const met = cells <= CELLS_A_CONDITION ? await this.guardsOfFailureAt(piece.point) : undefined;
      return met && cutCell(piece, met, this.onStep).rest;
    });
    return ending === 'covered';
  }

  /** A user's code may act otherwise when it is not traced, most likely at a tie or a zero. */
  private async failsUntraced({ point, boundaryPoints }: Region): Promise<boolean> {
    const { law, goal, options } = this;
    for (const own of runsOwnCode(law, options) ? [point, ...boundaryPoints] : [point]) {
      this.onStep();
      if ((await tryCase(law, caseAt(goal, own), options)).result !== 'violated') return false;
    }
    return true;
  }
}

/** Two opposite guards are one equation, and so is a guard that no positive cost can meet. */
function asConditions(guards: readonly Guard[]): CostRegion {
  return guards.flatMap(({ terms, strict }, place) => {
    const opposite = negated(terms);
    if (isNonNegative(opposite)) return conditionOf(opposite, '=');
    const twin = guards.findIndex((other) => areEqual(other.terms, opposite));
    if (twin >= 0) return twin > place ? conditionOf(terms, '=') : [];
    return conditionOf(terms, strict ? '>' : '>=');
  });
}

function conditionOf(vector: Vector, relation: CostCondition['relation']): CostCondition {
  const [constant, ...terms] = vector.map(String);
  return { terms, constant, relation };
}
