import { counted } from '../../core/support/text.ts';
import { describeCosts, describeEveryGraph, describeExtent, describeScope } from '../text/conclusion.ts';
import { type Markup, markup } from './html.ts';
import type { Verdicts } from './runs.ts';

const CELL =
  'A cell is a set of costs on one graph for which the law makes the same comparisons, so that one symbolic run settles them all.';
const BRANCH =
  'A cell is one case of the proof: a set of distances between the terminals for which one linear argument suffices.';

export const isEveryGraph = (scope: Verdicts['scope']) => scope !== undefined && 'everyGraph' in scope;

/** What a run covered, or set out to cover. */
export function scopeAsHtml(run: Verdicts): Markup {
  const { scope, method, seed, cells, laws } = run;
  const everyGraph = isEveryGraph(scope);
  const terms = [
    ...coveredBy(run),
    method?.domain && `Only the domain ${method.domain.join(', ')}.`,
    method?.maxCost && `No cost above ${method.maxCost}.`,
    method?.maxPairs && `No more pairs than ${method.maxPairs}.`,
    typeof seed === 'number' && cells === undefined && `Seed ${seed}.`,
  ];
  return markup`<p>${terms.filter(Boolean).join(' ')}</p>
${cells !== undefined && markup`<p class="key">${everyGraph ? BRANCH : CELL}</p>`}
${run.conclusion && markup`<blockquote>${run.conclusion}</blockquote>`}
${everyGraph && (run.certificate !== undefined || laws.some(({ verdict }) => verdict === 'proved')) && checkAsHtml(run)}`;
}

/** How a reader checks a proof for every graph. */
export function checkAsHtml({
  certificate,
  certificates,
  check,
  shard,
}: Pick<Verdicts, 'certificate' | 'certificates' | 'check' | 'shard'>): Markup {
  const files = certificates ?? (certificate === undefined ? [] : [certificate]);
  if (files.length === 0)
    return markup`<p>This result names no certificate. To get one, repeat the run with <code>--certificate FILE</code>.</p>`;
  if (shard)
    return markup`<p>This shard wrote its part of the proof to <code>${files}</code>. The checker takes the files of all shards together.</p>`;
  if (check === undefined)
    return markup`<p class="doubt">The run wrote its proof to <code>${files.join(', ')}</code>, which is no longer there, or now holds another proof.</p>`;
  return markup`<p>The checker is one file that shares no code with the prover. It prints what a certificate proves:</p><pre>${check}</pre>`;
}

/** The counts are those of the scope only if some law got through all of it. */
function coveredBy({ scope, extent, method, laws, graphs, cells, instances }: Verdicts): string[] {
  const asked =
    scope && method
      ? `${describeCosts(method)} on ${'everyGraph' in scope ? describeEveryGraph(scope, method) : describeScope(scope)}`
      : extent && describeExtent(extent);
  const done = Object.entries({ graph: graphs, cell: cells, instance: instances })
    .flatMap(([unit, count]) => (count === undefined ? [] : counted(count, unit)))
    .join(', ');
  if (laws.some(({ verdict }) => verdict === 'proved' || verdict === 'held'))
    return [...(asked ? [`Scope: ${asked}.`] : []), ...(done ? [`${done}.`] : [])];
  const ending = laws.some(({ verdict }) => verdict === 'inconclusive')
    ? `It did not finish, and settles nothing about that scope. Done so far: ${done}.`
    : `It stopped after ${done}.`;
  return [...(asked ? [`Asked for: ${asked}.`] : []), ...(done ? [ending] : [])];
}
