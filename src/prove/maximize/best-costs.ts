import { Rational } from '../../core/exact/rational.ts';
import type { Constraint } from '../../core/lp/lp-spec.ts';
import { solveLp } from '../../core/lp/solve-lp.ts';
import type { Deadline } from '../../core/support/deadline.ts';
import { filled, range } from '../../core/support/lists.ts';
import type { Space } from '../../law/law.ts';
import type { CellAround } from '../small-graphs/cell-around.ts';
import type { Guard } from '../small-graphs/region.ts';
import {
  combined,
  dot,
  isNonNegative,
  negated,
  pointOf,
  primitive,
  unit,
  type Vector,
} from '../small-graphs/vector.ts';

// A point is (1, the costs) times any positive number, in integers.

/** The highest that a cell's ratio gets. */
export interface Peak {
  readonly value: Rational;
  /** It has the value, but may lie just outside the cell, where the expression can be anything. */
  readonly point: Vector;
  /** The guards that stand in the way of a higher value. */
  readonly walls: readonly Vector[];
}

/** One step may multiply a cost by so much, against the ratio's bottom. That keeps the programme bounded. */
const REACH = 4;
const ROWS_AT_A_TIME = 25;

/** The linear programmes over one cell of costs. */
export class CellProgrammes {
  /** Whether only the proportions of the costs matter. */
  readonly isScaleFree: boolean;
  private readonly guards: readonly Guard[];
  private readonly reach: readonly Vector[];

  constructor(
    readonly forms: CellAround,
    start: Vector,
    private readonly space: Space,
    private readonly deadline: Deadline,
  ) {
    const { guards, top, bottom } = forms;
    const axis = (place: number) => unit(start.length, place);
    const costs = range(start.length).slice(1).map(axis);
    const dearest = costs.map((cost) => BigInt(dot(cost, start))).reduce((a, b) => (a > b ? a : b), 1n);
    this.isScaleFree = [top, bottom, ...guards.map(({ terms }) => terms)].every(
      (form) => form[0] === 0 || form[0] === 0n,
    );
    // A value that merely grows with the costs is not chased.
    const { numerator, denominator } = space.maxCost ?? Rational.of(dearest, start[0]);
    this.reach = costs.map((cost) =>
      this.isScaleFree
        ? combined(BigInt(REACH) * dearest, bottom, -BigInt(dot(bottom, start)), cost)
        : combined(numerator, axis(0), -denominator, cost),
    );
    const positive = [axis(0), bottom, ...(space.domain.includes('positive-costs') ? costs : [])];
    this.guards = distinct([...positive.map((terms) => ({ terms, strict: true })), ...guards]);
  }

  /** With the bottom held at 1, the ratio is linear (Charnes and Cooper). */
  async peak(): Promise<Peak | undefined> {
    const { top, bottom } = this.forms;
    const rows = this.guards.map(({ terms }) => ({ terms, least: 0 }));
    const first = [
      { terms: bottom, least: 1 },
      { terms: negated(bottom), least: -1 },
      ...this.reach.map((terms) => ({ terms, least: 0 })),
    ];
    const found = await this.least(negated(top), first, rows);
    return found && { value: found.value.neg(), point: found.point, walls: found.binding };
  }

  /** Small costs that lie in the cell itself and, if `value` is given, have that ratio. */
  async inside(value?: Rational): Promise<Vector | undefined> {
    const { top, bottom } = this.forms;
    const level = value ? [combined(value.denominator, top, -value.numerator, bottom)] : [];
    const first = [...level, ...(this.isScaleFree ? [] : this.reach)].map((terms) => ({ terms, least: 0 }));
    const rows = this.guards.map(({ terms, strict }) => ({ terms, least: Number(strict) }));
    return (await this.least(filled(top.length, 1), first, rows))?.point;
  }

  /** Whole costs where the scale is free, and the limit on costs allows. */
  costsAt(point: Vector): Rational[] {
    const scaled = Array.from<number | bigint>(point.slice(1));
    if (!this.isScaleFree) return scaled.map((cost) => Rational.of(cost, point[0]));
    const costs = Array.from<number | bigint>(primitive(point.slice(1))).map((cost) => Rational.of(cost));
    const divisor =
      this.space.maxCost &&
      costs
        .reduce((a, b) => a.max(b))
        .div(this.space.maxCost)
        .ceil();
    return divisor ? costs.map((cost) => cost.div(divisor)) : costs;
  }

  /** A cell has far more guards than bind, so they join the programme only as they are violated. */
  private async least(objective: Vector, first: readonly Row[], later: readonly Row[]) {
    const taken = [...first];
    const variables = range(objective.length);
    const result = await solveLp(
      {
        minimize: termsOf(objective),
        subjectTo: first.map(constraintOf),
        separate(solution) {
          const point = pointOf(variables.map((place) => solution[place] ?? Rational.ZERO));
          const coordinates = point.slice(1);
          const violated = later.filter(({ terms, least }) => dot(terms, coordinates) < (least && point[0]));
          const stride = Math.ceil(violated.length / ROWS_AT_A_TIME);
          const chosen = violated.filter((_, place) => place % stride === 0);
          taken.push(...chosen);
          return chosen.map(constraintOf);
        },
      },
      this.deadline,
    );
    if (result.status !== 'optimal') return undefined;
    return {
      value: result.value,
      point: primitive(pointOf(variables.map((place) => result.solution[place] ?? Rational.ZERO)).slice(1)),
      binding: taken
        .filter((_, row) => row >= first.length && !result.duals[row].isZero)
        .map(({ terms }) => terms),
    };
  }
}

/** terms · x ≥ least. */
interface Row {
  readonly terms: Vector;
  readonly least: number;
}

const termsOf = (form: Vector) =>
  new Map(
    range(form.length)
      .filter((place) => Number(form[place]) !== 0)
      .map((place) => [String(place), form[place]]),
  );

const constraintOf = ({ terms, least }: Row): Constraint => ({ terms: termsOf(terms), atLeast: least });

function distinct(guards: readonly Guard[]): Guard[] {
  const byTerms = new Map<string, Guard>();
  for (const { terms: given, strict } of guards) {
    const terms = primitive(given);
    if (strict || !(isNonNegative(terms) || byTerms.has(terms.join())))
      byTerms.set(terms.join(), { terms, strict });
  }
  return [...byTerms.values()];
}
