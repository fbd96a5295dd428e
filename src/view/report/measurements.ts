import { match } from 'ts-pattern';
import { Rational } from '../../core/exact/rational.ts';
import { groupBy, range } from '../../core/support/lists.ts';
import { sha256 } from '../../core/support/sha256.ts';
import { clipped, counted, printable } from '../../core/support/text.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { isKls } from '../../law/method/method.ts';
import { INFINITY } from '../../prove/every-graph/quotient.ts';
import { plotOf } from '../drawing/plot.ts';
import { explanationOf, INSTANCE_PANEL } from '../explanation.ts';
import { describeTerms } from '../text/conclusion.ts';
import { fitLines } from '../text/fit.ts';
import { instanceLines } from '../text/instance.ts';
import { drawnSection } from './counterexamples.ts';
import { figuresAsHtml, plotAsHtml } from './figures.ts';
import { Markup, markup, preformatted, tableOf } from './html.ts';
import { type Measurement, rowsOf, type Sweep } from './runs.ts';
import { checkAsHtml, isEveryGraph } from './scope.ts';
import { describeSweep, numberOf, sweepSeries, sweepTable, sweptIn, valueText } from './sweep.ts';

export const anchorFor = (kind: string, content: unknown) =>
  `${kind}-${sha256(JSON.stringify(content)).slice(0, 12)}`;

export const anchorOf = ({ file, expression }: Measurement | Sweep) =>
  anchorFor('result', [file, expression]);

const termsOf = (method: Measurement['method']) => (method ? ` ${describeTerms(method).trimEnd()}` : '');

export function sentenceFor(run: Measurement | Sweep): string {
  return findingOf(run) + ('stopped' in run && run.stopped ? ` It ended early: ${run.stopped}.` : '');
}

function findingOf(run: Measurement | Sweep): string {
  return match(run)
    .with({ kind: 'sweep' }, describeSweep)
    .with({ kind: 'supremum' }, ({ conclusion }) => conclusion)
    .with(
      { kind: 'table' },
      ({ expression, method, family, rows }) =>
        `${expression}${termsOf(method)} on ${counted(rows.length, 'member')} of the family ${family}.`,
    )
    .with({ kind: 'search' }, ({ expression, method, value, limit, tolerance, evaluations, seed }) => {
      const nearness = limit
        ? `, and other costs on its graph come as near to ${valueText(limit)} as one likes`
        : '';
      return `The largest value of ${expression}${termsOf(method)} that a search found is ${valueText(value, tolerance)}${nearness}; a larger one may exist. ${counted(evaluations, 'evaluation')}, seed ${seed}.`;
    })
    .exhaustive();
}

/** The results of `maximize` and `tabulate` for one expression. A family's k need not count its pairs, so each has its plot. */
export async function measurementsAsHtml(
  runs: readonly (Measurement | Sweep)[],
  id: string,
): Promise<Markup> {
  const plots = [plotFor(runs, 'table', id), plotFor(runs, 'search', `${id}-by-pairs`)];
  const each: Markup[] = [];
  for (const run of runs) each.push(run.kind === 'sweep' ? sweepAsHtml(run) : await measurementAsHtml(run));
  return markup`<section id="${id}"><h2><code>${runs[0].expression}</code></h2>\n${plots}${each}</section>\n`;
}

function plotFor(
  runs: readonly (Measurement | Sweep)[],
  kind: 'table' | 'search',
  id: string,
): Markup | undefined {
  const axis = kind === 'table' ? 'k' : 'pairs';
  const shown = runs.filter((run): run is Measurement => run.kind === kind && rowsOf(run).length > 0);
  const series = shown.map((run) => ({
    name: seriesName(run),
    values: JSON.stringify(rowsOf(run).map(({ k, value }) => [k, value])),
    points: rowsOf(run)
      .toSorted((a, b) => a.k - b.k)
      .map(({ k, value }) => [k, numberOf(value)] as const),
  }));
  const drawing = plotOf(series, axis);
  if (!drawing) return undefined;
  const title = printable(`${clipped(runs[0].expression, 200)} against ${axis}`);
  const equal = [...groupBy(series, ({ values }) => values).values()]
    .filter(({ length }) => length > 1)
    .map((same) => same.map(({ name }) => name).join('; '))
    .map((names) => markup`<p class="key">These have the same values: ${names}.</p>`);
  const figure = plotAsHtml({ drawing, title, caption: [] }, id);
  return drawnSection(`${id}-plot`, markup`${title}`, markup`${figure}${equal}`, 'open');
}

function seriesName(run: Measurement): string {
  const whose =
    run.method && !isKls(run.method)
      ? ` for ${run.method.origin === 'module' ? run.method.name.replace(/.*\//, '') : run.method.name}`
      : '';
  return `${run.kind === 'table' ? `the family ${run.family}` : 'the best found'}${whose} (${run.file})`;
}

const MOST_CURVES = 5;

function sweepAsHtml(sweep: Sweep): Markup {
  const [parameter] = sweptIn(sweep);
  const id = anchorFor('sweep', sweep);
  const all = sweepSeries(sweep);
  const count = Math.min(all.length, MOST_CURVES);
  const shown = range(count).map(
    (place) => all[Math.round((place * (all.length - 1)) / Math.max(1, count - 1))],
  );
  const drawing = parameter === undefined ? undefined : plotOf(shown, parameter);
  const omitted =
    drawing &&
    count < all.length &&
    markup`<p class="key">The plot shows ${count} of the ${all.length} curves. The table has them all.</p>`;
  const title = printable(`${clipped(sweep.expression, 200)} against ${parameter}`);
  const plot =
    drawing && drawnSection(id, markup`${title}`, plotAsHtml({ drawing, title, caption: [] }, id), 'open');
  return markup`<h3 id="${anchorOf(sweep)}">${sweep.file}</h3>\n<p${sweep.unfinished.length > 0 && new Markup(' class="doubt"')}>${describeSweep(sweep)}</p>\n${plot}${omitted}${tableOf(sweepTable(sweep))}`;
}

async function measurementAsHtml(run: Measurement): Promise<Markup> {
  const rows = rowsOf(run).map(({ k, value, tolerance, reason, isLimit }) =>
    value === null
      ? [k, 'none', reason]
      : [k, `${valueText(value, tolerance)}${isLimit ? ' (limit)' : ''}`, numberOf(value).toPrecision(5)],
  );
  const sentence = sentenceFor(run);
  const text = markup`<h3 id="${anchorOf(run)}">${run.file}</h3>
${run.kind === 'supremum' && run.proved ? markup`<blockquote>${sentence}</blockquote>` : markup`<p>${sentence}</p>`}
${run.kind === 'supremum' && run.proved && isEveryGraph(run.scope) && run.value !== INFINITY && checkAsHtml(run)}
${rows.length > 0 && tableOf([run.kind === 'search' ? ['pairs', 'best value', '≈'] : ['k', 'value', '≈'], ...rows])}`;
  if (run.kind === 'table') {
    const samples = run.rows.map(({ k, value, tolerance }) => ({
      k,
      value: value === null || tolerance ? null : Rational.parse(value),
    }));
    return markup`${text}${fitLines(samples).map((line) => markup`<p>${line}</p>`)}`;
  }

  const instance = parseInstance(run.instance);
  const id = anchorFor('instance', [run.file, run.instance]);
  // The JSON has no answer of the method, so none is drawn.
  const figures = await figuresAsHtml(await explanationOf({ instance }, [INSTANCE_PANEL]), id);
  const lines = preformatted(instanceLines(instance), [instance.graph]);
  const near = run.kind === 'supremum' ? !run.attained : run.limit !== undefined;
  const summary = markup`An instance that ${near ? 'comes near the limit' : 'has this value'}`;
  return markup`${text}${drawnSection(id, summary, markup`${figures}${lines}`, 'open')}`;
}
