import { Form } from '../../../checker/form.ts';
import type { Points } from '../../../checker/points.ts';
import { gcd } from '../../core/exact/integers.ts';
import type { Basis, Row } from '../../core/exact/programme.ts';
import { Rational } from '../../core/exact/rational.ts';
import { EMPTY_BASIS, NoOptimum, solveExactly } from '../../core/exact/simplex.ts';
import { range } from '../../core/support/lists.ts';
import { rowOf } from '../every-graph/multipliers.ts';
import { valueAt } from '../every-graph/values.ts';
import { type Case, termsIn } from './cases.ts';

/** A whole number for each variable, with no common divisor. */
export type Point = readonly bigint[];

/** The first is the excess, which is left out. */
const guardsOf = ({ path }: Case) => path.flatMap(({ guards }) => guards).slice(1);

function cheapest(
  { names }: Points,
  rows: Row[],
  costOf: (variable: number) => bigint,
  start = EMPTY_BASIS,
): { point: Point; basis: Basis } | undefined {
  try {
    const { primal, basis } = solveExactly({ costs: range(names.length).map(costOf), rows }, start);
    const unit = primal.values.reduce(gcd);
    return { point: primal.values.map((value) => value / unit), basis };
  } catch (error) {
    if (error instanceof NoOptimum) return undefined;
    throw error;
  }
}

/** Small distances at which the case applies, with no ties if it allows that. With none, the case cannot occur. */
export function pointInside(own: Case): Point | undefined {
  const { points, isGeneric } = own.goal;
  const notAllZero = rowOf(Form.sum(points.edges.map((edge) => points.distance(edge))), 1n);
  const pointWith = (isInterior: boolean) => {
    const rows = guardsOf(own).map(({ form, isStrict }) => {
      const isPositive = isStrict || (isInterior && !form.isZero && termsIn(own.goal, form).length === 0);
      return rowOf(form, isPositive ? 1n : 0n);
    });
    return cheapest(points, [notAllZero, ...rows], () => 1n)?.point;
  };
  return pointWith(true) ?? (isGeneric ? undefined : pointWith(false));
}

/** Forms in the distances that are 0 throughout the case. None follows from the others. */
export function tiesIn(own: Case): Form[] {
  const { points, isGeneric } = own.goal;
  if (isGeneric) return [];
  const forms = guardsOf(own).map(({ form }) => form);
  const rows = forms.map((form) => rowOf(form, 0n));
  let ties = forms.filter(({ variables }) => variables.every((variable) => variable < points.edges.length));
  for (;;) {
    const found = cheapest(points, [...rows, rowOf(Form.sum(ties), 1n)], () => 1n);
    if (!found) return independent(ties.toSorted((a, b) => a.variables.length - b.variables.length));
    const point = found.point.map((value) => Rational.of(value));
    ties = ties.filter((form) => valueAt(form, point).isZero);
  }
}

/** By Gaussian elimination. */
function independent(forms: readonly Form[]): Form[] {
  const pivots: Form[] = [];
  return forms.filter((form) => {
    const rest = pivots.reduce((own, pivot) => {
      const factor = Form.constant(own.numerator(pivot.variables[0]) * pivot.denominator, own.denominator);
      return Form.ZERO.plus(own, pivot.numerators[0]).minus(pivot.times(factor));
    }, form);
    if (!rest.isZero) pivots.push(rest);
    return !rest.isZero;
  });
}

/** The left side of the claim, if each side is written with positive coefficients. */
export function leftSideOf(excess: Form): Form {
  return excess.substitute((variable) => (excess.numerator(variable) > 0n ? Form.of(variable) : Form.ZERO));
}

/** Corners of the closed case at which its inequalities are all equalities, and the claim's sides are not 0. */
export function* cornersWithEquality(own: Case, most: number): Generator<Point> {
  const { points, excess } = own.goal;
  const rows = [excess, ...guardsOf(own).map(({ form }) => form)].map((form) => rowOf(form, 0n));
  const pairDistances = Form.sum(points.pairs.map((pair) => points.distance(pair)));
  // A case need not bound a quantity by the distances, which could then all be 0.
  rows.push(rowOf(leftSideOf(excess), 1n), rowOf(Form.ZERO.plus(pairDistances, 1000n), 1n));
  let basis = EMPTY_BASIS;
  // Each distance in turn is made dear, which leads to another corner.
  for (const turn of range(Math.min(most, points.edges.length))) {
    const dear = (own.number + turn) % points.edges.length;
    const corner = cheapest(points, rows, (variable) => (variable === dear ? 100n : 1n), basis);
    if (!corner) return;
    basis = corner.basis;
    yield corner.point;
  }
}
