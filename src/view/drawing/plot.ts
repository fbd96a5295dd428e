import { range } from '../../core/support/lists.ts';
import { printable } from '../../core/support/text.ts';
import { shortened } from '../names.ts';
import type { Point } from './geometry.ts';
import { colourOf, type Drawing, LINE_HEIGHT, type Mark, widthOf } from './marks.ts';

export interface Series {
  readonly name: string;
  /** By rising first coordinate. A value that is not finite leaves a gap. */
  readonly points: readonly Point[];
}

const AREA = { width: 420, height: 220, top: 16 } as const;

/** About five round numbers that span the values. */
function ticksFor(values: readonly number[], leastStep: number): number[] {
  const least = Math.min(...values);
  const most = Math.max(...values);
  // Values that doubles hardly tell apart are drawn level.
  const span = most - least > 1e-9 * Math.abs(most) ? most - least : Math.abs(most) / 2 || 1;
  const power = 10 ** Math.floor(Math.log10(span / 6));
  const step = Math.max(leastStep, power * [1, 2, 5, 10].find((digit) => digit * power >= span / 6.001)!);
  const first = Math.floor(least / step + 1e-9);
  const last = Math.ceil(most / step - 1e-9);
  const from = last > first ? first : first - 1;
  const count = last > first ? last - first + 1 : 3;
  return range(count).map((index) => Number(((from + index) * step).toPrecision(12)));
}

export const line = (from: Point, to: Point, stroke: string, width: number): Mark => ({
  curve: [from, from, to, to],
  stroke,
  width,
});

/** Axes that span the points. With `isWhole`, only whole numbers stand on the first. */
export function axesFor(all: readonly Point[], axis: string, isWhole: boolean) {
  const [across, up] = [isWhole ? 1 : 0, 0].map((leastStep, coordinate) =>
    ticksFor(
      all.map((point) => point[coordinate]),
      leastStep,
    ),
  );
  const left = Math.max(...up.map((tick) => widthOf(String(tick)))) + 10;
  const right = left + AREA.width;
  const bottom = AREA.top + AREA.height;
  const part = (ticks: readonly number[], value: number) => (value - ticks[0]) / (ticks.at(-1)! - ticks[0]);
  const xOf = (k: number) => left + AREA.width * part(across, k);
  const yOf = (value: number) => bottom - AREA.height * part(up, value);
  const place = ([k, value]: Point): Point => [xOf(k), yOf(value)];

  const marks = [
    ...up.flatMap((tick): Mark[] => [
      line([left, yOf(tick)], [right, yOf(tick)], 'dead', 1),
      { text: String(tick), at: [left - 8 - widthOf(String(tick)) / 2, yOf(tick)] },
    ]),
    ...across.flatMap((tick): Mark[] => [
      line([xOf(tick), bottom], [xOf(tick), bottom + 5], 'faint', 1),
      { text: String(tick), at: [xOf(tick), bottom + 16] },
    ]),
    line([left, bottom], [right, bottom], 'faint', 1),
    { text: axis, at: [right + 10, bottom], flush: true } satisfies Mark,
  ];
  return { marks, place, left, top: AREA.top, bottom, width: right + 14 + widthOf(axis) };
}

/** Values against k, or against what the axis names. There is none if no value is finite. */
export function plotOf(series: readonly Series[], axis = 'k'): Drawing | undefined {
  const isShown = (point: Point | undefined) =>
    point !== undefined && point.every((value) => Math.abs(value) < 1e300);
  const all = series.flatMap(({ points }) => points.filter(isShown));
  if (all.length === 0) return undefined;
  const isWhole = all.every(([k]) => Number.isInteger(k));
  const { marks: axes, place, left, bottom, width } = axesFor(all, axis, isWhole);
  const names = shortened(
    series.map(({ name }) => printable(name)),
    52,
  );
  const curves = series.flatMap(({ points }, index): Mark[] => {
    const colour = colourOf(index);
    const key = bottom + 42 + index * LINE_HEIGHT;
    // A series has wider lines and dots than a later one of the same values, and so shows round it.
    const twins = series.slice(index + 1).filter((other) => other.points.join() === points.join());
    const rim = Math.min(2.5, 6 / series.length) * twins.length;
    const radius = (all.length > 24 ? 2.5 : 4) + 1.2 * rim;
    const dot = (at: Point): Mark => ({ at, radius, fill: colour, stroke: 'ink' });
    return [
      ...points.flatMap((point, own) =>
        isShown(point) && isShown(points[own + 1])
          ? line(place(point), place(points[own + 1]), colour, 2 + 2 * rim)
          : [],
      ),
      ...points.filter(isShown).map(place).map(dot),
      dot([left, key]),
      { text: names[index], at: [left + 16, key], flush: true },
    ];
  });
  return {
    width,
    height: bottom + 42 + series.length * LINE_HEIGHT,
    marks: [...axes, ...curves],
  };
}
