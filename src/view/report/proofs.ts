import type { Goal } from '../../../checker/goal.ts';
import type { Instance } from '../../core/instance/instance.ts';
import { distinct } from '../../core/support/lists.ts';
import { counted, grouped } from '../../core/support/text.ts';
import type { Case } from '../../prove/cases/cases.ts';
import { instanceInside } from '../../prove/cases/graphs.ts';
import { pointInside } from '../../prove/cases/points.ts';
import { type ProofInCases, spread, type Theorem } from '../../prove/cases/proof-in-cases.ts';
import { methodOf } from '../../prove/cases/tight.ts';
import { explanationOf, type WantedPanel } from '../explanation.ts';
import { NONE_TIGHT, prefaceOf, tightLabel, tightSentence } from '../proof/document.ts';
import { outlineOf, type Passage } from '../proof/outline.ts';
import { whichRun } from '../proof/runs.ts';
import { asText } from '../proof/text.ts';
import { instanceLines } from '../text/instance.ts';
import { drawnSection } from './counterexamples.ts';
import { figuresAsHtml } from './figures.ts';
import { type Markup, markup, preformatted, tableOf } from './html.ts';
import { anchorFor } from './measurements.ts';

/** A proof for every graph, already drawn. */
export interface DrawnProof {
  readonly overview: Markup;
  readonly sections: Markup;
}

/** Of a larger proof, cases are taken at even intervals. */
const MOST_CASES = 200;
const MOST_TIGHT = 6;

/** A run is named as in the step `grow`. */
async function panelFor(goal: Goal, run: string, instance: Instance): Promise<WantedPanel> {
  const [rule, digits] = run.split(' ');
  const players = Array.from(digits, Number);
  const label = `the moats ${whichRun(goal, run)}`.replace(/,? $/, '');
  if (rule === 'kls' || rule === 'akr') return { label, players, of: rule };
  const request = { tolerance: 0, withMoats: true };
  const { moats, forest } = await methodOf(goal).ask(instance.withPlayers(players), request);
  return { label, players, of: 'method', moats, forest: forest && [...forest] };
}

async function drawn(goal: Goal, runs: readonly string[], instance: Instance, id: string): Promise<Markup> {
  const shown = runs.length > 0 ? runs : [`${goal.method.name} ${goal.points.players.join('')}`];
  const panels = await Promise.all(shown.map((run) => panelFor(goal, run, instance)));
  const figures = await figuresAsHtml(await explanationOf({ instance }, panels), id);
  return markup`${figures}${preformatted(instanceLines(instance))}`;
}

async function exampleOf(own: Case, id: string): Promise<Markup> {
  const point = pointInside(own);
  if (!point) return markup`<p class="key">No distances lie in this case.</p>`;
  const runs = own.path.flatMap(({ step }) => (step[0] === 'grow' ? step.slice(1).join(' ') : []));
  const figures = await drawn(own.goal, distinct(runs), instanceInside(own, point), id);
  return markup`<p class="key">The distances of this instance lie in the case.</p>${figures}`;
}

async function passageAsHtml(
  { label, sentences, passages, rows, own }: Passage,
  proofId: string,
  isRoot = false,
): Promise<Markup> {
  const [first, ...rest] = sentences.map(asText);
  const summary = markup`<strong>${label}.</strong> ${first}`;
  const told = rest.map((sentence) => markup`<p>${sentence}</p>`);
  if (own) {
    const id = `${proofId}-case-${own.number}`;
    const cells = rows.map(({ factor, inequality, reason }) => [factor, inequality, asText(reason)]);
    const sum = rows.length > 0 && tableOf([['factor', 'inequality', 'reason'], ...cells]);
    return drawnSection(id, summary, markup`${told}${sum}${await exampleOf(own, id)}`, 'packed');
  }
  const inner: Markup[] = [];
  for (const passage of passages) inner.push(await passageAsHtml(passage, proofId));
  return markup`<details class="cases"${isRoot && ' open'}><summary>${summary}</summary>${told}${inner}</details>\n`;
}

async function tightAsHtml({ tight }: Theorem, theoremId: string): Promise<Markup> {
  if (tight.length === 0) return markup`<p>${asText(NONE_TIGHT)}</p>`;
  const sections: Markup[] = [];
  for (const own of tight.slice(0, MOST_TIGHT)) {
    const id = `${theoremId}-tight-${sections.length + 1}`;
    const summary = markup`<strong>${tightLabel(own)}.</strong> ${asText(tightSentence(own))}`;
    sections.push(drawnSection(id, summary, await drawn(own.goal, [], own.instance, id), 'packed'));
  }
  const rest = tight.length - sections.length;
  return markup`${sections}${rest > 0 && markup`<p class="key"><code>show --json</code> lists ${counted(rest, 'more kind')}.</p>`}`;
}

export async function proofAsHtml(proof: ProofInCases, file: string): Promise<DrawnProof> {
  const proofId = anchorFor('proof', file);
  const parts = proof.theorems.flatMap((theorem) => theorem.parts);
  const most = proof.count <= MOST_CASES ? MOST_CASES : Math.max(4, MOST_CASES / parts.length);
  const links: Markup[] = [];
  const sections: Markup[] = [];
  for (const theorem of proof.theorems) {
    const id = `${proofId}-${links.length + 1}`;
    const trees: Markup[] = [];
    for (const { goal, cases, count } of theorem.parts) {
      const shown = spread(cases, most);
      trees.push(await passageAsHtml(outlineOf(goal, shown), proofId, true));
      if (shown.length < count)
        trees.push(
          markup`<p class="doubt">These are ${shown.length} of its ${grouped(count)} cases. <code>show --case N</code> gives any other.</p>`,
        );
    }
    links.push(markup`<li><span class="good">Proved</span>: <a href="#${id}">${theorem.statement}</a></li>`);
    sections.push(markup`<h3 id="${id}">Theorem</h3><blockquote>${theorem.statement}</blockquote>
${trees}<h4>Where it is tight</h4>${await tightAsHtml(theorem, id)}`);
  }
  const preface = prefaceOf(proof).map(asText).join(' ');
  return {
    overview: markup`${links}`,
    sections: markup`<section id="${proofId}"><h2>The proof in <code>${file}</code></h2><p>${preface}</p>\n${sections}</section>\n`,
  };
}
