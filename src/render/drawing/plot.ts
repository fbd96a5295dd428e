import { range } from '../../support/lists.ts';
import { printable } from '../../support/text.ts';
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
  const [least, most] = [Math.min(...values), Math.max(...values)];
  // Values that doubles hardly tell apart are drawn level.
  const span = most - least > 1e-9 * Math.abs(most) ? most - least : Math.abs(most) / 2 || 1;
  const power = 10 ** Math.floor(Math.log10(span / 6));
  const step = Math.max(leastStep, power * [1, 2, 5, 10].find((digit) => digit * power >= span / 6.001)!);
  const [first, last] = [Math.floor(least / step + 1e-9), Math.ceil(most / step - 1e-9)];
  const [from, count] = last > first ? [first, last - first + 1] : [first - 1, 3];
  return range(count).map((index) => Number(((from + index) * step).toPrecision(12)));
}

const line = (from: Point, to: Point, stroke: string, width: number): Mark => ({
  curve: [from, from, to, to],
  stroke,
  width,
});

/** Values against k, or against the parameter that is named. There is none if no value is finite. */
export function plotOf(series: readonly Series[], parameter?: string): Drawing | undefined {
  const isShown = (point: Point | undefined) =>
    point !== undefined && point.every((value) => Math.abs(value) < 1e300);
  const all = series.flatMap(({ points }) => points.filter(isShown));
  if (all.length === 0) return undefined;
  const [across, up] = [parameter ? 0 : 1, 0].map((leastStep, axis) =>
    ticksFor(
      all.map((point) => point[axis]),
      leastStep,
    ),
  );
  const left = Math.max(...up.map((tick) => widthOf(String(tick)))) + 10;
  const [right, bottom] = [left + AREA.width, AREA.top + AREA.height];
  const part = (ticks: readonly number[], value: number) => (value - ticks[0]) / (ticks.at(-1)! - ticks[0]);
  const xOf = (k: number) => left + AREA.width * part(across, k);
  const yOf = (value: number) => bottom - AREA.height * part(up, value);
  const place = ([k, value]: Point): Point => [xOf(k), yOf(value)];

  const variable = parameter ?? 'k';
  const axes = [
    ...up.flatMap((tick): Mark[] => [
      line([left, yOf(tick)], [right, yOf(tick)], 'dead', 1),
      { text: String(tick), at: [left - 8 - widthOf(String(tick)) / 2, yOf(tick)] },
    ]),
    ...across.flatMap((tick): Mark[] => [
      line([xOf(tick), bottom], [xOf(tick), bottom + 5], 'faint', 1),
      { text: String(tick), at: [xOf(tick), bottom + 16] },
    ]),
    line([left, bottom], [right, bottom], 'faint', 1),
    { text: variable, at: [right + 10 + widthOf(variable) / 2, bottom] } satisfies Mark,
  ];
  const names = shortened(
    series.map(({ name }) => printable(name)),
    52,
  );
  const curves = series.flatMap(({ points }, index): Mark[] => {
    const [colour, key] = [colourOf(index), bottom + 42 + index * LINE_HEIGHT];
    // Earlier series have larger dots, which show round a later one of the same value.
    const radius = 3 + Math.min(3, 6 / series.length) * (series.length - index);
    const dot = (at: Point): Mark => ({ at, radius, fill: colour, stroke: 'ink' });
    return [
      ...points.flatMap((point, own) =>
        isShown(point) && isShown(points[own + 1])
          ? line(place(point), place(points[own + 1]), colour, 2)
          : [],
      ),
      ...points.filter(isShown).map(place).map(dot),
      dot([left, key]),
      { text: names[index], at: [left + 16, key], flush: true },
    ];
  });
  return {
    width: right + 14 + widthOf(variable),
    height: bottom + 42 + series.length * LINE_HEIGHT,
    marks: [...axes, ...curves],
  };
}
