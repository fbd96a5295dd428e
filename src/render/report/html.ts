import type { Graph } from '../../graph/graph.ts';
import { escapeXml, printable } from '../../support/text.ts';
import { splitAtNames } from '../names.ts';

/** Markup that is known to be safe. */
export class Markup {
  constructor(readonly text: string) {}
}

type Part = Markup | string | number | false | undefined | readonly Part[];

function render(part: Part): string {
  if (part instanceof Markup) return part.text;
  if (typeof part === 'object') return part.map(render).join('');
  return part === false || part === undefined ? '' : escapeXml(printable(String(part)));
}

/** A template in which every value is text unless it is `Markup`, so that no name or message can become a tag. */
export function markup(strings: TemplateStringsArray, ...parts: readonly Part[]): Markup {
  return new Markup(strings.reduce((whole, next, index) => whole + render(parts[index - 1]) + next));
}

/** A text in which the graphs' right-to-left names keep their places. */
export function withNames(text: string, graphs: readonly Graph[]): Markup {
  return markup`${splitAtNames(text, graphs).map((part, index) => (index % 2 ? markup`<bdi>${part}</bdi>` : part))}`;
}

/** The first row is the heading. */
export function tableOf([heading, ...rows]: readonly (readonly Part[])[], kind = 'facts'): Markup {
  return markup`<table class="${kind}"><thead><tr>${heading.map((cell) => markup`<th>${cell}</th>`)}</tr></thead>
<tbody>${rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`)}</tbody></table>`;
}

export const folded = (summary: Part, content: Part) =>
  markup`<details><summary class="faint">${summary}</summary>${content}</details>`;
