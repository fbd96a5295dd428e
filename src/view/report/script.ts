/// <reference lib="dom" />
import { BASICS } from '../drawing/marks.ts';
import { sheetTools } from '../drawing/sheet.ts';
import { svgTools } from '../drawing/svg.ts';
import { texTools } from '../drawing/tex.ts';
import { tikzTools } from '../drawing/tikz.ts';
import { captionTools } from '../text/caption.ts';
import { controlTools } from './controls.ts';
import { markup } from './html.ts';
import { keyTools } from './keys.ts';
import { momentTools } from './moments.ts';
import { savingTools } from './saving.ts';
import { type Slider, sliderTools } from './slider.ts';

/** Runs in the browser. It uses no name from outside itself: see `BASICS`. */
function runPage({
  addControls,
  listenForKeys,
}: ReturnType<typeof controlTools> & ReturnType<typeof keyTools>): void {
  const all = [...document.querySelectorAll<HTMLDetailsElement>('details.drawn')];
  const built = new Map<HTMLDetailsElement, Slider | undefined>();

  function unpack(details: Element): void {
    const packed = details.querySelector('noscript');
    if (packed) packed.outerHTML = packed.textContent;
  }
  function build(details: HTMLDetailsElement): Slider | undefined {
    unpack(details);
    if (!built.has(details)) built.set(details, addControls(details));
    return built.get(details);
  }
  function followLink(): void {
    const [id, time] = location.hash.slice(1).replace(/%40/, '@').replace(/%2f/i, '/').split('@');
    const target = document.getElementById(id);
    document.querySelector<HTMLElement>('#missing')!.hidden = id === '' || target !== null;
    if (!(target instanceof HTMLDetailsElement)) return;
    target.open = true;
    if (all.includes(target)) build(target)?.goTo(time ?? '');
    target.scrollIntoView();
    target.querySelector<HTMLElement>('.body')?.focus({ preventScroll: true });
  }

  for (const details of all) {
    if (details.open) build(details);
    details.addEventListener('toggle', () => build(details));
    // Not on `toggle`, which also comes for those that the page or a print opens.
    details.querySelector('summary')!.addEventListener('click', () => {
      if (!details.open) history.replaceState(null, '', `#${details.id}`);
    });
  }
  listenForKeys(built);
  window.addEventListener('hashchange', followLink);
  // A link to the present address changes no hash, though its target may have been folded since.
  document.addEventListener('click', ({ target }) => {
    if (target instanceof Element && target.closest('a')?.href === location.href) followLink();
  });
  window.addEventListener('beforeprint', () => {
    const folded = all.filter(({ open }) => !open);
    folded.forEach(unpack);
    // The style sheet shows what is folded, where the browser lets it.
    if (CSS.supports('selector(::details-content)')) return;
    for (const details of folded) details.open = true;
  });
  followLink();
}

const sourceOf = (value: unknown) => (typeof value === 'function' ? String(value) : JSON.stringify(value));

/** Each set of tools is made from those before it. */
export function pageScript(): string {
  const basics = Object.entries(BASICS).map(([name, value]) => `${name}: ${sourceOf(value)}`);
  const sets = [
    sheetTools,
    svgTools,
    texTools,
    tikzTools,
    captionTools,
    momentTools,
    savingTools,
    sliderTools,
    keyTools,
    controlTools,
  ];
  return [
    `const tools = { ${basics.join(',\n')} };`,
    ...sets.map((make) => `Object.assign(tools, (${sourceOf(make)})(tools));`),
    `(${sourceOf(runPage)})(tools);`,
  ]
    .join('\n')
    .replaceAll('\r', '');
}

const saveButtons = markup`<button class="svg">SVG</button> <button class="tex">TikZ</button>`;

/** What only the script shows, so that a page without scripts has no dead buttons. */
export const SCRIPTED_PARTS = markup`<template id="controls"><div class="controls">
<button class="back" aria-label="Previous event" title="Previous event (Page Down)">◀</button><button class="play" title="Space">Play</button><button class="forward" aria-label="Next event" title="Next event (Page Up)">▶</button>
<input type="range" aria-label="Time" min="0">
<a title="A link to this moment">time <span class="time"></span></a></div></template>
<template id="overflow"><div class="overflow" hidden>↔ Scroll sideways for the rest of the drawing.</div></template>
<template id="save"><div class="save">Save as ${saveButtons}</div></template>
<template id="save-all"><div class="save">Save the figures together as ${saveButtons}</div></template>`;
