/// <reference lib="dom" />
import type { sheetTools } from '../drawing/sheet.ts';
import type { svgTools } from '../drawing/svg.ts';
import type { FigureData, Moment, momentTools } from './moments.ts';
import type { savingTools } from './saving.ts';
import type { Slider, sliderTools } from './slider.ts';

type Needs = ReturnType<typeof sheetTools> &
  ReturnType<typeof svgTools> &
  ReturnType<typeof momentTools> &
  ReturnType<typeof savingTools> &
  ReturnType<typeof sliderTools>;

/** What the script adds to a group of figures. It uses no name from outside itself: see `BASICS`. */
export function controlTools({ drawingOf, marksAsSvg, ratio, momentAt, partAt, saveWith, sliderIn }: Needs) {
  function copyOf(template: string): HTMLElement {
    const { content } = document.querySelector<HTMLTemplateElement>(`template#${template}`)!;
    return document.importNode(content, true).querySelector('div')!;
  }

  /** A phone shows no scroll bar until it is touched. */
  function noteOverflow(drawing: Element): void {
    const note = copyOf('overflow');
    drawing.after(note);
    const update = () => note.toggleAttribute('hidden', drawing.scrollWidth <= drawing.clientWidth);
    new ResizeObserver(update).observe(drawing);
  }

  function markCuts(figure: Element, part: FigureData['parts'][number]): void {
    if ('drawing' in part) return;
    const [frame] = part.frames;
    for (const button of figure.querySelectorAll<HTMLElement>('[data-cut]')) {
      const mark = (cut: readonly number[]) => () => {
        const vertices = frame.vertices.map((_, vertex) => (cut.includes(vertex) ? 'growing' : 'none'));
        figure.querySelector('svg')!.innerHTML = marksAsSvg(
          drawingOf(part.picture, { ...frame, vertices }).marks,
        );
      };
      const cut = button.dataset.cut!.split(' ').map(Number);
      for (const name of ['focus', 'pointerenter']) button.addEventListener(name, mark(cut));
      for (const name of ['blur', 'pointerleave']) button.addEventListener(name, mark([]));
    }
  }

  function redraw(figure: Element, data: FigureData, index: number, moment: Moment): void {
    const { drawing, shares, title } = partAt(data, index, moment);
    if (!shares) return;
    figure.querySelector('figcaption')!.textContent = title;
    figure.querySelector('svg')!.innerHTML = marksAsSvg(drawing.marks);
    figure.querySelectorAll('.share, .total').forEach((cell, row) => {
      cell.textContent = shares[row];
    });
    figure.querySelectorAll<HTMLElement>('.bar').forEach((bar, row) => {
      bar.style.width = `${100 * ratio(shares[row], data.largest)}%`;
    });
    const events = [...figure.querySelectorAll<HTMLElement>('[data-event]')];
    const latest = events.findLast(({ dataset }) => Number(dataset.event) <= moment.event);
    for (const item of events) item.className = item === latest ? 'latest' : 'other';
  }

  /** It gives no slider if nothing in the figures moves. */
  function addControls(details: HTMLElement): Slider | undefined {
    const data: FigureData = JSON.parse(details.querySelector('script')!.text);
    const group = details.querySelector('.figures')!;
    const figures = [...group.querySelectorAll('figure')];
    let now = momentAt(data.clock, '');
    function buttonsFor(indices: readonly number[]): HTMLElement {
      const buttons = copyOf(indices.length > 1 ? 'save-all' : 'save');
      saveWith(buttons, data, indices, () => now);
      return buttons;
    }
    figures.forEach((figure, index) => {
      figure.append(buttonsFor([index]));
      markCuts(figure, data.parts[index]);
    });
    group.querySelectorAll('.drawing').forEach(noteOverflow);
    if (figures.length > 1) group.after(buttonsFor([...figures.keys()]));
    if (data.clock.length === 1) return undefined;

    const controls = copyOf('controls');
    group.before(controls);
    const slider = sliderIn(controls, details.id, data.clock, (moment) => {
      now = moment;
      figures.forEach((figure, index) => redraw(figure, data, index, moment));
    });
    slider.goTo('');
    return slider;
  }

  return { addControls };
}
