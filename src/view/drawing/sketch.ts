import type { Rational } from '../../core/exact/rational.ts';
import { groupBy, range } from '../../core/support/lists.ts';
import {
  angleOf,
  type Box,
  type Curve,
  distance,
  overlap,
  type Point,
  pointOn,
  towards,
} from './geometry.ts';
import { colourOf, type TextMark, VERTEX_RADIUS, widthOf } from './marks.ts';

// Routes the edges and places the labels, once the vertices have their places.

/** What is to be drawn. It need not be an instance yet. */
export interface Sketch {
  /** Printable, and short. */
  readonly names: readonly string[];
  /** The vertex at each half of each edge. */
  readonly ends: readonly number[];
  readonly edgeLabels: readonly string[];
  readonly terminals: readonly { readonly vertex: number; readonly text: string; readonly player: number }[];
}

type Extent = Pick<Box, 'width' | 'height'>;
type Label = Box & Pick<TextMark, 'text' | 'fill'>;

interface Draft {
  readonly vertices: readonly { readonly centre: Point; readonly text: string }[];
  readonly curves: readonly Curve[];
  readonly labels: readonly Label[];
}

export const square = (centre: Point, side: number): Box => ({ centre, width: side, height: side });

export function shortly(value: Rational): string {
  const text = String(value)
    .replace(/0{5,}(?=$|\/)/g, (zeros) => `e${zeros.length}`)
    .replace(/^(\d+)\/1e/, '$1e-');
  return text.length <= 20 ? text : `≈${value.toNumber().toPrecision(4)}`;
}

export function draw({ names, ends, edgeLabels, terminals }: Sketch, places: readonly Point[]): Draft {
  const curves = curvesOf(ends, places);
  const fitsInside = (name: string) => widthOf(name) <= 2 * VERTEX_RADIUS;

  const discs = places.map((centre) => square(centre, 2 * VERTEX_RADIUS + 4));
  const strokes = curves.flatMap((curve) =>
    range(19).map((step) => square(pointOn(curve, (step + 1) / 20), 7)),
  );
  const labels: Label[] = [];
  /** Takes the first of the spots that covers least: another label or a vertex is far worse than a line. */
  const place = (text: string, spots: (box: Extent) => Point[], fill?: string) => {
    const size = { width: widthOf(text), height: 19 };
    const centres = spots(size);
    const reach = boxAround(centres, size);
    const [solids, lines] = [[...labels, ...discs], strokes].map((boxes) =>
      boxes.filter((box) => overlap(reach, box) > 0),
    );
    const covered = (box: Box, others: readonly Box[]) =>
      others.reduce((sum, other) => sum + overlap(box, other), 0);
    let best = { box: { centre: places[0], ...size }, penalty: Infinity };
    for (const [rank, centre] of centres.entries()) {
      if (2 * rank >= best.penalty) break;
      const box = { centre, ...size };
      const penalty = 1000 * covered(box, solids) + covered(box, lines) + 2 * rank;
      if (penalty < best.penalty) best = { box, penalty };
    }
    labels.push({ ...best.box, text, fill });
  };
  const beside = (point: Point, angle: number, gap: number, { width, height }: Extent) =>
    towards(point, angle, gap + (Math.abs(Math.cos(angle)) * width + Math.abs(Math.sin(angle)) * height) / 2);
  const around = (vertex: number) => (size: Extent) => {
    const open = openestAngle(places[vertex], curves);
    const angles = range(24).map((step) => open + ((-1) ** step * Math.ceil(step / 2) * Math.PI) / 12);
    return [5, 26, 48, 70].flatMap((gap) =>
      angles.map((angle) => beside(places[vertex], angle, VERTEX_RADIUS + gap, size)),
    );
  };

  curves.forEach((curve, edge) =>
    place(edgeLabels[edge], (size) =>
      [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74].flatMap((part) => {
        const point = pointOn(curve, part);
        const along = angleOf(pointOn(curve, part - 0.02), pointOn(curve, part + 0.02));
        return [-1, 1].map((side) => beside(point, along + (side * Math.PI) / 2, 5, size));
      }),
    ),
  );
  names.forEach((name, vertex) => fitsInside(name) || place(name, around(vertex)));
  for (const { vertex, text, player } of terminals) place(text, around(vertex), colourOf(player));
  return {
    curves,
    labels,
    vertices: places.map((centre, vertex) => ({
      centre,
      text: fitsInside(names[vertex]) ? names[vertex] : '',
    })),
  };
}

/** What a label can cover from any of these centres. */
function boxAround(centres: readonly Point[], { width, height }: Extent): Box {
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => {
    const values = centres.map((centre) => centre[axis]);
    return [Math.min(...values), Math.max(...values)];
  });
  return {
    centre: [(left + right) / 2, (top + bottom) / 2],
    width: width + right - left,
    height: height + bottom - top,
  };
}

/** The middle of the widest gap between the curves that end at a point. */
function openestAngle(point: Point, curves: readonly Curve[]): number {
  const angles = curves
    .flatMap(([a, b, c, d]) => [
      ...(a === point ? [angleOf(a, b)] : []),
      ...(d === point ? [angleOf(d, c)] : []),
    ])
    .toSorted((a, b) => a - b);
  const gaps = angles.map((angle, index) => (angles[index + 1] ?? angles[0] + 2 * Math.PI) - angle);
  const widest = gaps.indexOf(Math.max(...gaps));
  return widest < 0 ? -Math.PI / 2 : angles[widest] + gaps[widest] / 2;
}

/** Parallel edges fan out, an edge bends round a vertex in its way, and a loop takes the open side of its vertex. */
function curvesOf(ends: readonly number[], places: readonly Point[]): Curve[] {
  const edges = range(ends.length / 2);
  const endsOf = (edge: number) => ends.slice(2 * edge, 2 * edge + 2);
  const curves: Curve[] = [];
  const keyOf = (edge: number) => endsOf(edge).toSorted((a, b) => a - b);
  const bundles = [...groupBy(edges, (edge) => keyOf(edge).join()).values()];
  const isLoop = (edge: number) => ends[2 * edge] === ends[2 * edge + 1];
  for (const bundle of bundles.filter(([edge]) => !isLoop(edge))) {
    bundle.forEach((edge, index) => {
      const [u, v] = endsOf(edge);
      const from = places[u];
      const to = places[v];
      const angle = angleOf(places[u], places[v]);
      const bent = (offset: number): Curve => {
        const [first, second] = [1, 2].map((thirds) =>
          towards(
            towards(from, angle, (thirds * distance(from, to)) / 3),
            angle + Math.PI / 2,
            u < v ? offset : -offset,
          ),
        );
        return [from, first, second, to];
      };
      const isClear = (curve: Curve) =>
        places.every(
          (other) =>
            other === from ||
            other === to ||
            range(20).every((step) => distance(other, pointOn(curve, step / 20)) > 1.7 * VERTEX_RADIUS),
        );
      const options = (
        bundle.length > 1 ? [48 * (index - (bundle.length - 1) / 2)] : [0, 36, -36, 60, -60]
      ).map(bent);
      curves[edge] = options.find(isClear) ?? options[0];
    });
  }
  for (const edge of edges.filter(isLoop)) {
    const at = places[ends[2 * edge]];
    const angle = openestAngle(at, curves);
    curves[edge] = [at, towards(at, angle - 0.55, 75), towards(at, angle + 0.55, 75), at];
  }
  return curves;
}
