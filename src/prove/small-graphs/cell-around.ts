import { Rational, untraced } from '../../core/exact/rational.ts';
import type { Instance } from '../../core/instance/instance.ts';
import type { Algorithms } from '../../law/analysis/algorithms.ts';
import type { AnalysisOptions } from '../../law/analysis/analysis.ts';
import type { Expression } from '../../law/analysis/expression.ts';
import { NO_INPUTS, symbolicCase, tracedOptions } from './goal-on-graph.ts';
import { Ratio } from './ratio.ts';
import type { Guard } from './region.ts';
import { TracedRun } from './traced-run.ts';
import { Traced } from './traced.ts';
import { combined, dot, pointOf, type Vector } from './vector.ts';

/** A ratio of two forms over (1, the costs in their order). */
export interface Forms {
  readonly top: Vector;
  readonly bottom: Vector;
}

export const ratioAt = ({ top, bottom }: Forms, point: Vector) =>
  Rational.of(dot(top, point), dot(bottom, point));

/** Where the guards hold, the expression is at least top ÷ bottom. */
export interface CellAround extends Forms {
  readonly guards: readonly Guard[];
}

/**
 * The cell of an instance's costs, for a search. Its top is bounded from below and its bottom from above only, which
 * takes far fewer guards. Undefined if the expression is no ratio of forms there. It throws what the expression throws.
 */
export async function cellAround(
  expression: Expression,
  instance: Instance,
  options: AnalysisOptions,
  inPlaceOfTextbook: Partial<Algorithms> = {},
): Promise<CellAround | undefined> {
  const run = new TracedRun(pointOf(instance.graph.listCosts()), false);
  const goal = { shape: instance, pattern: NO_INPUTS, bounds: [], byRank: false };
  return run.during(async () => {
    const { analysis } = symbolicCase(goal, run, tracedOptions(options, inPlaceOfTextbook))!;
    const ratio = await expression.over(analysis, (value) => new Ratio(value, Rational.ONE, isPositiveHere));
    const top = Traced.of(ratio.top, run);
    const bottom = Traced.of(ratio.bottom, run);
    run.require(top.forLower | bottom.forUpper);
    return run.escaped ? undefined : { guards: run.guards, ...formsOf(top, bottom) };
  });
}

/** A search checks what it finds, so it can spare the guards on a divisor's sign. */
const isPositiveHere = (value: Rational) => untraced(value).gt(0);

/** Over one scale, which then cancels. */
export function formsOf(top: Traced, bottom: Traced): Forms {
  return {
    top: combined(bottom.scale, top.terms, 0, top.terms),
    bottom: combined(top.scale, bottom.terms, 0, bottom.terms),
  };
}
