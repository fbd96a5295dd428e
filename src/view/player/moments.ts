import { isNumeral } from '../../core/exact/numerals.ts';
import { approximate, Rational } from '../../core/exact/rational.ts';
import type { Picture } from '../drawing/picture.ts';
import { drawingOf, type Titled } from '../drawing/sheet.ts';
import type { Frame } from '../frame.ts';
import { sharesLine, titleAt } from '../text/moment.ts';

// Between two events everything is linear, so a page holds the values at the events and mixes them exactly.

/** What a page's script knows of the figures that stand together. Numbers in strings are exact fractions. */
export interface FigureData {
  /** For the names of saved files. */
  readonly name: string;
  readonly heading: readonly string[];
  /** The times of the events, from 0. */
  readonly clock: readonly string[];
  /** The share that fills a bar. */
  readonly largest: string;
  readonly parts: readonly (Titled | PanelData)[];
}

export interface PanelData {
  readonly title: string;
  readonly caption: readonly string[];
  readonly picture: Picture;
  /** One for each event, or a single one if the panel has no moats. */
  readonly frames: readonly Frame[];
  readonly players: readonly number[];
  /** At each event, each player's share and then their total. */
  readonly paid?: readonly (readonly string[])[];
  /** At each event, the line of the caption that lists the forest so far. */
  readonly forests?: readonly string[];
}

/** A time, as a part of the way from one event to the next. */
export interface Moment {
  readonly event: number;
  readonly part: Rational;
}

function mix(from: string, to: string, part: Rational): string {
  const start = Rational.parse(from);
  return String(start.add(Rational.parse(to).sub(start).mul(part)));
}

/** How much of its bar a share fills, in per cent. */
export function percentOf(share: string, largest: string): number {
  const whole = Rational.parse(largest);
  if (whole.isZero || !isNumeral(share)) return 0;
  return Math.max(0, Number((100 * approximate(Rational.parse(share).div(whole))).toFixed(2)));
}

export const timeOf = (clock: readonly string[], { event, part }: Moment) =>
  mix(clock[event], clock[event + 1] ?? '0', part);

/** Text that is no time gives the end, as a later time does. */
export function momentAt(clock: readonly string[], text: string): Moment {
  const end = { event: clock.length - 1, part: Rational.ZERO };
  if (!/^\d+(\.\d+|\/0*[1-9]\d*)?$/.test(text)) return end;
  const time = Rational.parse(text);
  const times = clock.map((own) => Rational.parse(own));
  const next = times.findIndex((own) => own.gt(time));
  if (next < 0) return end;
  return { event: next - 1, part: time.sub(times[next - 1]).div(times[next].sub(times[next - 1])) };
}

export function partAt(
  { clock, parts }: FigureData,
  index: number,
  moment: Moment,
): Titled & { shares?: string[]; forest?: string } {
  const own = parts[index];
  if ('drawing' in own) return own;
  const { title, caption, picture, frames, players, paid, forests } = own;
  if (!paid) return { title, caption, drawing: drawingOf(picture, frames[0]) };

  const { event, part } = moment;
  const next = Math.min(event + 1, clock.length - 1);
  const time = timeOf(clock, moment);
  const covered = frames[event].covered.map(
    (from, half) => from + approximate(part) * (frames[next].covered[half] - from),
  );
  const shares = paid[event].map((share, row) => mix(share, paid[next][row], part));
  const forest = forests?.[event];
  return {
    title: titleAt(title, time),
    caption: [
      sharesLine(players, shares.slice(0, -1), shares.at(-1), time),
      ...(forest === undefined ? caption.slice(1) : [forest, ...caption.slice(2)]),
    ],
    drawing: drawingOf(picture, { ...frames[event], covered }),
    shares,
    forest,
  };
}
