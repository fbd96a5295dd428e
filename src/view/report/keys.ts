/// <reference lib="dom" />
import type { Slider } from './slider.ts';

/** Gives the keys to one counterexample at a time. It uses no name from outside itself: see `BASICS`. */
export function keyTools() {
  function heightInView(element: Element): number {
    const { top, bottom } = element.getBoundingClientRect();
    return Math.min(bottom, window.innerHeight) - Math.max(top, 0);
  }

  function listenForKeys(sliders: ReadonlyMap<HTMLDetailsElement, Slider | undefined>): void {
    /** The one with the focus. While nothing has the focus, the one that fills most of the window. */
    function sliderFor(target: EventTarget | null): Slider | undefined {
      const open = [...sliders.keys()].filter((details) => details.open && sliders.get(details));
      const chosen =
        target === document.body
          ? open.filter((own) => heightInView(own) > 0).sort((a, b) => heightInView(b) - heightInView(a))[0]
          : open.find((own) => target instanceof Node && own.contains(target));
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

  return { listenForKeys };
}
