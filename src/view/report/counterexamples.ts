import { groupBy } from '../../core/support/lists.ts';
import { counted } from '../../core/support/text.ts';
import type { Counterexample } from '../../law/counterexample/counterexample.ts';
import { isKls } from '../../law/method/method.ts';
import { type Explanation, graphsOf } from '../explanation.ts';
import { methodText, nameOfLaw } from '../text/explanation.ts';
import { factsOf } from '../text/facts.ts';
import { describeSize, instanceLines } from '../text/instance.ts';
import { regionLines } from '../text/region.ts';
import { remarksOn } from '../text/remarks.ts';
import { figuresAsHtml } from './figures.ts';
import { type Markup, markup, preformatted, tableOf, withNames } from './html.ts';

/** A counterexample, already drawn. */
export interface Entry {
  /** It comes from the content, so a link outlives changes to the store. */
  readonly id: string;
  readonly counterexample: Counterexample;
  /** `mended`: the file records a violation, but the law holds on it when it is replayed. */
  readonly standing: 'broken' | 'mended' | 'expected';
  readonly summary: Markup;
  readonly body: Markup;
}

interface Circumstances {
  readonly id: string;
  readonly mended?: boolean;
  readonly remark?: string;
  /** The command that replays its file, from any folder. */
  readonly replay?: string;
  /** The address that opens it in the workbench. */
  readonly workbench?: string;
}

export async function entryOf(
  explanation: Explanation & { counterexample: Counterexample },
  { id, mended = false, remark, replay, workbench }: Circumstances,
): Promise<Entry> {
  const { counterexample, instance } = explanation;
  const graphs = graphsOf(explanation);
  const text = (line: string) => withNames(line, graphs);
  const region = regionLines(instance, counterexample.region, counterexample.inputs);
  const lines = [...instanceLines(instance), ...(replay ? [replay] : [])];
  return {
    id,
    counterexample,
    standing: mended ? 'mended' : counterexample.status === 'false' ? 'expected' : 'broken',
    summary: markup`${text(counterexample.explanation)} <span class="faint">(${nameOfLaw(counterexample)}; ${describeSize(instance.size)})</span>`,
    body: markup`${remark && markup`<p class="doubt">${remark}</p>`}${await figuresAsHtml(explanation, id)}
${region.length > 0 && markup`<div class="region">On this graph, with these pairs:${preformatted(region, graphs)}</div>`}
${!mended && remarksOn(instance, counterexample).map((line) => markup`<p class="key">${line}</p>`)}
${factsOf(instance, counterexample).map((rows) => tableOf(rows.map((row) => row.map(text))))}
${preformatted(lines, graphs)}
<a class="key link" href="#${id}">A link to this counterexample</a>${workbench && markup` <a class="key link workbench" href="${workbench}">Open it in the workbench</a>`}`,
  };
}

/** Figures that fold. A browser that runs scripts skips over `noscript`, so packed ones cost nothing until opened. */
export function drawnSection(
  id: string,
  summary: Markup,
  body: Markup,
  start: 'open' | 'folded' | 'packed',
): Markup {
  const content = markup`<div class="body" tabindex="-1">${body}</div>`;
  return markup`<details class="drawn" id="${id}"${start === 'open' && ' open'}><summary>${summary}</summary>
${start === 'packed' ? markup`<noscript>${content}</noscript>` : content}</details>\n`;
}

const MOST_OPEN = 12;
const MOST_UNPACKED = 30;

const byMethod = (entries: readonly Entry[]) => [
  ...groupBy(entries, ({ counterexample }) => methodText(counterexample.method)).values(),
];
const byLaw = (entries: readonly Entry[]) => [
  ...groupBy(entries, ({ counterexample }) => counterexample.law).values(),
];

/** What the entries of one method and one standing show. A law on plain KLS may not be about a method at all. */
function headlineOf(entries: readonly Entry[]): string {
  const { standing, counterexample } = entries[0];
  const { method } = counterexample;
  const laws = counted(byLaw(entries).length, standing === 'expected' ? 'false claim' : 'law');
  const name = isKls(method) && !method.factor && !method.sameAs ? undefined : methodText(method);
  if (standing === 'broken')
    return name ? `${name}${method.factor || method.sameAs ? ',' : ''} violates ${laws}` : `${laws} violated`;
  return `${laws} ${standing === 'expected' ? 'refuted, as expected' : 'violated once, and no longer'}${name ? `, by ${name}` : ''}`;
}

/** One line for each method, with a link for each law. */
export function overviewOf(entries: readonly Entry[]): Markup[] {
  return byMethod(entries).map((own) => {
    const links = byLaw(own).map(
      ([{ id, counterexample }], index) =>
        markup`${index > 0 && ', '}<a href="#${id}"><code>${nameOfLaw(counterexample)}</code></a>`,
    );
    return markup`<li><span class="${own[0].standing === 'broken' ? 'bad' : 'good'}">${headlineOf(own)}</span>: ${links}</li>`;
  });
}

/** By method, and then by law. Each broken law starts with its first counterexample open. */
export function entriesAsHtml(entries: readonly Entry[]): Markup[] {
  let opened = 0;
  let written = 0;
  const section = ({ id, summary, body, standing }: Entry, index: number) => {
    const open = standing === 'broken' && index === 0 && opened++ < MOST_OPEN;
    return drawnSection(id, summary, body, open ? 'open' : written++ < MOST_UNPACKED ? 'folded' : 'packed');
  };
  return byMethod(entries).map(
    (own) =>
      markup`<section><h2>${headlineOf(own)}</h2>
${byLaw(own).map((same) => {
  const { statement } = same[0].counterexample;
  const name = nameOfLaw(same[0].counterexample);
  return markup`<h3><code>${name}</code></h3>${statement && statement !== name && markup`<p class="statement">The claim: ${statement}</p>`}
${same.map(section)}`;
})}</section>\n`,
  );
}
