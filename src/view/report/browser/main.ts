/// <reference lib="dom" />
import type { Slider } from '../../player/slider.ts';
import { addControls } from './controls.ts';
import { listenForKeys } from './keys.ts';

// The script of the report. The build bundles it.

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
  // A case of a proof lies within others.
  for (let own: HTMLDetailsElement | null = target; own; own = own.parentElement!.closest('details'))
    own.open = true;
  if (all.includes(target)) build(target)?.goTo(time ?? '');
  target.scrollIntoView();
  target.querySelector<HTMLElement>('.body')?.focus({ preventScroll: true });
}

for (const details of all) {
  if (details.open) build(details);
  details.addEventListener('toggle', () => (details.open ? build(details) : built.get(details)?.pause()));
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
