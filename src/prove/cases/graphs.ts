import type { Points } from '../../../checker/points.ts';
import { gcd } from '../../core/exact/integers.ts';
import { Rational } from '../../core/exact/rational.ts';
import type { DraftEdge } from '../../core/instance/draft.ts';
import { Instance } from '../../core/instance/instance.ts';
import { distinct, range } from '../../core/support/lists.ts';
import { forestShapes } from '../every-graph/forest-shapes.ts';
import { linksOf } from '../every-graph/witness.ts';
import type { Case } from './cases.ts';
import type { Point } from './points.ts';

// Small graphs with the distances of a point in a case.

type Link = readonly [u: number, v: number, cost: bigint];

export function terminalName({ rooted }: Points, point: number): string {
  if (rooted) return point === 0 ? 'r' : `t${point - 1}`;
  return `${'st'[point % 2]}${point >> 1}`;
}

/** The edges at which moats meet, where the case follows the order of ties. */
const meetingsIn = ({ goal: { points }, path }: Case) =>
  distinct(
    [...path[path.length - 1].state().runs.values()]
      .flatMap((moats) => moats.meetings())
      .map(([u, v]) => points.edge(u, v)),
  );

/** Those come first, so that ties fall as in the case. */
function completeGraph(own: Case, point: Point): Link[] {
  const { points } = own.goal;
  const order = distinct([...meetingsIn(own), ...points.edges.keys()]);
  return order.map((edge) => [...points.edges[edge], point[edge]]);
}

export function instanceInside(own: Case, point: Point): Instance {
  return simplest(own, completeGraph(own, point));
}

/** With the optimal forests that the case supposes, whose Steiner vertices the distances alone do not give. */
export function instanceAtCorner(own: Case, point: Point): Instance {
  const { goal, path } = own;
  const { points } = goal;
  const links = completeGraph(own, point);
  for (const { parent, place } of path) {
    if (parent?.step[0] !== 'shapes') continue;
    const { name, players } = goal.term(parent.step[1], ['optimum']);
    let edge = 0;
    for (const shape of forestShapes(points, players)[place]) {
      for (const [u, v] of linksOf(shape, points.all.length + links.length))
        links.push([u, v, point[points.variable(`${name}:${edge++}`)]]);
    }
  }
  return simplest(own, links);
}

/** Contracts the edges of cost 0, and drops each edge that another path can replace, unless the moats build it. */
function simplest(own: Case, given: readonly Link[]): Instance {
  const { points } = own.goal;
  let vertexOf = range(1 + Math.max(...given.flatMap(([u, v]) => [u, v])));
  for (const [u, v] of given.filter(([, , cost]) => cost === 0n)) {
    const [kept, merged] = [vertexOf[u], vertexOf[v]].toSorted((a, b) => a - b);
    vertexOf = vertexOf.map((vertex) => (vertex === merged ? kept : vertex));
  }
  let links = given.map(([u, v, cost]): Link => [vertexOf[u], vertexOf[v], cost]);
  const built = links.slice(0, meetingsIn(own).length).filter(([, , cost]) => cost > 0n);
  for (const link of links.filter((other) => !built.includes(other))) {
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
