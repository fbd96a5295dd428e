/// <reference lib="dom" />
import { drawingOf } from '../../drawing/sheet.ts';
import { marksAsSvg } from '../../drawing/svg.ts';
import { type FigureData, type Moment, momentAt, partAt, percentOf, timeOf } from '../../player/moments.ts';
import { saveFigure } from '../../player/saving.ts';
import { type Slider, sliderIn } from '../../player/slider.ts';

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
  const { drawing, shares, title, forest } = partAt(data, index, moment);
  if (!shares) return;
  figure.querySelector('figcaption')!.textContent = title;
  figure.querySelector('svg')!.innerHTML = marksAsSvg(drawing.marks);
  if (forest !== undefined) figure.querySelector('.forest')!.textContent = forest;
  figure.querySelectorAll('.share, .total').forEach((cell, row) => {
    cell.textContent = shares[row];
  });
  figure.querySelectorAll<HTMLElement>('.bar').forEach((bar, row) => {
    bar.style.width = `${percentOf(shares[row], data.largest)}%`;
  });
  const events = [...figure.querySelectorAll<HTMLElement>('[data-event]')];
  const latest = events.findLast(({ dataset }) => Number(dataset.event) <= moment.event);
  for (const item of events) item.className = item === latest ? 'latest' : 'other';
}

/** It gives no slider if nothing in the figures moves. */
export function addControls(details: HTMLElement): Slider | undefined {
  const data: FigureData = JSON.parse(details.querySelector('script')!.text);
  const group = details.querySelector('.figures')!;
  const figures = [...group.querySelectorAll('figure')];
  let now = momentAt(data.clock, '');
  function buttonsFor(indices: readonly number[]): HTMLElement {
    const buttons = copyOf(indices.length > 1 ? 'save-all' : 'save');
    for (const extension of ['svg', 'tex'] as const)
      buttons
        .querySelector(`.${extension}`)!
        .addEventListener('click', () => saveFigure(data, indices, now, extension));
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
  const link = controls.querySelector('a')!;
  link.title = 'A link to this moment';
  const show = (moment: Moment) => {
    now = moment;
    link.href = `#${details.id}@${timeOf(data.clock, moment)}`;
    figures.forEach((figure, index) => redraw(figure, data, index, moment));
  };
  const slider = sliderIn(controls, data.clock, show, () => history.replaceState(null, '', link.href));
  slider.goTo('');
  return slider;
}
