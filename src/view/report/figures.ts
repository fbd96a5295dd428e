import { Rational } from '../../core/exact/rational.ts';
import { clipped, printable } from '../../core/support/text.ts';
import { type Figure, figureOf } from '../drawing/figure.ts';
import { colourOf, COLOURS, type Drawing } from '../drawing/marks.ts';
import { drawingOf, type Titled } from '../drawing/sheet.ts';
import { marksAsSvg } from '../drawing/svg.ts';
import { type Explanation, graphsOf, type Panel } from '../explanation.ts';
import { figureData, sharesOf } from '../player/figure-data.ts';
import { type FigureData, percentOf } from '../player/moments.ts';
import { cutText, eventsOf } from '../text/caption.ts';
import { summaryLines } from '../text/explanation.ts';
import { instanceLines, pairText } from '../text/instance.ts';
import { Markup, markup, withNames } from './html.ts';

// Every figure is in the page as it stands at the end, so that print and a page without scripts have it too.

type Part = Figure['parts'][number];

export async function figuresAsHtml(explanation: Explanation, name: string): Promise<Markup> {
  const { panels } = explanation;
  const figure = await figureOf(explanation);
  const data = figureData(explanation, figure, name);
  return markup`<div class="figures">${figure.parts.map((part) => panelAsHtml(part, explanation, data))}</div>
${panels.length === 0 ? summaryLines(explanation).map((line) => markup`<p>${line}</p>`) : keyFor(panels)}${embedded(data)}`;
}

export function plotAsHtml(plot: Titled, name: string): Markup {
  return markup`<div class="figures"><figure>${inlineSvg(plot.drawing, plot.title)}</figure></div>
${embedded({ name, heading: [], clock: ['0'], largest: '0', parts: [plot] })}`;
}

const embedded = (data: FigureData) =>
  markup`<script type="application/json">${new Markup(printable(JSON.stringify(data)).replaceAll('<', '\\u003c'))}</script>`;

function inlineSvg({ width, height, marks }: Drawing, label: string): Markup {
  return markup`<div class="drawing"><svg role="img" aria-label="${label}" viewBox="0 0 ${width} ${height}" style="--width: ${width}px">${new Markup(marksAsSvg(marks))}</svg></div>`;
}

function panelAsHtml(
  { panel, picture, frame, title, caption }: Part,
  explanation: Explanation,
  { clock, largest }: FigureData,
): Markup {
  const { content, instance, players } = panel;
  const text = (line: string) => withNames(line, graphsOf(explanation));
  const events = (content.kind === 'moats' ? content.phases : []).map(
    (phase) =>
      markup`<li data-event="${clock.indexOf(String(phase.from))}"><strong>At ${String(phase.from)}:</strong> ${text(eventsOf(panel, phase).join('; '))}</li>`,
  );
  const cuts = (content.kind === 'relaxation' ? content.optimum.dual.cuts : []).map(
    ({ vertices, value }) =>
      markup`<button data-cut="${vertices.join(' ')}">y = ${clipped(String(value))} on ${text(cutText(panel, vertices))}</button>`,
  );
  // The table and the buttons take the place of these lines of the caption.
  const lines = caption.filter((line) => !/^(shares|y_S) /.test(line));
  const changed = instance.graph === explanation.instance.graph ? [] : instanceLines(instance, players);
  return markup`<figure><figcaption>${title}</figcaption>
${inlineSvg(drawingOf(picture, frame), title)}
${events.length > 0 && markup`<ul class="events" aria-live="polite">${events}</ul>`}
${sharesAsHtml(panel, largest)}${[...changed, ...lines].map((line) => markup`<pre${line.startsWith('forest ') && new Markup(' class="forest"')}>${text(line)}</pre>`)}${cuts}
</figure>`;
}

function sharesAsHtml(panel: Panel, largest: string): Markup | false {
  const { instance, players, content } = panel;
  const rows = sharesOf(panel).map((share, pair) => {
    const colour = COLOURS[colourOf(players[pair])];
    const width = percentOf(share, largest);
    return markup`<tr style="--player: #${colour}"><td><span class="badge">player ${players[pair]}</span> ${withNames(printable(pairText(instance, pair)), [instance.graph])}</td><td><div class="bar" style="width: ${width}%"></div></td><td class="share">${share}</td></tr>`;
  });
  const total =
    content.kind === 'moats' &&
    markup`<tr><td>total</td><td></td><td class="total">${String(Rational.sum(content.shares))}</td></tr>`;
  return rows.length > 0 && markup`<table class="shares">${rows}${total}</table>`;
}

const LIFTED_KEY =
  ' In (LC-P), x on the edges that leave a set, plus x_w, is at least 1, where w is the terminal in the set of the highest-ranked pair that it separates. If it separates none, x_w counts for both terminals of the highest-ranked pair inside.';

const BIDIRECTED_KEY =
  ' In Forest-BCR each player is split among roots. The arcs of a root must carry its part from both terminals of the player to it, and x_e, in brackets, adds up all arcs on an edge. The dual at a root puts values on sets that hold a terminal of a player and not the root. For each root, the sets that an arc leaves add up to at most its cost. A player counts with the least that its sets add up to at any root, and these amounts add up to the value.';

function keyFor(panels: readonly Panel[]): Markup {
  const lifted = panels.some(({ content }) => content.kind === 'relaxation' && content.which === 'lifted');
  const hasBudget = panels.some(({ content }) => content.kind === 'moats' && content.hasBudget);
  const has = (kind: Panel['content']['kind']) => panels.some(({ content }) => content.kind === kind);
  return markup`<p class="key">s0 and t0 are the terminals of player 0. Numbers on edges are costs, and thick edges are in the solution.${
    has('moats') &&
    markup` Blue moats grow, and grey ones have stopped.${hasBudget && ' Orange is growth on a budget, which nobody pays for.'}<span class="keys"> Space plays, ← and → move, and Page Up and Page Down go from event to event.</span>`
  }${has('relaxation') && ' The value of x is in brackets. Point at a cut to see its vertices.'}${lifted && LIFTED_KEY}${has('bidirected') && BIDIRECTED_KEY}</p>`;
}
