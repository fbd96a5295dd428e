import * as z from 'zod';
import type { Graph } from '../../core/graph/graph.ts';
import { once, range, subsetsOf } from '../../core/support/lists.ts';
import { angleOf, crosses, distance, type Point, towards } from './geometry.ts';

const graphviz = once(async () => (await import('@viz-js/viz')).instance());
const positioned = z.object({
  objects: z.array(z.object({ name: z.string(), pos: z.string() })).default([]),
});

const EDGE_LENGTH = 100;
const LEAST_GAP = 70;
const ATTEMPTS = 4;

/** A place for each vertex of each graph, the same wherever a vertex recurs. */
export async function layOut(graphs: readonly Graph[]): Promise<Point[][]> {
  const idOf = new Map<string, number>();
  const ids = graphs.map((graph) =>
    namesAsInFirst(graph, graphs[0]).map((name) => idOf.get(name) ?? idOf.set(name, idOf.size).size - 1),
  );
  const links = new Map<string, { ends: number[]; length: number }>();
  graphs.forEach((graph, index) => {
    const dearest = graph.listCosts().reduce((a, b) => a.max(b), graph.unscaled(1));
    for (const edge of range(graph.edgeCount)) {
      const ends = graph
        .endsOf(edge)
        .map((vertex) => ids[index][vertex])
        .toSorted((a, b) => a - b);
      // Dearer edges are longer, but not in proportion: a zero-cost edge has to be seen too.
      if (ends[0] !== ends[1] && !links.has(ends.join()))
        links.set(ends.join(), { ends, length: 1 + 0.5 * graph.cost(edge).div(dearest).toNumber() });
    }
  });

  const viz = await graphviz();
  const attempt = (seed: number) => {
    const statements = [
      ...range(idOf.size),
      ...[...links.values()].map(({ ends, length }) => `${ends.join('--')}[len=${length}]`),
    ];
    const source = `graph{mode=sgd;start=${seed + 1};pack=60;node[shape=point];${statements.join(';')}}`;
    const points = range(idOf.size).map((): Point => [0, 0]);
    for (const { name, pos } of positioned.parse(viz.renderJSON(source, { engine: 'neato' })).objects) {
      const [x, y] = pos.split(',').map((value) => (Number(value) * EDGE_LENGTH) / 90);
      points[Number(name)] = [x, y];
    }
    const segments = [...links.values()].map(({ ends }) => ends.map((id) => points[id]));
    return {
      points,
      crossings: [...subsetsOf(segments.length, 2)].filter(([a, b]) => crosses(segments[a], segments[b]))
        .length,
    };
  };
  let best = attempt(0);
  for (let seed = 1; seed < ATTEMPTS && best.crossings > 0; seed++) {
    const other = attempt(seed);
    if (other.crossings < best.crossings) best = other;
  }
  const points = spreadOut(lyingFlat(best.points));
  return ids.map((own) => own.map((id) => points[id]));
}

/** A graph that is the first one under other names takes its places. */
function namesAsInFirst(graph: Graph, first: Graph): string[] {
  const own = graph.listNames();
  const twins = new Map(Array.from(graph.ends, (vertex, half) => [vertex, first.ends[half]]));
  const isRenaming =
    graph.ends.length === first.ends.length &&
    new Set(twins.values()).size === graph.vertexCount &&
    graph.ends.every((vertex, half) => twins.get(vertex) === first.ends[half]);
  return isRenaming ? own.map((_, vertex) => first.name(twins.get(vertex)!)) : own;
}

/** Turned so that the drawing is wide and not tall. */
function lyingFlat(points: readonly Point[]): Point[] {
  // Among the angles is the one that lays the first two points level.
  const level = points.length > 1 ? -angleOf(points[0], points[1]) : 0;
  const turned = range(36).map((step) =>
    points.map((point) =>
      towards([0, 0], angleOf([0, 0], point) + level + (step * Math.PI) / 36, distance([0, 0], point)),
    ),
  );
  const height = (own: readonly Point[]) =>
    Math.max(...own.map(([, y]) => y)) - Math.min(...own.map(([, y]) => y));
  return turned.reduce((a, b) => (height(b) < height(a) ? b : a));
}

function spreadOut(points: Point[]): Point[] {
  const pairs = [...subsetsOf(points.length, 2)];
  for (let round = 0, moved = true; moved && round < 100; round++) {
    moved = false;
    for (const [a, b] of pairs) {
      const short = LEAST_GAP - distance(points[a], points[b]);
      const angle = angleOf(points[a], points[b]);
      if (short < 1) continue;
      points[a] = towards(points[a], angle, -short / 2);
      points[b] = towards(points[b], angle, short / 2);
      moved = true;
    }
  }
  return points;
}
