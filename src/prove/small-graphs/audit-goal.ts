import { holdsAt, type Inequality, opposite, showsEmpty } from '../../core/certificates/check-cover.ts';
import { overCommonDenominator, Rational } from '../../core/exact/rational.ts';
import { Dictionary } from '../../core/reference/textbook-simplex.ts';
import { at } from '../../core/support/errors.ts';
import { range } from '../../core/support/lists.ts';
import { conforming } from '../../formats/json.ts';
import type { AnalysisOptions } from '../../law/analysis/analysis.ts';
import type { Law } from '../../law/law.ts';
import { type Goal, variablesOf } from './goal-on-graph.ts';
import { CellRunner } from './law-on-cell.ts';
import { cellSchema } from './proof-certificate.ts';
import { type Int, primitive, vectorOf } from './vector.ts';

export interface Audited {
  readonly fault?: string;
  /** The fault is a missing guard, in a run that solved a programme. */
  readonly solvedOtherwise?: boolean;
  readonly judged: number;
  /** The cells that the law's `assume` excuses. */
  readonly excused: number;
  /** The cells of either kind that did not ask for the method. */
  readonly withoutMethod: number;
  readonly usedFactor: boolean;
  readonly usedReference: boolean;
}

const UNCOVERED = 'a piece of the costs has no cell';

function inequalityOf(guard: { terms: ArrayLike<Int | string>; strict: boolean }): Inequality {
  return { terms: Array.from(guard.terms, BigInt), strict: guard.strict };
}

/**
 * Checks one goal's cells. They cover it by their shape: a cell and its pieces make up the piece that it was cut from,
 * and each piece must have a cell. The law runs again at each point, and the stored guards must imply those it meets.
 */
export async function auditGoal(
  law: Law,
  goal: Goal,
  cells: readonly unknown[],
  options: AnalysisOptions,
): Promise<Audited> {
  const runner = new CellRunner(law, options);
  const implications = new Implications();
  // Each is built only when its turn comes, since a cell may have thousands of guards.
  const pieces = [() => goal.bounds.map(inequalityOf)];
  const counts = { judged: 0, excused: 0, withoutMethod: 0, usedFactor: false, usedReference: false };
  for (const [index, json] of cells.entries()) {
    const faulty = (fault: string) => ({ ...counts, fault: `cell ${index}: ${fault}` });
    const stored = at(`cells[${index}]`, () => conforming(cellSchema, json));
    const piece = pieces.pop()?.();
    const guards = stored.guards.map(inequalityOf);
    const point = stored.point.map((value) => BigInt(value));
    if (!piece) return faulty('no piece is left for it');
    if ([point, ...guards.map(({ terms }) => terms)].some(({ length }) => length !== 1 + variablesOf(goal)))
      return faulty('it has the wrong number of costs');
    const cell = [...piece, ...guards];
    if (point[0] <= 0n || point.some((value) => value < 0n) || !cell.every((guard) => holdsAt(guard, point)))
      return faulty('its point is outside it, so a cell before it is missing or a guard was changed');
    for (const [place, guard] of guards.entries())
      pieces.push(() => [...piece, ...guards.slice(0, place), opposite(guard)]);
    if (pieces.length > cells.length - index - 1) return { ...counts, fault: UNCOVERED };

    const { run, trial } = await runner.tryAt(goal, vectorOf(point), stored.bases);
    if (trial?.result === 'violated') return faulty(`the law is violated: ${trial.violation.explanation}`);
    if (trial && trial.result !== 'held' && (trial.result !== 'discarded' || trial.failure))
      return faulty(trial.reason);
    const unproved = run.guards.find(
      ({ terms, strict }) => !implications.holds(cell, inequalityOf({ terms: primitive(terms), strict })),
    );
    if (unproved) {
      const guard = `[${unproved.terms.join(', ')}] · (1, costs) ${unproved.strict ? '>' : '≥'} 0`;
      return { ...faulty(`its guards do not imply ${guard}`), solvedOtherwise: run.bases.length > 0 };
    }
    if (trial?.usedMethod === false) counts.withoutMethod++;
    counts.usedFactor ||= trial?.usedFactor === true;
    counts.usedReference ||= trial?.usedReference === true;
    if (trial) counts[trial.result === 'held' ? 'judged' : 'excused']++;
  }
  return pieces.length > 0 ? { ...counts, fault: UNCOVERED } : counts;
}

const MOST_REMEMBERED = 100_000;

class Implications {
  /** For each guard, the premises that last gave it. Neighbouring cells share most of theirs. */
  private readonly known = new Map<string, Inequality[]>();

  holds(premises: readonly Inequality[], guard: Inequality): boolean {
    const key = `${guard.terms.join()}${guard.strict}`;
    if (this.known.get(key)?.every((premise) => premises.includes(premise))) return true;
    const contradiction = [...premises, opposite(guard)];
    const multipliers = proposeMultipliers(contradiction);
    if (!showsEmpty(contradiction, multipliers)) return false;
    if (this.known.size > MOST_REMEMBERED) this.known.clear();
    this.known.set(
      key,
      premises.filter((_, row) => multipliers[row] > 0n),
    );
    return true;
  }
}

/** Nothing here is trusted. It asks for multipliers ≥ 0 whose sum has no positive entry, and is strict somewhere. */
function proposeMultipliers(inequalities: readonly Inequality[]): readonly bigint[] {
  const places = range(inequalities[0].terms.length);
  const matrix = [
    ...places.map((place) => inequalities.map(({ terms }) => Rational.from(-terms[place]))),
    inequalities.map(({ terms, strict }) => Rational.from(BigInt(strict) - terms[0])),
  ];
  const demands = [...places.map(() => Rational.ZERO), Rational.ONE];
  const dictionary = new Dictionary(matrix, inequalities.length);
  dictionary.solve([], demands);
  return overCommonDenominator(dictionary.point(demands)).values;
}
