import { match } from 'ts-pattern';
import { isBroken, type LawResult } from '../../campaign/results.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { groupBy } from '../../support/lists.ts';
import { counted, grouped } from '../../support/text.ts';
import { describeCosts, describeEveryGraph, describeExtent, describeScope } from '../text/conclusion.ts';
import { methodText } from '../text/explanation.ts';
import { instanceLines } from '../text/instance.ts';
import { folded, type Markup, markup, tableOf, withNames } from './html.ts';
import type { Verdicts } from './runs.ts';

export interface LawRow {
  readonly id: string;
  readonly status: string;
  readonly statement?: string;
  readonly source?: string;
}

/** A run, with what the store and the built-in laws add to each of its results. */
export interface LinkedRun extends Verdicts {
  readonly laws: (LawResult & LawRow & { readonly link?: string })[];
}

export function titleOf({ file, method, cells, instances, shard }: Verdicts): string {
  const kind = cells !== undefined ? 'Proof attempt' : instances !== undefined ? 'Exhaustive search' : 'Run';
  return `${kind}${method ? ` on ${methodText(method)}` : ''} (${file}${shard ? `, shard ${shard.index} of ${shard.count}` : ''})`;
}

export const tallyOf = ({ laws, shard }: Verdicts) =>
  [...groupBy(byUrgency(laws), wordFor)]
    .map(([word, { length }]) => `${length} ${word}${shard ? ' in this shard' : ''}`)
    .join('; ') || 'no laws';

const wordFor = (result: LawResult) =>
  result.verdict === 'violated' && !isBroken(result) ? 'violated, as expected' : result.verdict;

const colourFor = (result: LawResult) =>
  match(result.verdict)
    .with('held', 'proved', () => 'good')
    .with('violated', () => (isBroken(result) ? 'bad' : 'good'))
    .with('inconclusive', () => 'doubt')
    .with('skipped', () => 'faint')
    .exhaustive();

function byUrgency<Result extends LawResult>(results: readonly Result[]): Result[] {
  const urgency = (result: LawResult) => ['bad', 'doubt', 'good', 'faint'].indexOf(colourFor(result));
  return results.toSorted((a, b) => urgency(a) - urgency(b));
}

export function lawTable<Row extends LawRow>(
  laws: readonly Row[],
  verdict?: (law: Row) => Markup,
  details?: (law: Row) => Markup,
): Markup {
  const rows = laws.map((law) => [
    markup`<code>${law.id}</code>`,
    markup`${law.statement}${details?.(law)}`,
    markup`<span class="faint">${law.status}<br>${law.source}</span>`,
    ...(verdict ? [verdict(law)] : []),
  ]);
  return tableOf(
    [['Law', 'Statement', 'Status and place', ...(verdict ? ['Verdict'] : [])], ...rows],
    'laws',
  );
}

export function verdictsAsHtml(run: LinkedRun, id: string): Markup {
  const { laws, conclusion, shard, problems, unreadable } = run;
  const unit = run.cells === undefined ? 'run' : 'cell';
  const verdict = (law: LinkedRun['laws'][number]) =>
    markup`<div class="${colourFor(law)}">${wordFor(law)}${law.verdict === 'held' || law.verdict === 'proved' ? `${shard ? ' in this shard' : ''}, ${counted(law.runs, unit)}` : ''}</div>${
      law.link && markup`<a href="#${law.link}">counterexample</a>`
    }`;
  const tried = byUrgency(laws).filter((law) => law.verdict !== 'skipped');
  const skipped = laws.filter((law) => law.verdict === 'skipped');
  const doubts = [
    ...(shard ? ['This is one shard. Only merge gives the verdicts of the whole run.'] : []),
    ...problems,
    ...unreadable.map(({ file, problem }) => `Not read: ${file}: ${problem}`),
  ];
  return markup`<section id="${id}"><h2>${titleOf(run)}</h2>
<p>${scopeOf(run)}</p>${doubts.map((text) => markup`<p class="doubt">${text}</p>`)}
${conclusion && markup`<blockquote>${conclusion}</blockquote>`}
${tried.length > 0 && lawTable(tried, verdict, detailsOf)}
${skipped.length > 0 && folded(`${counted(skipped.length, 'law')} skipped`, lawTable(skipped, verdict, detailsOf))}</section>\n`;
}

function scopeOf({ scope, extent, method, seed, graphs, cells, instances }: Verdicts): string {
  return [
    scope &&
      method &&
      `Scope: ${describeCosts(method)} on ${'everyGraph' in scope ? describeEveryGraph(scope, method) : describeScope(scope)}.`,
    extent && `Scope: ${describeExtent(extent)}.`,
    method?.domain && `Only the domain ${method.domain.join(', ')}.`,
    method?.maxCost && `No cost above ${method.maxCost}.`,
    graphs !== undefined && cells !== undefined && `${counted(graphs, 'graph')}, ${counted(cells, 'cell')}.`,
    instances !== undefined && `${counted(instances, 'instance')}.`,
    typeof seed === 'number' && cells === undefined && `Seed ${seed}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function detailsOf(result: LawResult): Markup {
  const {
    counterexample,
    reason,
    note,
    discarded,
    tolerance,
    coverage = {},
    tightest = [],
    runs,
    climbed = 0,
  } = result;
  const remarks = [
    counterexample && withNames(counterexample.explanation, [parseInstance(counterexample.instance).graph]),
    reason,
    note,
    discarded && `${grouped(discarded)} not judged`,
    tolerance && `Floats were compared to a relative tolerance of ${tolerance}.`,
  ];
  const labels = Object.entries(coverage).map(
    ([label, seen]) => `${label} ${Math.round((100 * seen) / (runs - climbed))}%`,
  );
  const cases = tightest.flatMap(({ comparison, ratio, instance }) => [
    `${comparison} (ratio ${ratio.toFixed(4)})`,
    ...instanceLines(parseInstance(instance)),
  ]);
  return markup`${remarks.filter(Boolean).map((remark) => markup`<div class="faint">${remark}</div>`)}${
    labels.length > 0 && folded('Coverage', labels.join(', '))
  }${
    cases.length > 0 &&
    folded(
      'Tightest cases',
      cases.map((line) => markup`<pre>${line}</pre>`),
    )
  }`;
}
