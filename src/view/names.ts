import type { Graph } from '../core/graph/graph.ts';
import { cached, groupBy, once, range } from '../core/support/lists.ts';
import { printable } from '../core/support/text.ts';

const segmenter = once(() => new Intl.Segmenter());

/** At most about `length` characters of each name. Names that differ stay different. */
export function shortened(names: readonly string[], length: number): string[] {
  const letters = names.map((name) =>
    name.length <= length ? [] : Array.from(segmenter().segment(name), ({ segment }) => segment),
  );
  const half = length >> 1;
  const short = letters.map((own, index) =>
    own.length <= length ? names[index] : [...own.slice(0, half - 1), '…', ...own.slice(-half)].join(''),
  );
  for (const alike of clashesIn(short)) {
    const first = letters[alike.find((index) => letters[index].length > length) ?? alike[0]];
    const differ = first.findIndex((letter, place) =>
      alike.some((index) => letters[index][place] !== letter),
    );
    const from = Math.max(0, differ - 3);
    for (const index of alike.filter((own) => letters[own].length > length))
      short[index] = `${from > 0 ? '…' : ''}${letters[index].slice(from, from + length - 2).join('')}…`;
  }
  for (const alike of clashesIn(short))
    for (const [place, index] of alike.entries()) short[index] += `#${place + 1}`;
  return short;
}

const clashesIn = (texts: readonly string[]) =>
  [...groupBy(range(texts.length), (index) => texts[index]).values()].filter(({ length }) => length > 1);

export const labelsOf = (graph: Graph) => shortened(graph.listNames().map(printable), 16);

const LONGEST_IN_TEXT = 60;
const longNames = new WeakMap<Graph, string[]>();

export function vertexText(graph: Graph, vertex: number): string {
  const name = graph.name(vertex);
  if (name.length <= LONGEST_IN_TEXT) return name;
  return cached(longNames, graph, () => shortened(graph.listNames(), LONGEST_IN_TEXT))[vertex];
}

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** Words of such a script, with single spaces between them. */
export const RIGHT_TO_LEFT_WORDS = new RegExp(
  `${RIGHT_TO_LEFT.source}(?:[ \\u200c]?${RIGHT_TO_LEFT.source})*`,
  'gu',
);

/**
 * Cuts a text so that the odd parts are the graphs' right-to-left names. Unless they are set apart, two such names
 * change places, and take the numbers and brackets beside them along.
 */
export function splitAtNames(text: string, graphs: readonly Graph[]): string[] {
  if (!RIGHT_TO_LEFT.test(text)) return [text];
  const names = graphs
    .flatMap((graph) => range(graph.vertexCount).map((vertex) => printable(vertexText(graph, vertex))))
    .filter((name) => RIGHT_TO_LEFT.test(name) && text.includes(name))
    .sort((a, b) => b.length - a.length)
    .map((name) => name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return names.length === 0 ? [text] : text.split(new RegExp(`(${names.join('|')})`));
}
