import { THEME } from '../drawing/theme.ts';

export const REPORT_STYLE = `${THEME}
* { box-sizing: border-box }
body { max-width: 72rem; margin: 0 auto; padding: 1rem; font: 16px/1.45 system-ui, sans-serif; background: var(--paper); color: var(--ink); overflow-wrap: anywhere }
code, pre, .share, .total, .time { font-family: 'DejaVu Sans Mono', Menlo, Consolas, monospace; font-size: 0.85em }
pre { white-space: pre-wrap; margin: 0.3rem 0 }
h1 { margin: 0.5rem 0 }
h2, footer { margin: 2rem 0 0.5rem }
h3 { margin: 1.4rem 0 0.2rem }
.statement { margin: 0 0 0.5rem }
.overview { padding-left: 1.2rem; margin: 0.5rem 0 }
aside, blockquote { margin: 0.8rem 0; padding: 0 0 0 0.8rem; border-left: 3px solid var(--rule) }
aside p { margin: 0.4rem 0 }
blockquote { border-color: var(--good) }
.faint, .key, .save, .overflow, aside, th { color: var(--faint) }
.key, .save, .overflow, aside, [data-cut] { font-size: 0.85em }
.good { color: var(--good) }
.bad { color: var(--bad); font-weight: bold }
.doubt { color: var(--doubt) }
table { border-collapse: collapse }
th, td { text-align: left; vertical-align: top; padding: 0.3rem 0.8rem 0.3rem 0 }
.laws, .shares { width: 100% }
.laws tr, .facts tbody tr, .drawn { border-top: 1px solid var(--rule) }
.laws td:not(:nth-child(2)) { overflow-wrap: normal; min-width: 8rem }
.region { margin: 0.6rem 0; padding-left: 0.8rem; border-left: 3px solid var(--bad) }
.facts { margin: 0.6rem 0 }
.facts td, .facts th { padding: 0.1rem 1.5rem 0.1rem 0 }
.drawn { padding: 0.5rem 0 }
.cases { border-top: 1px solid var(--rule); padding: 0.5rem 0 0 }
.cases > :not(summary) { margin-left: min(1.2rem, 2vw) }
.cases p { margin-block: 0.3rem }
.body { outline: none }
.body:not(:has(.controls)) .keys { display: none }
summary, button { cursor: pointer }
button { font: inherit; padding: 0.25rem 0.7rem }
.controls { display: flex; flex-wrap: wrap; gap: 0.5rem; align-items: center; position: sticky; top: 0; z-index: 1; padding: 0.4rem 0; background: var(--paper) }
.controls input { flex: 1 1 8rem; min-width: 0 }
.controls a { flex: 0 0 9rem }
.workbench { margin-left: 1rem }
.play { min-width: 4.6rem }
.save { margin: 0.5rem 0 }
.save button { padding: 0.1rem 0.5rem }
.figures { display: grid; gap: 1rem 2rem; margin-top: 0.5rem; grid-template-columns: repeat(auto-fit, minmax(min(100%, max(20rem, 40%)), 1fr)) }
figure { margin: 0; min-width: 0 }
figcaption { font-weight: bold }
.drawing { overflow-x: auto }
.drawing svg { display: block; width: 100%; margin: 0.5rem 0; min-width: calc(0.65 * var(--width)); max-width: calc(1.3 * var(--width)) }
.events { list-style: none; margin: 0.3rem 0; padding: 0; font-size: 0.9em }
.shares { max-width: 34rem }
.shares td { padding: 0.1rem 0.5rem 0.1rem 0; vertical-align: middle }
.shares td:nth-child(n + 2) { width: 27% }
.bar, .badge { background: var(--player); print-color-adjust: exact }
.bar { height: 0.7rem }
.badge { color: #000; border-radius: 4px; padding: 0 0.35rem; white-space: nowrap }
[data-cut] { margin: 0.15rem 0.3rem 0.15rem 0 }
@media screen {
  /* All events share one place, so that the figure keeps its height while they change. */
  .events:has(.latest) { display: grid }
  .events .latest, .events .other { grid-area: 1 / 1 }
  .events .other { visibility: hidden }
}
@media screen and (max-width: 44rem) {
  .laws thead { display: none }
  .facts td, .facts th { padding-right: 0.5rem }
  .laws tr, .laws td { display: block; padding: 0.1rem 0 }
}
@media (hover: none) and (pointer: coarse) {
  .keys { display: none }
  .controls button, .save button { min-width: 2.75rem; min-height: 2.75rem }
  .controls .play { min-width: 4.6rem }
}
@media print {
  body { font-size: 10pt; padding: 0 }
  .controls, .keys, .save, .overflow, .link, footer { display: none }
  .drawn::details-content, .cases::details-content { content-visibility: visible }
  .drawn > summary { list-style: none }
  .figures { gap: 0.5rem 1rem; grid-template-columns: repeat(auto-fit, minmax(45%, 1fr)) }
  figure, summary, tr { break-inside: avoid }
  h2, h3, .statement, summary { break-after: avoid }
  .drawing svg { min-width: 0; max-width: var(--width); max-height: 20cm }
  [data-cut] { border: 1px solid var(--rule); background: none; color: inherit; padding: 0 0.3rem }
}`;
