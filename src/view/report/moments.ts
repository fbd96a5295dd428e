import type { Picture } from '../drawing/picture.ts';
import type { sheetTools, Titled } from '../drawing/sheet.ts';
import type { Frame } from '../frame.ts';
import type { captionTools } from '../text/caption.ts';

/** What the page's script knows of the figures that stand together. Numbers in strings are exact fractions. */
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
}

/** A time, as a part of the way from one event to the next. */
export interface Moment {
  readonly event: number;
  readonly part: string;
}

type Needs = ReturnType<typeof sheetTools> & ReturnType<typeof captionTools>;

/**
 * Between two events everything is linear, so the page holds the values at the events and mixes them exactly.
 * It uses no name from outside itself: see `BASICS`.
 */
export function momentTools({ drawingOf, titleAt, sharesLine }: Needs) {
  function read(text: string): [bigint, bigint] {
    const [top, bottom = '1'] = text.split('/');
    const [whole, decimals = ''] = top.split('.');
    return [BigInt(whole + decimals), BigInt(bottom) * 10n ** BigInt(decimals.length)];
  }
  function lowest(top: bigint, bottom: bigint): string {
    let a = top;
    let b = bottom;
    while (b !== 0n) [a, b] = [b, a % b];
    return a === bottom ? String(top / a) : `${top / a}/${bottom / a}`;
  }
  function mix(from: string, to: string, part: string): string {
    const [[a, b], [c, d], [p, q]] = [from, to, part].map(read);
    return lowest(a * d * (q - p) + c * b * p, b * d * q);
  }
  function ratio(value: string, whole = '1'): number {
    const [[a, b], [c, d]] = [value, whole].map(read);
    return c === 0n ? 0 : Number((1_000_000n * a * d) / (b * c)) / 1e6;
  }

  const timeOf = (clock: readonly string[], { event, part }: Moment) =>
    mix(clock[event], clock[event + 1] ?? '0', part);

  /** Text that is no time gives the end, as a later time does. */
  function momentAt(clock: readonly string[], time: string): Moment {
    const end = { event: clock.length - 1, part: '0' };
    if (!/^\d+(\.\d+|\/0*[1-9]\d*)?$/.test(time)) return end;
    const [t, u] = read(time);
    const next = clock.map(read).findIndex(([top, bottom]) => top * u > t * bottom);
    if (next < 0) return end;
    const [[a, b], [c, d]] = [clock[next - 1], clock[next]].map(read);
    return { event: next - 1, part: lowest((t * b - a * u) * d, (c * b - a * d) * u) };
  }

  function partAt(
    { clock, parts }: FigureData,
    index: number,
    moment: Moment,
  ): Titled & { shares?: string[] } {
    const own = parts[index];
    if ('drawing' in own) return own;
    const { title, caption, picture, frames, players, paid } = own;
    if (!paid) return { title, caption, drawing: drawingOf(picture, frames[0]) };

    const { event, part } = moment;
    const next = Math.min(event + 1, clock.length - 1);
    const time = timeOf(clock, moment);
    const covered = frames[event].covered.map(
      (from, half) => from + ratio(part) * (frames[next].covered[half] - from),
    );
    const shares = paid[event].map((share, row) => mix(share, paid[next][row], part));
    return {
      title: titleAt(title, time),
      caption: [sharesLine(players, shares.slice(0, -1), shares.at(-1), time), ...caption.slice(1)],
      drawing: drawingOf(picture, { ...frames[event], covered }),
      shares,
    };
  }

  return { ratio, timeOf, momentAt, partAt };
}
