/// <reference lib="dom" />
import type { Slider } from '../../player/slider.ts';

function heightInView(element: Element): number {
  const { top, bottom } = element.getBoundingClientRect();
  return Math.min(bottom, window.innerHeight) - Math.max(top, 0);
}

/** Gives the keys to one counterexample at a time. */
export function listenForKeys(sliders: ReadonlyMap<HTMLDetailsElement, Slider | undefined>): void {
  /** The one with the focus, while it is in sight. Else the one that fills most of the window. */
  function sliderFor(target: EventTarget | null): Slider | undefined {
    if (!(target instanceof Element)) return undefined;
    const inSight = [...sliders.keys()]
      .filter((details) => details.open && sliders.get(details) && heightInView(details) > 0)
      .sort((a, b) => heightInView(b) - heightInView(a));
    const focused = target.closest('details.drawn') ?? target;
    const isFree = target === document.body || heightInView(focused) <= 0;
    const chosen = isFree ? inSight[0] : inSight.find((own) => own === focused);
    return chosen && sliders.get(chosen);
  }
  for (const name of ['keydown', 'keyup'] as const) {
    document.addEventListener(name, (pressed) => {
      const { key, target, altKey, ctrlKey, metaKey, shiftKey } = pressed;
      if (altKey || ctrlKey || metaKey || shiftKey) return;
      // Space presses a button that was reached by Tab.
      if (key === ' ' && target instanceof HTMLButtonElement) return;
      const act = sliderFor(target)?.keys.get(key);
      if (!act) return;
      pressed.preventDefault();
      if (name === 'keydown') act();
    });
  }
  // After a click on a button, Space plays.
  document.addEventListener('click', ({ detail, target }) => {
    if (detail > 0 && target instanceof HTMLButtonElement && !target.dataset.cut)
      target.closest<HTMLElement>('.body')?.focus({ preventScroll: true });
  });
}
