/// <reference lib="dom" />
import type { sheetTools } from '../drawing/sheet.ts';
import type { svgTools } from '../drawing/svg.ts';
import type { tikzTools } from '../drawing/tikz.ts';
import type { FigureData, Moment, momentTools } from './moments.ts';

type Needs = ReturnType<typeof sheetTools> &
  ReturnType<typeof svgTools> &
  ReturnType<typeof tikzTools> &
  ReturnType<typeof momentTools>;

/** What the script adds to a group of figures. It uses no name from outside itself: see `BASICS`. */
export function controlTools(tools: Needs) {
  const { drawingOf, sheetOf, marksAsSvg, ratio, timeOf, momentAt, partAt } = tools;
  /** Slider positions from one event to the next. Each stretch gets the same, however short it is. */
  const STEPS = 20;

  function copyOf(template: string): HTMLElement {
    const { content } = document.querySelector<HTMLTemplateElement>(`template#${template}`)!;
    return document.importNode(content, true).querySelector('div')!;
  }

  /** Buttons that save these parts as they are shown. */
  function saving(data: FigureData, indices: readonly number[], now: () => Moment): HTMLElement {
    const buttons = copyOf(indices.length > 1 ? 'save-all' : 'save');
    const name = indices.length < data.parts.length ? `${data.name}-${indices[0] + 1}` : data.name;
    for (const [extension, write] of [
      ['svg', tools.drawingAsSvg] as const,
      ['tex', tools.drawingAsTikz] as const,
    ]) {
      buttons.querySelector(`.${extension}`)!.addEventListener('click', () => {
        const sheet = sheetOf(
          data.heading,
          indices.map((index) => partAt(data, index, now())),
        );
        const link = document.createElement('a');
        link.href = URL.createObjectURL(
          new Blob([`${write(sheet)}\n`], { type: 'application/octet-stream' }),
        );
        link.download = `${name}.${extension}`;
        link.click();
      });
    }
    return buttons;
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
    figure.querySelectorAll('.share, .total').forEach((cell, row) => (cell.textContent = shares[row]));
    figure
      .querySelectorAll<HTMLElement>('.bar')
      .forEach((bar, row) => (bar.style.width = `${100 * ratio(shares[row], data.largest)}%`));
    const events = [...figure.querySelectorAll<HTMLElement>('[data-event]')];
    const latest = events.findLast(({ dataset }) => Number(dataset.event) <= moment.event);
    for (const item of events) item.className = item === latest ? 'latest' : 'other';
  }

  /** The slider, its buttons and the keys. It gives the way to go to a time. */
  function animate(
    details: HTMLElement,
    body: HTMLElement,
    clock: readonly string[],
    show: (to: Moment) => void,
  ) {
    const controls = copyOf('controls');
    body.querySelector('.figures')!.before(controls);
    const [slider, link, play] = [
      controls.querySelector('input')!,
      controls.querySelector('a')!,
      controls.querySelector('.play')!,
    ];
    const last = STEPS * (clock.length - 1);
    slider.max = String(last);
    // A link may name a time between two positions of the slider.
    let position = last;
    let timer: number | undefined;

    function go(moment: Moment): void {
      const time = timeOf(clock, moment);
      position = STEPS * (moment.event + ratio(moment.part));
      slider.valueAsNumber = Math.round(position);
      slider.setAttribute('aria-valuetext', `time ${time}`);
      controls.querySelector('.time')!.textContent = time;
      link.href = `#${details.id}@${time}`;
      show(moment);
    }
    function slide(wanted: number): void {
      const to = Math.max(0, Math.min(last, Math.round(wanted)));
      go({ event: Math.floor(to / STEPS), part: `${to % STEPS}/${STEPS}` });
    }
    function stopAt(to?: number): void {
      window.clearInterval(timer);
      [timer, play.textContent] = [undefined, 'Play'];
      if (to !== undefined) slide(to);
      history.replaceState(null, '', link.href);
    }
    function toggle(): void {
      if (timer !== undefined) return stopAt();
      if (position === last) slide(0);
      play.textContent = 'Pause';
      timer = window.setInterval(() => (position < last ? slide(position + 1) : stopAt()), 60);
    }
    const forward = () => stopAt(STEPS * (Math.floor(position / STEPS) + 1));
    const back = () => stopAt(STEPS * (Math.ceil(position / STEPS) - 1));

    slider.addEventListener('input', () => stopAt(slider.valueAsNumber));
    for (const [name, act] of Object.entries({ play: toggle, forward, back }))
      controls.querySelector(`.${name}`)!.addEventListener('click', act);
    const keys = new Map(
      Object.entries({
        ' ': toggle,
        PageUp: forward,
        PageDown: back,
        ArrowRight: () => stopAt(position + 1),
        ArrowLeft: () => stopAt(position - 1),
        Home: () => stopAt(0),
        End: () => stopAt(last),
      }),
    );
    // Space presses a button that was reached by Tab. After a click, it plays.
    body.addEventListener('click', ({ detail, target }) => {
      if (detail > 0 && target instanceof HTMLButtonElement && !target.dataset.cut)
        body.focus({ preventScroll: true });
    });
    for (const name of ['keydown', 'keyup'] as const) {
      details.addEventListener(name, (pressed) => {
        const { key, target, altKey, ctrlKey, metaKey, shiftKey } = pressed;
        if (!keys.has(key) || !details.hasAttribute('open') || altKey || ctrlKey || metaKey || shiftKey)
          return;
        if (key === ' ' && target instanceof HTMLButtonElement) return;
        pressed.preventDefault();
        if (name === 'keydown') keys.get(key)!();
      });
    }
    return (time: string) => go(momentAt(clock, time));
  }

  function addControls(details: HTMLElement): (time: string) => void {
    const body = details.querySelector<HTMLElement>('.body')!;
    const data: FigureData = JSON.parse(body.querySelector('script')!.text);
    const figures = [...body.querySelectorAll('figure')];
    let now = momentAt(data.clock, '');
    figures.forEach((figure, index) => {
      figure.append(saving(data, [index], () => now));
      markCuts(figure, data.parts[index]);
    });
    if (figures.length > 1)
      body.querySelector('.figures')!.after(saving(data, [...figures.keys()], () => now));
    if (data.clock.length === 1) return () => {};
    const goTo = animate(details, body, data.clock, (moment) => {
      now = moment;
      figures.forEach((figure, index) => redraw(figure, data, index, moment));
    });
    goTo('');
    return goTo;
  }

  return { addControls };
}
