import type { Graph } from '../../core/graph/graph.ts';
import { sha256 } from '../../core/support/sha256.ts';
import { escapeXml, printable } from '../../core/support/text.ts';
import { RIGHT_TO_LEFT_WORDS, splitAtNames } from '../names.ts';

/** Markup that is known to be safe. */
export class Markup {
  constructor(readonly text: string) {}
}

type Part = Markup | string | number | false | undefined | readonly Part[];

const escaped = (text: string) => escapeXml(printable(text));

/** Unless they are set apart, right-to-left words take the numbers and brackets beside them along. */
function render(part: Part, inTag: boolean): string {
  if (part instanceof Markup) return part.text;
  if (typeof part === 'object') return part.map((own) => render(own, inTag)).join('');
  const text = part === false || part === undefined ? '' : escaped(String(part));
  return inTag ? text : text.replace(RIGHT_TO_LEFT_WORDS, '<bdi>$&</bdi>');
}

/** A template in which every value is text unless it is `Markup`, so that no name or message can become a tag. */
export function markup(strings: TemplateStringsArray, ...parts: readonly Part[]): Markup {
  let inTag = false;
  const pieces = strings.map((piece, index) => {
    if (/[<>]/.test(piece)) inTag = piece.lastIndexOf('<') > piece.lastIndexOf('>');
    return piece + render(parts[index], inTag);
  });
  return new Markup(pieces.join(''));
}

/** A text in which each of the graphs' right-to-left names stays whole, with its digits and hyphens. */
export function withNames(text: string, graphs: readonly Graph[]): Markup {
  return markup`${splitAtNames(text, graphs).map((part, index) => (index % 2 ? new Markup(`<bdi>${escaped(part)}</bdi>`) : part))}`;
}

export const preformatted = (lines: readonly string[], graphs: readonly Graph[] = []) =>
  lines.map((line) => markup`<pre>${withNames(line, graphs)}</pre>`);

/** The first row is the heading. */
export function tableOf([heading, ...rows]: readonly (readonly Part[])[], kind = 'facts'): Markup {
  return markup`<table class="${kind}"><thead><tr>${heading.map((cell) => markup`<th>${cell}</th>`)}</tr></thead>
<tbody>${rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`)}</tbody></table>`;
}

/** How a page's policy names the one script that it may run. */
export function scriptSource(script: string): string {
  const bytes = sha256(script).replace(/../g, (hex) => String.fromCharCode(parseInt(hex, 16)));
  return `'sha256-${btoa(bytes)}'`;
}

export const folded = (summary: Part, content: Part) =>
  markup`<details><summary class="faint">${summary}</summary>${content}</details>`;
