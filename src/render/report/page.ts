import { createHash } from 'node:crypto';
import { isBroken, type LawResult } from '../../campaign/results.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import type { Law } from '../../law/law.ts';
import type { Contents } from '../../store/store.ts';
import { counted } from '../../support/text.ts';
import { pathOf, startOf } from '../drawing/geometry.ts';
import { instanceLines } from '../text/instance.ts';
import { counterexampleAsHtml, type Entry } from './counterexample.ts';
import { Markup, markup } from './html.ts';
import { runReport } from './script.ts';
import { REPORT_STYLE } from './style.ts';

export interface Report {
  readonly laws: readonly Pick<Law, 'id' | 'statement' | 'source' | 'status'>[];
  readonly results: readonly LawResult[];
  /** Where the results come from, as a sentence. */
  readonly basis: string;
  readonly entries: readonly Entry[];
  readonly unreadable: Contents['unreadable'];
}

const MOST_LINKS = 12;

/** One page with everything in it. Its policy lets it load nothing, and run no script but its own. */
export async function reportAsHtml({ laws, results, basis, entries, unreadable }: Report): Promise<string> {
  const script = `(${String(runReport)})(${String(startOf)}, ${String(pathOf)});`.replaceAll('\r', '');
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`;
  const sections: Markup[] = [];
  for (const [index, entry] of entries.entries())
    sections.push(await counterexampleAsHtml(entry, `c${index + 1}`));

  const rows = laws.map(({ id, statement, source, status }) => {
    const result = results.find((own) => own.id === id);
    const numbers = entries.flatMap(({ counterexample }, index) =>
      counterexample.law === id ? [index + 1] : [],
    );
    const links = numbers
      .slice(0, MOST_LINKS)
      .map(
        (number, index) => markup` <a href="#c${number}">${index === 0 && 'counterexample '}${index + 1}</a>`,
      );
    return markup`<tr><td><code>${id}</code></td><td>${statement}${result && detailsOf(result)}</td><td class="faint">${status}<br>${source}</td>
<td>${verdictOf(result)}${links}${numbers.length > MOST_LINKS && ` of ${numbers.length}`}</td></tr>`;
  });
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
<p>${counted(laws.length, 'law')}, <a href="#counterexamples">${counted(entries.length, 'counterexample')}</a>. ${basis}</p>
${unreadable.map(({ file, problem }) => markup`<p class="doubt">Not read: <code>${file}</code>: ${problem}</p>`)}
<h2>Laws</h2>
<table class="laws"><thead><tr><th>Law</th><th>Statement</th><th>Status and place</th><th>Verdict</th></tr></thead>
<tbody>${rows}</tbody></table>
<h2 id="counterexamples">Counterexamples</h2>
${sections.length > 0 ? sections : markup`<p>There are none.</p>`}
<script>${new Markup(script)}</script>
</body>
</html>
`.text;
}

function verdictOf(result: LawResult | undefined): Markup {
  if (!result) return markup`<div class="faint">not run</div>`;
  const { verdict, runs } = result;
  if (verdict === 'held') return markup`<div class="good">held, ${counted(runs, 'run')}</div>`;
  if (verdict !== 'violated')
    return markup`<div class="${verdict === 'skipped' ? 'faint' : 'doubt'}">${verdict}</div>`;
  return isBroken(result)
    ? markup`<div class="bad">violated</div>`
    : markup`<div class="good">violated, as expected</div>`;
}

function detailsOf({
  counterexample,
  reason = counterexample?.explanation,
  coverage = {},
  tightest = [],
  runs,
}: LawResult): Markup {
  const labels = Object.entries(coverage).map(
    ([label, seen]) => `${label} ${Math.round((100 * seen) / runs)}%`,
  );
  const cases = tightest.map(({ comparison, ratio, instance }) => [
    `${comparison} (ratio ${ratio.toFixed(4)})`,
    ...instanceLines(parseInstance(instance)),
  ]);
  return markup`${reason && markup`<div class="faint">${reason}</div>`}${
    labels.length > 0 &&
    markup`<details><summary class="faint">Coverage</summary>${labels.join(', ')}</details>`
  }${cases.length > 0 && markup`<details><summary class="faint">Tightest cases</summary>${cases.flat().map((line) => markup`<pre>${line}</pre>`)}</details>`}`;
}
