/// <reference lib="dom" />
import { approximate, Rational } from '../../core/exact/rational.ts';
import { type Moment, momentAt, timeOf } from './moments.ts';

/** The time of one counterexample, as the page can set it. */
export interface Slider {
  goTo(time: string): void;
  pause(): void;
  /** What each key does. */
  readonly keys: ReadonlyMap<string, () => void>;
}

/** Slider positions from one event to the next. Each stretch gets the same, however short it is. */
const STEPS = 20;

/** Works the controls of `PLAYER_CONTROLS`. It calls `onRest` once the user has settled on a time. */
export function sliderIn(
  controls: Element,
  clock: readonly string[],
  show: (to: Moment) => void,
  onRest: () => void,
): Slider {
  const input = controls.querySelector('input')!;
  const play = controls.querySelector('.play')!;
  const last = STEPS * (clock.length - 1);
  input.max = String(last);
  // A link may name a time between two positions of the slider.
  let position = last;
  let timer: number | undefined;

  function go(moment: Moment): void {
    const time = timeOf(clock, moment);
    position = STEPS * (moment.event + approximate(moment.part));
    input.valueAsNumber = Math.round(position);
    input.setAttribute('aria-valuetext', `time ${time}`);
    controls.querySelector('.time')!.textContent = time;
    show(moment);
  }
  function slide(wanted: number): void {
    const to = Math.max(0, Math.min(last, Math.round(wanted)));
    go({ event: Math.floor(to / STEPS), part: Rational.of(to % STEPS, STEPS) });
  }
  function pause(): void {
    window.clearInterval(timer);
    timer = undefined;
    play.textContent = 'Play';
  }
  function stopAt(to?: number): void {
    pause();
    if (to !== undefined) slide(to);
    onRest();
  }
  function toggle(): void {
    if (timer !== undefined) return stopAt();
    if (position === last) slide(0);
    play.textContent = 'Pause';
    timer = window.setInterval(() => (position < last ? slide(position + 1) : stopAt()), 60);
  }
  const forward = () => stopAt(STEPS * (Math.floor(position / STEPS) + 1));
  const back = () => stopAt(STEPS * (Math.ceil(position / STEPS) - 1));

  input.addEventListener('input', () => stopAt(input.valueAsNumber));
  for (const [name, act] of Object.entries({ play: toggle, forward, back }))
    controls.querySelector(`.${name}`)!.addEventListener('click', act);
  const keys = {
    ' ': toggle,
    PageUp: forward,
    PageDown: back,
    ArrowRight: () => stopAt(position + 1),
    ArrowLeft: () => stopAt(position - 1),
    Home: () => stopAt(0),
    End: () => stopAt(last),
  };
  return { goTo: (time) => go(momentAt(clock, time)), pause, keys: new Map(Object.entries(keys)) };
}
