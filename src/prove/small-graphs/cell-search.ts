import { DivisionByZero, Rational, untraced } from '../../core/exact/rational.ts';
import type { Instance } from '../../core/instance/instance.ts';
import { Discarded, Inconclusive, InputError } from '../../core/support/errors.ts';
import { filled } from '../../core/support/lists.ts';
import { Analysis, type AnalysisOptions } from '../../law/analysis/analysis.ts';
import type { Expression } from '../../law/analysis/expression.ts';
import { ranksTies } from '../../law/rule/rule.ts';
import { Boundary } from './boundary.ts';
import { type Forms, formsOf, ratioAt } from './cell-around.ts';
import { cutCell } from './cover.ts';
import { caseAt, type Goal, type Orders, symbolicCase, tracedOptions } from './goal-on-graph.ts';
import { Ratio } from './ratio.ts';
import { type Region, sumOfRays } from './region.ts';
import { type Dictionaries, TracedRun } from './traced-run.ts';
import { Traced } from './traced.ts';
import { combined, dot, primitive, times, type Vector } from './vector.ts';
import { nextTurn } from '#platform';

export interface Peak {
  readonly value: Rational | 'infinity';
  readonly attained: boolean;
  /** It has the value, or comes near it. */
  readonly instance: Instance;
}

/** Whether a peak says more than the best so far. */
export function isHigher(peak: Peak, best: Peak | undefined): boolean {
  if (!best) return true;
  if (best.value === 'infinity') return false;
  if (peak.value === 'infinity' || peak.value.gt(best.value)) return true;
  return peak.value.eq(best.value) && peak.attained && !best.attained;
}

export function usesOwnCode({ isOwn }: Expression, { subject }: AnalysisOptions): boolean {
  return isOwn || subject.method.origin !== 'built-in';
}

export function ordersOfPairs(expression: Expression, options: AnalysisOptions): Orders {
  if (usesOwnCode(expression, options) || ranksTies(options.subject.method.rule) || expression.namesPlayers)
    return 'every';
  return expression.ranksPairs ? 'rankings' : 'one';
}

/** Raises `best` to the supremum of an expression on each cell. Points where it has no value are passed over. */
export class CellSearch {
  cells = 0;
  /** Whether an `assume` left some costs out. */
  assumed = false;
  usedMethod = false;
  private readonly ownCode: boolean;
  private readonly traced: AnalysisOptions;
  private readonly dictionaries: Dictionaries = new Map();
  private readonly boundary = new Boundary();

  constructor(
    private readonly expression: Expression,
    private readonly options: AnalysisOptions,
    private readonly onStep: () => void,
    public best: Peak | undefined,
  ) {
    this.ownCode = usesOwnCode(expression, options);
    this.traced = tracedOptions(options);
  }

  async visit(goal: Goal, piece: Region): Promise<Region[]> {
    const run = new TracedRun(piece.point, this.ownCode, this.dictionaries, undefined, this.onStep);
    const forms = await run.during(() => this.traceAt(goal, run));
    if (run.escaped)
      throw new InputError(
        `--exact takes an expression that is one ratio of linear forms in the costs, but ${run.escaped}`,
      );
    // The time may run out before the cell is cut.
    if (forms)
      this.best = {
        value: ratioAt(forms, run.point),
        attained: true,
        instance: caseAt(goal, run.point).instance,
      };
    const { region, rest } = cutCell(piece, run.guards, this.onStep);
    if (forms) await this.offer(goal, region, forms);
    if (this.ownCode)
      for (const point of this.boundary.pointsOf(region)) await this.confirmBestAt(goal, point);
    this.cells++;
    return rest;
  }

  /** A user's code runs again, untraced, where it would show that it acts otherwise when traced. */
  private async confirmBestAt(goal: Goal, point: Vector): Promise<void> {
    const { instance } = caseAt(goal, point);
    const value = await this.expression(new Analysis(instance, this.options)).catch((error: unknown) => {
      if (error instanceof Discarded || error instanceof DivisionByZero) return undefined;
      throw error;
    });
    const best = this.best?.value;
    if (value && best !== 'infinity' && !best?.ge(value))
      throw new Inconclusive(
        `the ordinary expression is ${value}, which the traced one does not reach, on ${JSON.stringify(instance)}`,
      );
  }

  /** The forms, if the point beats the best so far. Otherwise one more guard says that the whole cell does not. */
  private async traceAt(goal: Goal, run: TracedRun): Promise<Forms | undefined> {
    const { analysis } = symbolicCase(goal, run, this.traced) ?? {};
    if (!analysis) return undefined;
    const ratio = await this.expression
      .over(analysis, (value) => new Ratio(value))
      .catch((error: unknown) => {
        if (error instanceof Discarded) this.assumed = true;
        else if (!(error instanceof DivisionByZero)) throw error;
        return undefined;
      });
    if (this.ownCode) await nextTurn();
    this.usedMethod ||= analysis.usage.usedMethod === true;
    if (analysis.usage.failure) throw analysis.usage.failure;
    if (!ratio) return undefined;
    const top = Traced.of(ratio.top, run);
    const bottom = Traced.of(ratio.bottom, run);
    const { value, attained } = this.best ?? {};
    if (value instanceof Rational) {
      const excess = ratio.top.sub(ratio.bottom.mul(value));
      const isBeaten = (given: Rational) => given[attained ? 'le' : 'lt'](Rational.ZERO);
      if (isBeaten(untraced(excess)) && isBeaten(excess)) return undefined;
    }
    return formsOf(top.settle(), bottom.settle());
  }

  private async offer(goal: Goal, cell: Region, forms: Forms): Promise<void> {
    const { value, attained, point } = peakOf(cell, forms);
    const { instance } = caseAt(goal, point);
    const expected = ratioAt(forms, point);
    const ordinary = await this.expression(new Analysis(instance, this.options));
    if (!ordinary.eq(expected))
      throw new Inconclusive(
        `the traced expression is ${expected}, but the ordinary one ${ordinary}, on ${JSON.stringify(instance)}`,
      );
    this.best = { value, attained, instance };
  }
}

/** How much nearer to the limit than the cell's own point an instance is put, where none attains it. */
const NEARNESS = 10_000;

/** On a cone, a ratio of forms is largest along an extreme ray. Along one where only the bottom vanishes it has no bound. */
function peakOf(cell: Region, { top, bottom }: Forms) {
  const rays = cell.rays.map((ray) => ({
    ray,
    over: dot(top, ray.direction),
    under: dot(bottom, ray.direction),
  }));
  const approaching = (limit: Vector) => {
    const { point } = cell;
    return primitive(combined(1, point, times(NEARNESS, dot(point, filled(point.length, 1))), limit));
  };
  const unbounded = rays.find(({ over, under }) => under === 0 && over > 0);
  if (unbounded)
    return { value: 'infinity' as const, attained: false, point: approaching(unbounded.ray.direction) };

  const value = rays
    .filter(({ under }) => under > 0)
    .map(({ over, under }) => Rational.of(over, under))
    .reduce((a, b) => a.max(b));
  const face = rays.filter(({ over, under }) => value.mul(under).eq(over)).map(({ ray }) => ray);
  if (!cell.meets(face)) return { value, attained: false, point: approaching(sumOfRays(face)) };
  return { value, attained: true, point: sumOfRays(cell.fewestOf(face)) };
}
