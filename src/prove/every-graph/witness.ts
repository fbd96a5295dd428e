import { Form } from '../../../checker/form.ts';
import { gcd } from '../../core/exact/integers.ts';
import { overCommonDenominator, Rational } from '../../core/exact/rational.ts';
import { EMPTY_BASIS, solveExactly } from '../../core/exact/simplex.ts';
import { type DraftEdge, letterName } from '../../core/instance/draft.ts';
import { Instance } from '../../core/instance/instance.ts';
import { filled, range } from '../../core/support/lists.ts';
import type { TreeShape } from './forest-shapes.ts';
import { rowOf } from './multipliers.ts';
import type { Doubt, Prover } from './prover.ts';
import { isFromMoats } from './quantity-bounds.ts';
import type { Subcase } from './subcase.ts';

/** The extreme ray of a doubt's closed cone on which the objective is largest, with the distances adding up to 1. */
export function worstPoint(
  prover: Prover,
  doubt: Doubt,
  objective = prover.goal.excess,
): readonly Rational[] {
  const { points, terms } = prover.goal;
  const { subcase } = doubt;
  if (terms.some((term) => term.isFromAbove && isFromMoats(term) && !subcase.settled.includes(term)))
    return doubt.point;
  const costs = filled(doubt.point.length, 0n);
  objective.variables.forEach((variable, place) => {
    costs[variable] = -objective.numerators[place];
  });
  const distances = Form.sum(range(points.edges.length).map(Form.of));
  const forms = subcase.cone.guards.map(({ form }) => form);
  let basis = EMPTY_BASIS;
  let missing = prover.minimaAt(doubt.point, subcase);
  for (;;) {
    forms.push(...missing.map(({ guards }) => guards[0].form));
    const scale = [rowOf(distances, 1n), rowOf(Form.ZERO.minus(distances), -1n)];
    const optimum = solveExactly({ costs, rows: [...scale, ...forms.map((form) => rowOf(form, 0n))] }, basis);
    const point = optimum.primal.values.map((value) => Rational.of(value, optimum.primal.denominator));
    basis = optimum.basis;
    missing = prover.boundsBrokenAt(point, subcase);
    if (missing.length === 0) return point;
  }
}

/**
 * The complete graph on the terminals, with the subcase's optimal trees added, in the least whole costs. The edges at
 * which moats meet come first, so that ties fall as in the subcase. Where a forest must be cheap, the trees do.
 */
export function instanceAt({ goal, trees, runs }: Subcase, point: readonly Rational[]): Instance {
  const metric = goal.points;
  const wantsCheapForest = goal.terms.some(
    ({ quantity, isFromBelow }) => quantity === 'forestCost' && isFromBelow,
  );
  const met = [...runs.values()].flatMap((moats) => moats.meetings()).map(([u, v]) => metric.edge(u, v));
  const order = new Set([...met, ...range(metric.edges.length)]);
  const links = [...order].map((variable) => ({
    u: metric.edges[variable][0],
    v: metric.edges[variable][1],
    variable,
  }));
  let vertices = metric.all.length;
  for (const { shape, firstLength } of trees) {
    const first = vertices;
    const own = linksOf(shape, first).map(([u, v], edge) => ({ u, v, variable: firstLength + edge }));
    links.splice(wantsCheapForest ? 0 : links.length, 0, ...own);
    vertices += shape.sides.length;
  }
  const { values } = overCommonDenominator(links.map(({ variable }) => point[variable]));
  const unit = values.reduce(gcd, 0n) || 1n;
  const edges = links.map(({ u, v }, edge): DraftEdge => [
    letterName(u),
    letterName(v),
    Rational.of(values[edge] / unit),
  ]);
  return Instance.from({ edges, pairs: metric.pairs.map(([s, t]) => [letterName(s), letterName(t)]) });
}

/** Each edge ends at its leaf, or at a Steiner vertex of its own. It starts where the edge above it ends. */
export function linksOf({ leaves, sides }: TreeShape, firstSteiner: number): [number, number][] {
  const endOf = (side: number) =>
    leaves.find((leaf) => side === 1 << leaf) ?? firstSteiner + sides.indexOf(side);
  return sides.map((side) => {
    const above = sides.filter((other) => other !== side && (other & side) === side);
    return [above.length > 0 ? endOf(Math.min(...above)) : leaves[0], endOf(side)];
  });
}
