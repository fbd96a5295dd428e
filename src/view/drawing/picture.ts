import { range } from '../../core/support/lists.ts';
import { fractionsIn, type Panel } from '../explanation.ts';
import { labelsOf } from '../names.ts';
import { type Curve, fixed, type Point, pointOn } from './geometry.ts';
import { layOut } from './layout.ts';
import { type TextMark, VERTEX_RADIUS, widthOf } from './marks.ts';
import { draw, shortly, type Sketch, square } from './sketch.ts';

/** Where everything in a panel is, as plain data. All pictures of one explanation have the same size. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly vertices: readonly TextMark[];
  /** The vertex at each half of each edge. */
  readonly ends: readonly number[];
  readonly curves: readonly Curve[];
  /** Those of the edges come first. */
  readonly labels: readonly TextMark[];
}

export async function picturesOf(panels: readonly Panel[]): Promise<Picture[]> {
  if (panels.length === 0) return [];
  const places = await layOut(panels.map(({ instance }) => instance.graph));
  // Long labels need longer edges.
  const widest = Math.max(
    0,
    ...panels.flatMap((panel) =>
      range(panel.instance.graph.edgeCount).map((edge) => widthOf(edgeLabel(panel, edge))),
    ),
  );
  const stretch = Math.max(1, widest / 75);
  const drafts = panels.map((panel, index) =>
    draw(
      sketchOf(panel),
      places[index].map(([x, y]) => [stretch * x, stretch * y]),
    ),
  );

  const boxes = drafts.flatMap(({ vertices, curves, labels }) => [
    ...labels,
    ...vertices.map(({ centre }) => square(centre, 4 * VERTEX_RADIUS)),
    ...curves.map((curve) => square(pointOn(curve, 0.5), 40)),
  ]);
  const [[left, right], [top, bottom]] = (['width', 'height'] as const).map((side, axis) => [
    Math.min(...boxes.map((box) => box.centre[axis] - box[side] / 2), boxes[0]?.centre[axis] ?? 0) - 6,
    Math.max(...boxes.map((box) => box.centre[axis] + box[side] / 2), boxes[0]?.centre[axis] ?? 0) + 6,
  ]);
  const moved = ([x, y]: Point): Point => [fixed(x - left), fixed(y - top)];
  return drafts.map(({ vertices, curves, labels }, index) => ({
    width: Math.ceil(right - left),
    height: Math.ceil(bottom - top),
    vertices: vertices.map(({ centre, text }) => ({ at: moved(centre), text })),
    ends: [...panels[index].instance.graph.ends],
    curves: curves.map(([a, b, c, d]) => [moved(a), moved(b), moved(c), moved(d)]),
    labels: labels.map(({ centre, text, fill }) => ({ at: moved(centre), text, fill })),
  }));
}

function edgeLabel(panel: Panel, edge: number): string {
  const used = fractionsIn(panel)?.[edge];
  return shortly(panel.instance.graph.cost(edge)) + (used && !used.isZero ? ` [${shortly(used)}]` : '');
}

function sketchOf(panel: Panel): Sketch {
  const { graph, pairs } = panel.instance;
  return {
    names: labelsOf(graph),
    ends: [...graph.ends],
    edgeLabels: range(graph.edgeCount).map((edge) => edgeLabel(panel, edge)),
    terminals: panel.players.flatMap((player, pair) =>
      pairs[pair].map((vertex, side) => ({ vertex, player, text: `${'st'[side]}${player}` })),
    ),
  };
}
