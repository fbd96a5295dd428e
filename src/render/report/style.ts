import { PICTURE_STYLE } from '../drawing/svg.ts';

export const REPORT_STYLE = `
:root { color-scheme: light dark; --paper: #fff; --ink: #1a1d21; --faint: #5b636d; --rule: #d8dce1; --good: #14703a; --bad: #b3261e; --doubt: #8a5a00 }
@media (prefers-color-scheme: dark) {
  :root { --paper: #14171b; --ink: #e9ecef; --faint: #a3acb7; --rule: #343b44; --good: #6fd399; --bad: #ff8f87; --doubt: #f2c265 }
}
* { box-sizing: border-box }
body { max-width: 72rem; margin: 0 auto; padding: 1rem; font: 16px/1.45 system-ui, sans-serif; background: var(--paper); color: var(--ink); overflow-wrap: anywhere }
code, pre, output { font-family: 'DejaVu Sans Mono', Menlo, Consolas, monospace; font-size: 0.85em }
pre { white-space: pre-wrap; margin: 0.3rem 0 }
.faint, .key, th { color: var(--faint) }
.good { color: var(--good) }
.bad { color: var(--bad); font-weight: bold }
.doubt { color: var(--doubt) }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: top; padding: 0.3rem 0.8rem 0.3rem 0 }
.laws tr { border-top: 1px solid var(--rule) }
.laws td:not(:nth-child(2)) { overflow-wrap: normal; min-width: 8rem }
.counterexample { border-top: 1px solid var(--rule); padding: 0.5rem 0 }
summary, button { cursor: pointer }
button { font: inherit; padding: 0.25rem 0.7rem }
.controls { display: flex; flex-wrap: wrap; gap: 0.5rem; align-items: center; position: sticky; top: 0; padding: 0.4rem 0; background: var(--paper) }
.controls input { flex: 1 1 10rem }
.controls span { flex: 0 0 11rem }
.play { min-width: 4.6rem }
.figures { display: grid; gap: 1rem 2rem; grid-template-columns: repeat(auto-fit, minmax(min(100%, max(20rem, 40%)), 1fr)) }
figure { margin: 0; min-width: 0 }
figcaption { font-weight: bold }
.drawing { overflow-x: auto }
.drawing svg { display: block; width: 100%; margin: 0.5rem 0 }
.shares { max-width: 34rem }
.shares td { padding: 0.1rem 0.5rem 0.1rem 0; vertical-align: middle }
.shares td:nth-child(2) { width: 22% }
.shares td:last-child { width: 34% }
.shares progress { width: 100% }
.badge { color: #000; border-radius: 4px; padding: 0 0.35rem; white-space: nowrap }
.stopped { font-size: 0.8em; color: var(--faint) }
.stopped.live { visibility: hidden }
[data-cut] { margin: 0.15rem 0.3rem 0.15rem 0; font-size: 0.85em }
.key { font-size: 0.85em }
@media (max-width: 44rem) {
  .laws thead { display: none }
  .laws tr, .laws td { display: block; padding: 0.1rem 0 }
}
${PICTURE_STYLE}`;
