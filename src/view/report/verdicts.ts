import { groupBy } from '../../core/support/lists.ts';
import { counted, grouped } from '../../core/support/text.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { claimOf } from '../../law/analysis/claim.ts';
import type { LawResult } from '../../law/results/law-result.ts';
import { methodText } from '../text/explanation.ts';
import { instanceLines } from '../text/instance.ts';
import { byUrgency, statusWord, toneOf, verdictWord } from '../text/verdict-words.ts';
import { folded, type Markup, markup, preformatted, tableOf, withNames } from './html.ts';
import type { Verdicts } from './runs.ts';
import { scopeAsHtml } from './scope.ts';

type Finding = NonNullable<LawResult['counterexample']>;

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

/** A run of `prove` goes by how it came out. */
function outcomeOf(laws: Verdicts['laws']): string {
  const has = (wanted: LawResult['verdict']) => laws.some(({ verdict }) => verdict === wanted);
  if (has('violated')) return has('proved') ? 'Proofs and refutations' : 'Refutation';
  return has('proved') && !has('inconclusive') ? 'Proof' : 'Unfinished proof';
}

export function titleOf({ file, method, cells, instances, shard, laws }: Verdicts): string {
  const kind =
    cells !== undefined
      ? shard
        ? 'Part of a proof'
        : outcomeOf(laws)
      : instances !== undefined
        ? 'Exhaustive search'
        : 'Run';
  return `${kind}${method ? ` on ${methodText(method)}` : ''} (${file}${shard ? `, shard ${shard.index} of ${shard.count}` : ''})`;
}

export const tallyOf = ({ laws, shard }: Verdicts) =>
  [...groupBy(byUrgency(laws), verdictWord)]
    .map(([word, { length }]) => `${length} ${word}${shard ? ' in this shard' : ''}`)
    .join('; ') || 'no laws';

export function lawTable<Row extends LawRow>(
  laws: readonly Row[],
  verdict?: (law: Row) => Markup,
  details?: (law: Row) => Markup,
  status = (law: Row) => law.status,
): Markup {
  const rows = laws.map((law) => [
    markup`<code>${claimOf(law.id, law.statement) ? 'claim' : law.id}</code>`,
    markup`${law.statement}${details?.(law)}`,
    markup`<span class="faint">${status(law) && markup`${status(law)}<br>`}${law.source}</span>`,
    ...(verdict ? [verdict(law)] : []),
  ]);
  return tableOf(
    [['Law', 'Statement', 'Status and place', ...(verdict ? ['Verdict'] : [])], ...rows],
    'laws',
  );
}

export function verdictsAsHtml(run: LinkedRun, id: string): Markup {
  const { laws, method, shard, problems, unreadable } = run;
  const unit = run.cells === undefined ? 'run' : 'cell';
  const verdict = (law: LinkedRun['laws'][number]) =>
    markup`<div class="${toneOf(law)}">${verdictWord(law)}${law.verdict === 'held' || law.verdict === 'proved' ? `${shard ? ' in this shard' : ''}, ${counted(law.runs, unit)}` : ''}</div>${
      law.link && markup`<a href="#${law.link}">counterexample</a>`
    }`;
  const status = (law: LawResult) => statusWord(law, method);
  const tried = byUrgency(laws).filter((law) => law.verdict !== 'skipped');
  const skipped = laws.filter((law) => law.verdict === 'skipped');
  const doubts = [
    ...(shard ? ['This is one shard. Only merge gives the verdicts of the whole run.'] : []),
    ...problems,
    ...unreadable.map(({ file, problem }) => `Not read: ${file}: ${problem}`),
  ];
  return markup`<section id="${id}"><h2>${titleOf(run)}</h2>
${doubts.map((text) => markup`<p class="doubt">${text}</p>`)}${scopeAsHtml(run)}
${tried.length > 0 && lawTable(tried, verdict, detailsOf, status)}
${skipped.length > 0 && folded(`${counted(skipped.length, 'law')} skipped`, lawTable(skipped, verdict, detailsOf, status))}</section>\n`;
}

function smallerAsHtml({ explanation, instance: json }: NonNullable<Finding['smaller']>): Markup {
  const instance = parseInstance(json);
  const graphs = [instance.graph];
  return markup`<div class="faint">Smaller, as a corner case: ${withNames(explanation, graphs)}${preformatted(instanceLines(instance), graphs)}</div>`;
}

function detailsOf(result: LawResult): Markup {
  const { counterexample, reason, note, discarded, tolerance } = result;
  const remarks = [
    counterexample && withNames(counterexample.explanation, [parseInstance(counterexample.instance).graph]),
    reason,
    note,
    discarded && `${grouped(discarded)} not judged`,
    tolerance && `Floats were compared to a relative tolerance of ${tolerance}.`,
  ];
  const { coverage = {}, tightest = [], runs, climbed = 0 } = result;
  const labels = Object.entries(coverage).map(
    ([label, seen]) => `${label} ${Math.round((100 * seen) / (runs - climbed))}%`,
  );
  const cases = tightest.flatMap(({ comparison, ratio, instance }) => [
    `${comparison} (ratio ${ratio.toFixed(4)})`,
    ...instanceLines(parseInstance(instance)),
  ]);
  return markup`${[
    remarks.filter(Boolean).map((remark) => markup`<div class="faint">${remark}</div>`),
    counterexample?.smaller && smallerAsHtml(counterexample.smaller),
    labels.length > 0 && folded('Coverage', labels.join(', ')),
    cases.length > 0 && folded('Tightest cases', preformatted(cases)),
  ]}`;
}
