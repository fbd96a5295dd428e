import { Form } from '../../../checker/form.ts';
import type { Points } from '../../../checker/points.ts';
import { fractionsOf, inLeastIntegers, Rational } from '../../core/exact/rational.ts';
import { EMPTY_BASIS, solveExactly } from '../../core/exact/simplex.ts';
import { letterName } from '../../core/instance/draft.ts';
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
    const point = fractionsOf(optimum.primal);
    basis = optimum.basis;
    missing = prover.boundsBrokenAt(point, subcase);
    if (missing.length === 0) return point;
  }
}

/** An edge, with the variable that is its cost. */
export type Link = readonly [u: number, v: number, variable: number];

export interface Tree {
  readonly shape: TreeShape;
  /** The variable of each edge. */
  readonly lengths: readonly number[];
}

export const meetingsIn = (points: Points, runs: Subcase['runs']) =>
  new Set([...runs.values()].flatMap((moats) => moats.meetings()).map(([u, v]) => points.edge(u, v)));

/** The complete graph on the terminals, and the trees. The edges at which moats meet come first, so that ties fall as in the runs. */
export function linksOf(
  points: Points,
  runs: Subcase['runs'],
  trees: readonly Tree[],
  treesFirst = false,
): Link[] {
  const order = new Set([...meetingsIn(points, runs), ...points.edges.keys()]);
  const links = [...order].map((edge): Link => [...points.edges[edge], edge]);
  for (const { shape, lengths } of trees) {
    const ends = endsOf(shape, points.all.length + links.length - order.size);
    links.splice(
      treesFirst ? 0 : links.length,
      0,
      ...ends.map(([u, v], edge): Link => [u, v, lengths[edge]]),
    );
  }
  return links;
}

/** With the subcase's optimal trees, in the least whole costs. Where a forest must be cheap, the trees come first. */
export function instanceAt({ goal, trees, runs }: Subcase, point: readonly Rational[]): Instance {
  const { points, terms } = goal;
  const wantsCheapForest = terms.some(
    ({ quantity, isFromBelow }) => quantity === 'forestCost' && isFromBelow,
  );
  const measured = trees.map(({ shape, firstLength }) => ({
    shape,
    lengths: shape.sides.map((_, edge) => firstLength + edge),
  }));
  const links = linksOf(points, runs, measured, wantsCheapForest);
  const { values } = inLeastIntegers(links.map(([, , variable]) => point[variable]));
  return Instance.from({
    edges: links.map(([u, v], edge) => [letterName(u), letterName(v), Rational.of(values[edge])]),
    pairs: points.pairs.map(([s, t]) => [letterName(s), letterName(t)]),
  });
}

/** Each edge ends at its leaf, or at a Steiner vertex of its own. It starts where the edge above it ends. */
function endsOf({ leaves, sides }: TreeShape, firstSteiner: number): [number, number][] {
  const endOf = (side: number) =>
    leaves.find((leaf) => side === 1 << leaf) ?? firstSteiner + sides.indexOf(side);
  return sides.map((side) => {
    const above = sides.filter((other) => other !== side && (other & side) === side);
    return [above.length > 0 ? endOf(Math.min(...above)) : leaves[0], endOf(side)];
  });
}
