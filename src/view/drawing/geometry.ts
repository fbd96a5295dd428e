export type Point = readonly [x: number, y: number];

/** A cubic Bézier curve. Straight edges, parallel edges and loops all have this form. */
export type Curve = readonly [Point, Point, Point, Point];

export interface Box {
  readonly centre: Point;
  readonly width: number;
  readonly height: number;
}

export const distance = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const angleOf = (from: Point, to: Point) => Math.atan2(to[1] - from[1], to[0] - from[0]);
export const towards = ([x, y]: Point, angle: number, length: number): Point => [
  x + length * Math.cos(angle),
  y + length * Math.sin(angle),
];

/** The curve up to a parameter, by de Casteljau. */
export function startOf([a, b, c, d]: Curve, part: number): Curve {
  const mix = (p: Point, q: Point): Point => [p[0] + part * (q[0] - p[0]), p[1] + part * (q[1] - p[1])];
  const ab = mix(a, b);
  const bc = mix(b, c);
  const cd = mix(c, d);
  const abc = mix(ab, bc);
  return [a, ab, abc, mix(abc, mix(bc, cd))];
}

export const fixed = (value: number) => Math.round(value * 10) / 10;

export const pointOn = (curve: Curve, part: number) => startOf(curve, part)[3];

export function overlap(a: Box, b: Box): number {
  const across = (a.width + b.width) / 2 - Math.abs(a.centre[0] - b.centre[0]);
  if (across <= 0) return 0;
  return across * Math.max(0, (a.height + b.height) / 2 - Math.abs(a.centre[1] - b.centre[1]));
}

export function crosses([a, b]: readonly Point[], [c, d]: readonly Point[]): boolean {
  const side = (p: Point, q: Point, r: Point) =>
    Math.sign((q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]));
  return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
}
