/// <reference lib="dom" />
import type { sheetTools } from '../drawing/sheet.ts';
import type { svgTools } from '../drawing/svg.ts';
import type { tikzTools } from '../drawing/tikz.ts';
import type { FigureData, Moment, momentTools } from './moments.ts';

type Needs = ReturnType<typeof sheetTools> &
  ReturnType<typeof svgTools> &
  ReturnType<typeof tikzTools> &
  ReturnType<typeof momentTools>;

/** Saves figures as they are shown. It uses no name from outside itself: see `BASICS`. */
export function savingTools({ sheetOf, partAt, timeOf, drawingAsSvg, drawingAsTikz }: Needs) {
  function download(name: string, text: string): void {
    const link = document.createElement('a');
    link.href = URL.createObjectURL(new Blob([`${text}\n`], { type: 'application/octet-stream' }));
    link.download = name;
    link.click();
  }

  /** Has the buttons save these parts of a figure. */
  function saveWith(buttons: Element, data: FigureData, indices: readonly number[], now: () => Moment): void {
    const panel = indices.length < data.parts.length ? `-${indices[0] + 1}` : '';
    for (const [extension, write] of Object.entries({ svg: drawingAsSvg, tex: drawingAsTikz })) {
      buttons.querySelector(`.${extension}`)!.addEventListener('click', () => {
        const parts = indices.map((index) => partAt(data, index, now()));
        const moves = parts.some(({ shares }) => shares);
        const time = moves ? `-at-${timeOf(data.clock, now()).replace('/', '_')}` : '';
        download(
          `${data.name}${panel}${time}.${extension}`,
          write(sheetOf(data.heading, parts, extension === 'tex')),
        );
      });
    }
  }

  return { saveWith };
}
