/// <reference lib="dom" />
import type { Curve, pathOf, Point, startOf } from '../drawing/geometry.ts';

/** Runs in the browser. It is copied into the page as text, so it may refer to nothing outside itself. */
export function runReport(partOf: typeof startOf, asPath: typeof pathOf): void {
  const valuesOf = (element: Element, name: string) => element.getAttribute(`data-${name}`)!.split(' ');

  function animate(body: Element): void {
    const slider = body.querySelector('input');
    if (!slider) return;
    const steps = Number(slider.dataset.steps);
    const play = body.querySelector('.play')!;
    let timer: number | undefined;

    // Between two events everything is linear, so the values at the events are all that is stored.
    const show = () => {
      const event = Math.floor(slider.valueAsNumber / steps);
      const part = (slider.valueAsNumber % steps) / steps;
      const between = (element: Element, name: string) => {
        const values = valuesOf(element, name).map(Number);
        return values[event] + part * ((values[event + 1] ?? 0) - values[event]);
      };
      const each = (name: string, update: (element: Element, value: string) => void) =>
        body
          .querySelectorAll(`[data-${name}]`)
          .forEach((element) => update(element, valuesOf(element, name)[event]));

      each('state', (element, state) => element.setAttribute('class', `${element.classList[0]} ${state}`));
      each('width', (element, width) => element.setAttribute('stroke-width', width));
      each('bar', (element) => element.setAttribute('value', String(between(element, 'bar'))));
      each('exact', (element, exact) => {
        const resting = part === 0 || valuesOf(element, 'exact')[event + 1] === exact;
        element.textContent = resting ? exact : `≈ ${Number(between(element, 'float').toPrecision(4))}`;
      });
      each('covered', (element) => {
        const numbers = valuesOf(element, 'curve').map(Number);
        const point = (index: number): Point => [numbers[2 * index], numbers[2 * index + 1]];
        const curve: Curve = [point(0), point(1), point(2), point(3)];
        element.setAttribute('d', asPath(partOf(curve, between(element, 'covered'))));
      });
      slider.setAttribute('aria-valuetext', `time ${body.querySelector('.time')!.textContent}`);
    };
    const pause = () => {
      window.clearInterval(timer);
      timer = undefined;
      play.textContent = 'Play';
    };
    const moveTo = (position: number) => {
      slider.valueAsNumber = position;
      show();
    };
    const toggle = () => {
      if (timer !== undefined) return pause();
      if (slider.value === slider.max) moveTo(0);
      play.textContent = 'Pause';
      timer = window.setInterval(
        () => (slider.value === slider.max ? pause() : moveTo(slider.valueAsNumber + 1)),
        60,
      );
    };
    const step = (direction: 1 | -1) => {
      pause();
      moveTo(
        steps *
          (direction > 0
            ? Math.floor(slider.valueAsNumber / steps) + 1
            : Math.ceil(slider.valueAsNumber / steps) - 1),
      );
    };

    slider.addEventListener('input', () => {
      pause();
      show();
    });
    play.addEventListener('click', toggle);
    body.querySelector('.back')!.addEventListener('click', () => step(-1));
    body.querySelector('.forward')!.addEventListener('click', () => step(1));
    const keys = new Map([
      [' ', toggle],
      ['PageUp', () => step(1)],
      ['PageDown', () => step(-1)],
    ]);
    slider.addEventListener('keydown', (pressed) => {
      if (!keys.has(pressed.key)) return;
      pressed.preventDefault();
      keys.get(pressed.key)!();
    });
    show();
  }

  function highlightCuts(body: Element): void {
    body.querySelectorAll('[data-cut]').forEach((button) => {
      const halos = button.closest('figure')!.querySelectorAll('circle.moat');
      const mark = (on: boolean) => () =>
        valuesOf(button, 'cut').forEach((vertex) => halos[Number(vertex)].classList.toggle('growing', on));
      for (const name of ['focus', 'pointerenter']) button.addEventListener(name, mark(true));
      for (const name of ['blur', 'pointerleave']) button.addEventListener(name, mark(false));
    });
  }

  // A counterexample is built only when it is opened, so that hundreds of them cost little.
  function build(details: Element): void {
    const template = details.querySelector('template');
    if (!template) return;
    template.replaceWith(template.content);
    animate(details);
    highlightCuts(details);
  }

  const openLinked = () => {
    const details = document.getElementById(location.hash.slice(1));
    if (!(details instanceof HTMLDetailsElement)) return;
    build(details);
    details.open = true;
    details.scrollIntoView();
  };
  document
    .querySelectorAll('details.counterexample')
    .forEach((details) => details.addEventListener('toggle', () => build(details)));
  window.addEventListener('hashchange', openLinked);
  openLinked();
}
