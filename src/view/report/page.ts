import { groupBy } from '../../core/support/lists.ts';
import { counted } from '../../core/support/text.ts';
import { PLAYER_CONTROLS } from '../player/controls.ts';
import { entriesAsHtml, type Entry, overviewOf } from './counterexamples.ts';
import { folded, Markup, markup, scriptSource } from './html.ts';
import { anchorFor, anchorOf, measurementsAsHtml, sentenceFor } from './measurements.ts';
import type { DrawnProof } from './proofs.ts';
import type { Measurement, Sweep } from './runs.ts';
import { REPORT_STYLE } from './style.ts';
import { type LawRow, lawTable, type LinkedRun, tallyOf, titleOf, verdictsAsHtml } from './verdicts.ts';

export interface Report {
  readonly entries: readonly Entry[];
  readonly runs: readonly LinkedRun[];
  readonly measurements: readonly (Measurement | Sweep)[];
  readonly proofs: readonly DrawnProof[];
  /** The built-in laws of which neither the store nor a run says anything. */
  readonly notRun: readonly LawRow[];
  readonly unreadable: readonly { readonly file: string; readonly problem: string }[];
  /** The bundle of browser/main.ts. */
  readonly script: string;
}

const BACKGROUND = markup`<aside><p>Each player wants its two terminals joined. A <strong>moat</strong> is a set of vertices that grows along the edges that leave it, at speed 1, while it holds a live terminal. An edge that is covered in full is <strong>tight</strong>, and joins the moats at its ends. The live terminals in a moat split its growth equally, which gives the players their <strong>shares</strong>.</p>
<p>In <strong>AKR</strong> (Agrawal, Klein and Ravi) a terminal is live until it meets its mate. In <strong>KLS</strong> (Könemann, Leonardi and Schäfer) it is live until its <strong>death time</strong>, half the distance to its mate, whoever else plays. That makes the shares cross-monotonic: nobody pays more because others join.</p></aside>`;

const saveButtons = markup`<button class="svg">SVG</button> <button class="tex">TikZ</button>`;

/** What only the script shows, so that a page without scripts has no dead buttons. */
const SCRIPTED_PARTS = markup`<template id="controls"><div class="controls">
${new Markup(PLAYER_CONTROLS)}</div></template>
<template id="overflow"><div class="overflow" hidden>↔ Scroll sideways for the rest of the drawing.</div></template>
<template id="save"><div class="save">Save as ${saveButtons}</div></template>
<template id="save-all"><div class="save">Save the figures together as ${saveButtons}</div></template>`;

/** One page with everything in it. Its policy lets it load nothing, and run no script but its own. */
export async function reportAsHtml(report: Report): Promise<string> {
  const { entries, runs, measurements, proofs, notRun, unreadable, script } = report;
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src ${scriptSource(script)}`;
  const [broken, mended, expected] = (['broken', 'mended', 'expected'] as const).map((wanted) =>
    entries.filter(({ standing }) => standing === wanted),
  );
  const idOfRun = (run: LinkedRun) => anchorFor('run', run.file);
  const idOfValues = ({ expression }: Measurement | Sweep) => anchorFor('values', expression);
  const values: Markup[] = [];
  for (const own of groupBy(measurements, idOfValues).values())
    values.push(await measurementsAsHtml(own, idOfValues(own[0])));

  const overview = [
    ...[broken, mended].flatMap(overviewOf),
    ...runs.map((run) => markup`<li><a href="#${idOfRun(run)}">${titleOf(run)}</a>: ${tallyOf(run)}</li>`),
    ...measurements.map(
      (run) => markup`<li><a href="#${anchorOf(run)}">${run.file}</a>: ${sentenceFor(run)}</li>`,
    ),
    ...proofs.map((proof) => proof.overview),
    ...overviewOf(expected),
    ...unreadable.map(
      ({ file, problem }) => markup`<li class="doubt">Not read: <code>${file}</code>: ${problem}</li>`,
    ),
  ];
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>moatcheck report</title>
<style>${new Markup(REPORT_STYLE)}</style>
</head>
<body>
<h1>moatcheck report</h1>
<p id="missing" class="doubt" hidden>The link names something that this report does not hold.</p>
<ul class="overview">${overview}</ul>
<p class="faint">${entries.length > 0 ? `${counted(entries.length, 'counterexample')}, as recorded when found.` : 'There are no counterexamples.'}</p>
${BACKGROUND}
${entriesAsHtml(broken)}${runs.map((run) => verdictsAsHtml(run, idOfRun(run)))}${values}${proofs.map(({ sections }) => sections)}${[mended, expected].map(entriesAsHtml)}
${notRun.length > 0 && markup`<footer>${folded(`${counted(notRun.length, 'other built-in law')}, of which this report says nothing`, lawTable(notRun))}</footer>`}
${SCRIPTED_PARTS}
<script>${new Markup(script)}</script>
</body>
</html>
`.text;
}
