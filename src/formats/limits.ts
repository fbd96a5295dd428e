import { InputError } from '../core/support/errors.ts';
import { withinMemory } from '../core/support/memory.ts';
import { grouped } from '../core/support/text.ts';
import { textOf } from './bytes.ts';

export const LIMITS = {
  bytes: 200_000_000,
  vertices: 5_000_000,
  edges: 5_000_000,
  pairs: 1_000_000,
  'characters in a line': 1_000_000,
  /** In one cost, counting those that an exponent stands for. */
  digits: 1000,
} as const;

export function withinLimit(count: number, measure: Exclude<keyof typeof LIMITS, 'digits'>): number {
  if (count <= LIMITS[measure]) return count;
  throw new InputError(`${grouped(count)} ${measure} are more than the limit of ${grouped(LIMITS[measure])}`);
}

/** Bytes of heap, from reading a file to writing its certificate. They suffice for a path with short names, the worst case. */
export const HEAP_PER = { byte: 6, word: 550, wordOfMarkup: 220, numberedEdge: 200, pair: 800 } as const;

/** Room for titles and a header. */
const SPARE_ROWS = 10;

/**
 * The text of a file that is parsed into objects. One quick pass first refuses what would take long to refuse later.
 * A file of `edges` or of `pairs` has one in each line.
 */
export function textWithinLimits(utf8: Uint8Array, kind: 'edges' | 'pairs' | 'json' | 'markup'): string {
  const { words, rows, longestRow } = measure(utf8);
  if (kind === 'edges' || kind === 'pairs') {
    withinLimit(longestRow, 'characters in a line');
    if (rows > LIMITS[kind] + SPARE_ROWS) withinLimit(rows, kind);
  }
  withinMemory(
    HEAP_PER.byte * utf8.length + (kind === 'markup' ? HEAP_PER.wordOfMarkup : HEAP_PER.word) * words,
  );
  return textOf(utf8);
}

const codesOf = (marks: string) =>
  Uint8Array.from({ length: 256 }, (_, code) => Number(marks.includes(String.fromCharCode(code))));
const SEPARATES = codesOf(' \t\r\n,;|:="\'<>[]{}');
const ENDS_LINE = codesOf('\r\n');
const HASH = '#'.charCodeAt(0);

/** A row is a line that is neither blank nor a comment. */
function measure(utf8: Uint8Array): { words: number; rows: number; longestRow: number } {
  let words = 0;
  let rows = 0;
  let longestRow = 0;
  for (let start = 0, end = 0; start < utf8.length; start = ++end) {
    const wordsBefore = words;
    for (let separated = 1; end < utf8.length && !ENDS_LINE[utf8[end]]; end++) {
      words += separated & ~SEPARATES[utf8[end]];
      separated = SEPARATES[utf8[end]];
    }
    if (words > wordsBefore && utf8[start] !== HASH) rows++;
    longestRow = Math.max(longestRow, end - start);
  }
  return { words, rows, longestRow };
}
