import type { Points } from '../../../checker/points.ts';
import { inLeastIntegers, Rational } from '../../core/exact/rational.ts';
import { Graph } from '../../core/graph/graph.ts';
import { distanceBetween } from '../../core/graph/pair-distances.ts';
import { Instance } from '../../core/instance/instance.ts';
import { range } from '../../core/support/lists.ts';
import { forestShapes } from '../every-graph/forest-shapes.ts';
import { type Link, linksOf, meetingsIn, type Tree } from '../every-graph/witness.ts';
import type { Case } from './cases.ts';
import type { Point } from './points.ts';

// Small graphs with the distances of a point in a case.

export function terminalName({ rooted }: Points, point: number): string {
  if (rooted) return point === 0 ? 'r' : `t${point - 1}`;
  return `${'st'[point % 2]}${point >> 1}`;
}

export const instanceInside = (own: Case, point: Point) => simplest(own, point, []);

/** With the optimal forests that the case supposes, whose Steiner vertices the distances alone do not give. */
export function instanceAtCorner(own: Case, point: Point): Instance {
  const { points } = own.goal;
  const trees = own.path.flatMap(({ parent, place }) => {
    if (parent?.step[0] !== 'shapes') return [];
    const { name, players } = own.goal.term(parent.step[1], ['optimum']);
    let edge = 0;
    const nextLength = () => points.variable(`${name}:${edge++}`);
    return forestShapes(points, players)[place].map((shape) => ({
      shape,
      lengths: shape.sides.map(nextLength),
    }));
  });
  return simplest(own, point, trees);
}

/** Contracts the edges of cost 0, and drops each edge that another path can replace, unless the moats build it. */
function simplest({ goal: { points }, path }: Case, point: Point, trees: readonly Tree[]): Instance {
  const { runs } = path[path.length - 1].state();
  const given = linksOf(points, runs, trees);
  const costOf = ([, , variable]: Link) => Rational.of(point[variable]);
  let vertexOf = range(1 + Math.max(...given.flatMap(([u, v]) => [u, v])));
  for (const [u, v] of given.filter((link) => costOf(link).isZero)) {
    const [kept, merged] = [vertexOf[u], vertexOf[v]].toSorted((a, b) => a - b);
    vertexOf = vertexOf.map((vertex) => (vertex === merged ? kept : vertex));
  }
  let links = given.map(([u, v, variable]): Link => [vertexOf[u], vertexOf[v], variable]);
  const built = links.slice(0, meetingsIn(points, runs).size).filter((link) => !costOf(link).isZero);
  for (const link of links.filter((other) => !built.includes(other))) {
    const others = links.filter((other) => other !== link);
    const graph = new Graph(
      vertexOf,
      Int32Array.from(others.flatMap(([u, v]) => [u, v])),
      others.map(costOf),
    );
    if (distanceBetween(graph, link[0], link[1])?.le(costOf(link))) links = others;
  }
  const steiner = [...new Set(vertexOf)].filter(
    (vertex) => vertex >= points.all.length && links.some(([u, v]) => vertex === u || vertex === v),
  );
  const nameOf = (vertex: number) =>
    vertex < points.all.length ? terminalName(points, vertex) : `v${steiner.indexOf(vertex)}`;
  const { values } = inLeastIntegers(links.map(costOf));
  return Instance.from({
    edges: links.map(([u, v], edge) => [
      nameOf(Math.min(u, v)),
      nameOf(Math.max(u, v)),
      Rational.of(values[edge]),
    ]),
    pairs: points.pairs.map(([s, t]) => [nameOf(vertexOf[s]), nameOf(vertexOf[t])]),
  });
}
