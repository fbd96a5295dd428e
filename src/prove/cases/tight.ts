import { Form } from '../../../checker/form.ts';
import type { Goal, Term } from '../../../checker/goal.ts';
import type { Points } from '../../../checker/points.ts';
import { Rational } from '../../core/exact/rational.ts';
import type { Instance } from '../../core/instance/instance.ts';
import { NotApplicable } from '../../core/support/errors.ts';
import { compareLists, distinct } from '../../core/support/lists.ts';
import { Analysis, DEFAULT_OPTIONS } from '../../law/analysis/analysis.ts';
import { parseExpression } from '../../law/analysis/expression.ts';
import { builtInNamed, ruleMethod } from '../../law/method/built-in.ts';
import { type Method, underTest } from '../../law/method/method.ts';
import { withParams } from '../../law/method/params.ts';
import { coefficientAt, valueAt } from '../every-graph/values.ts';
import type { Case } from './cases.ts';
import { instanceAtCorner } from './graphs.ts';
import { cornersWithEquality, leftSideOf, type Point } from './points.ts';

/** An instance on which one of a claim's comparisons is an equality. */
export interface Tight {
  readonly goal: Goal;
  /** The number of a case on whose boundary it lies. */
  readonly number: number;
  readonly instance: Instance;
  /** Of the goal's terms, as the solvers find them on the instance. */
  readonly values: readonly Rational[];
}

/** The method that runs a certificate's rule on a graph. */
export function methodOf({ method: { name, text, params } }: Goal): Method {
  const values = [...params].map(([key, value]) => [
    key,
    value.isZero ? Rational.ZERO : coefficientAt(value, 0),
  ]);
  return withParams(name === 'rule' ? ruleMethod(text) : builtInNamed(name), Object.fromEntries(values));
}

/** As a claim writes it. */
export function callOf({ quantity, players, payers }: Term, points: Points): string {
  const coalition = players.length < points.players.length ? [`[${players.join(', ')}]`] : [];
  const operands = [...(quantity === 'share' ? payers : []), ...coalition];
  return operands.length > 0 ? `${quantity}(${operands.join(', ')})` : quantity;
}

/** The bounds of a case need not be attained at its corner, so the solvers have the last word. */
async function confirmed({ goal, number }: Case, instance: Instance): Promise<Tight | undefined> {
  const { points, terms, excess, given } = goal;
  const analysis = new Analysis(instance, { ...DEFAULT_OPTIONS, subject: underTest(methodOf(goal)) });
  const point: Rational[] = [];
  try {
    for (const player of points.players)
      point[player] = await parseExpression(`distance(${player})`)(analysis);
    for (const term of terms)
      point[points.variable(term.name)] = await parseExpression(callOf(term, points))(analysis);
  } catch (error) {
    // A rule that may leave a pair apart has no forest to report.
    if (error instanceof NotApplicable) return undefined;
    throw error;
  }
  const applies = given.every(({ form }) => !valueAt(form, point).isNegative);
  if (!applies || !valueAt(excess, point).isZero || valueAt(leftSideOf(excess), point).isZero)
    return undefined;
  return { goal, number, instance, values: terms.map(({ variable }) => valueAt(variable, point)) };
}

/** It stays the same when terminals and players are renamed. */
function kindOf(points: Points, point: Point): string {
  const distancesFrom = (u: number) =>
    points.all.flatMap((v) => (u === v ? [] : point[points.edge(u, v)])).toSorted((a, b) => Number(a - b));
  const pairs = points.pairs.map(
    (pair, player) => `${point[player]}: ${pair.map(distancesFrom).toSorted(compareLists).join(';')}`,
  );
  return pairs.toSorted().join(' ');
}

/** Where there are many cases, fewer corners of each are tried. */
const MOST_CORNERS = 200;

/** One for each kind of corner of these cases, from the smallest. */
export async function tightInstancesOf(cases: readonly Case[]): Promise<Tight[]> {
  const kinds = new Map<string, Tight>();
  const tried = new Set<string>();
  for (const own of cases) {
    const { points, excess } = own.goal;
    // An equality has two goals, whose excesses differ in sign only.
    const comparison = [excess, Form.ZERO.minus(excess)]
      .map(({ variables, numerators }) => `${variables} ${numerators}`)
      .toSorted();
    for (const corner of cornersWithEquality(own, Math.ceil(MOST_CORNERS / cases.length))) {
      const kind = `${comparison} ${kindOf(points, corner)}`;
      if (kinds.has(kind) || tried.has(`${comparison} ${corner}`)) continue;
      tried.add(`${comparison} ${corner}`);
      const tight = await confirmed(own, instanceAtCorner(own, corner));
      if (tight) kinds.set(kind, tight);
    }
  }
  const found = distinct(kinds.values(), ({ goal, instance }) =>
    JSON.stringify([goal.terms.map(({ name }) => name), instance]),
  );
  // A pair at the distance 0 only pads a smaller instance.
  const proper = found.filter(({ instance }) => instance.pairs.every(([s, t]) => s !== t));
  const sizeOf = ({ instance: { size } }: Tight) => [size.pairs, size.vertices, size.edges];
  return (proper.length > 0 ? proper : found).toSorted((a, b) => compareLists(sizeOf(a), sizeOf(b)));
}
