import { Form } from '../../../checker/form.ts';
import type { Points } from '../../../checker/points.ts';
import { gcd } from '../../core/exact/integers.ts';
import type { Basis, Row } from '../../core/exact/programme.ts';
import { Rational } from '../../core/exact/rational.ts';
import { EMPTY_BASIS, NoOptimum, solveExactly } from '../../core/exact/simplex.ts';
import type { DraftEdge } from '../../core/instance/draft.ts';
import { Instance } from '../../core/instance/instance.ts';
import { range } from '../../core/support/lists.ts';
import { forestShapes } from '../every-graph/forest-shapes.ts';
import { rowOf } from '../every-graph/multipliers.ts';
import { linksOf } from '../every-graph/witness.ts';
import type { Case } from './cases.ts';

// Points of a case, and graphs with those distances.

/** A whole number for each variable, with no common divisor. */
export type Point = readonly bigint[];

type Link = readonly [u: number, v: number, cost: bigint];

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
  const { points, terms, isGeneric } = own.goal;
  const hasTerm = (form: Form) => terms.some(({ variable }) => form.numerator(variable.variables[0]) !== 0n);
  const notAllZero = rowOf(Form.sum(points.edges.map((edge) => points.distance(edge))), 1n);
  const pointWith = (isInterior: boolean) => {
    const rows = guardsOf(own).map(({ form, isStrict }) => {
      const isPositive = isStrict || (isInterior && !form.isZero && !hasTerm(form));
      return rowOf(form, isPositive ? 1n : 0n);
    });
    return cheapest(points, [notAllZero, ...rows], () => 1n)?.point;
  };
  return pointWith(true) ?? (isGeneric ? undefined : pointWith(false));
}

/** The left side of the claim, if each side is written with positive coefficients. */
export function leftSideOf(excess: Form): Form {
  return excess.substitute((variable) => (excess.numerator(variable) > 0n ? Form.of(variable) : Form.ZERO));
}

/** Corners of the closed case at which its inequalities are all equalities, and the claim's sides are not 0. */
export function* cornersWithEquality(own: Case, most: number): Generator<Point> {
  const { points, excess } = own.goal;
  const rows = [excess, ...guardsOf(own).map(({ form }) => form)].map((form) => rowOf(form, 0n));
  rows.push(rowOf(leftSideOf(excess), 1n));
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

export function terminalName({ rooted }: Points, point: number): string {
  if (rooted) return point === 0 ? 'r' : `t${point - 1}`;
  return `${'st'[point % 2]}${point >> 1}`;
}

const completeGraph = ({ edges }: Points, point: Point) =>
  edges.map(([u, v], edge): Link => [u, v, point[edge]]);

export function instanceInside({ goal }: Case, point: Point): Instance {
  return simplest(goal.points, completeGraph(goal.points, point));
}

/** With the optimal forests that the case supposes, whose Steiner vertices the distances alone do not give. */
export function instanceAtCorner({ goal, path }: Case, point: Point): Instance {
  const { points } = goal;
  const links = completeGraph(points, point);
  for (const { parent, place } of path) {
    if (parent?.step[0] !== 'shapes') continue;
    const { name, players } = goal.term(parent.step[1], ['optimum']);
    let edge = 0;
    for (const shape of forestShapes(points, players)[place]) {
      for (const [u, v] of linksOf(shape, points.all.length + links.length))
        links.push([u, v, point[points.variable(`${name}:${edge++}`)]]);
    }
  }
  return simplest(points, links);
}

/** Contracts the edges of cost 0, and drops each edge that another path can replace. */
function simplest(points: Points, given: readonly Link[]): Instance {
  let vertexOf = range(1 + Math.max(...given.flatMap(([u, v]) => [u, v])));
  for (const [u, v] of given.filter(([, , cost]) => cost === 0n)) {
    const [kept, merged] = [vertexOf[u], vertexOf[v]].toSorted((a, b) => a - b);
    vertexOf = vertexOf.map((vertex) => (vertex === merged ? kept : vertex));
  }
  let links = given.map(([u, v, cost]): Link => [vertexOf[u], vertexOf[v], cost]);
  for (const link of links) {
    const others = links.filter((other) => other !== link);
    if (reaches(others, ...link)) links = others;
  }
  const steiner = [...new Set(vertexOf)].filter((vertex) =>
    links.some(([u, v]) => vertex === u || vertex === v),
  );
  const nameOf = (vertex: number) =>
    vertex < points.all.length
      ? terminalName(points, vertex)
      : `v${steiner.filter((other) => other >= points.all.length).indexOf(vertex)}`;
  const unit = links.map(([, , cost]) => cost).reduce(gcd, 0n);
  return Instance.from({
    edges: links.map(([u, v, cost]): DraftEdge => [
      nameOf(Math.min(u, v)),
      nameOf(Math.max(u, v)),
      Rational.of(cost / unit),
    ]),
    pairs: points.pairs.map(([s, t]) => [nameOf(vertexOf[s]), nameOf(vertexOf[t])]),
  });
}

/** Whether the links have a path of at most this length, by Bellman and Ford. */
function reaches(links: readonly Link[], from: number, to: number, length: bigint): boolean {
  const left = new Map([[from, length]]);
  const arcs = links.flatMap(([u, v, cost]): Link[] => [
    [u, v, cost],
    [v, u, cost],
  ]);
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    for (const [u, v, cost] of arcs) {
      const rest = (left.get(u) ?? -1n) - cost;
      if (rest <= (left.get(v) ?? -1n)) continue;
      left.set(v, rest);
      hasChanged = true;
    }
  }
  return left.has(to);
}
