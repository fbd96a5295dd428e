import { counted } from '../../core/support/text.ts';
import { describeCosts, describeEveryGraph, describeExtent, describeScope } from '../text/conclusion.ts';
import { checkerCommand } from '../text/places.ts';
import { type Markup, markup } from './html.ts';
import type { Verdicts } from './runs.ts';

const CELL =
  'A cell is a set of costs on one graph for which the law makes the same comparisons, so that one symbolic run settles them all.';
const BRANCH =
  'A cell is one case of the proof: a set of distances between the terminals for which one linear argument suffices.';

export const isEveryGraph = (scope: Verdicts['scope']) => scope !== undefined && 'everyGraph' in scope;

/** What a run covered, or set out to cover. */
export function scopeAsHtml(run: Verdicts): Markup {
  const { scope, method, seed, cells, laws, certificate } = run;
  const everyGraph = isEveryGraph(scope);
  const terms = [
    ...coveredBy(run),
    method?.domain && `Only the domain ${method.domain.join(', ')}.`,
    method?.maxCost && `No cost above ${method.maxCost}.`,
    typeof seed === 'number' && cells === undefined && `Seed ${seed}.`,
  ];
  return markup`<p>${terms.filter(Boolean).join(' ')}</p>
${cells !== undefined && markup`<p class="key">${everyGraph ? BRANCH : CELL}</p>`}
${run.conclusion && markup`<blockquote>${run.conclusion}</blockquote>`}
${everyGraph && laws.some(({ verdict }) => verdict === 'proved') && checkAsHtml(certificate)}`;
}

/** How a reader checks a proof for every graph. */
export function checkAsHtml(certificate: string | undefined): Markup {
  const lead =
    certificate === undefined
      ? 'This run kept no certificate. Repeat it with --certificate proof.jsonl, and check that file with'
      : 'The checker is one file that shares no code with the prover. Check the certificate with';
  return markup`<p>${lead}</p><pre>${checkerCommand(certificate ?? 'proof.jsonl')}</pre>`;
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
