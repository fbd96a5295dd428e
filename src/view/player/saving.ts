/// <reference lib="dom" />
import { sheetOf } from '../drawing/sheet.ts';
import { drawingAsSvg } from '../drawing/svg.ts';
import { drawingAsTikz } from '../drawing/tikz.ts';
import { type FigureData, type Moment, partAt, timeOf } from './moments.ts';

export function download(name: string, text: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([`${text}\n`], { type: 'application/octet-stream' }));
  link.download = name;
  link.click();
}

const FIGURE_WRITERS = { svg: drawingAsSvg, tex: drawingAsTikz };

/** Saves these parts of a figure as they are shown. */
export function saveFigure(
  data: FigureData,
  indices: readonly number[],
  now: Moment,
  extension: keyof typeof FIGURE_WRITERS,
): void {
  const panel = indices.length < data.parts.length ? `-${indices[0] + 1}` : '';
  const parts = indices.map((index) => partAt(data, index, now));
  const time = parts.some(({ shares }) => shares) ? `-at-${timeOf(data.clock, now).replace('/', '_')}` : '';
  const sheet = sheetOf(data.heading, parts, extension === 'tex');
  download(`${data.name}${panel}${time}.${extension}`, FIGURE_WRITERS[extension](sheet));
}
