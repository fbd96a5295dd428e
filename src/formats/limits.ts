import { InputError } from '../support/errors.ts';
import { grouped } from '../support/text.ts';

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

/** Any heap on which the program starts has room for this many bytes. */
const SURELY_FREE = 30e6;
/** The program itself, and the part of the heap that holds only new objects. */
const RESERVED = 100e6;

/** Node cannot recover from a full heap, so what may not fit is refused beforehand. */
export function withinMemory(bytesNeeded: number): void {
  if (bytesNeeded <= SURELY_FREE) return;
  const heap = process.getBuiltinModule('node:v8').getHeapStatistics().heap_size_limit;
  if (bytesNeeded + RESERVED <= heap) return;
  const megabytes = 100 * Math.ceil((bytesNeeded + RESERVED) / 1e8);
  throw new InputError(
    `it may need ${grouped(megabytes)} MB of memory, and Node has ${grouped(Math.floor(heap / 1e6))} MB; set NODE_OPTIONS=--max-old-space-size=${megabytes}`,
  );
}

/** Bytes of heap, from reading a file to writing it again. They were measured on paths with short names, the worst case. */
export const HEAP_PER = { byte: 6, word: 300, numberedEdge: 700 } as const;

/** Room for titles and a header. */
const SPARE_ROWS = 10;

/**
 * The text of a file that is parsed into objects. One quick pass first refuses what would take long to refuse later.
 * `rowsAre` says what the file has one of in each line, if it is so.
 */
export function textWithinLimits(utf8: Buffer, rowsAre?: 'edges' | 'pairs'): string {
  const { words, rows, longestRow } = measure(utf8);
  if (rowsAre) {
    withinLimit(longestRow, 'characters in a line');
    if (rows > LIMITS[rowsAre] + SPARE_ROWS) withinLimit(rows, rowsAre);
  }
  withinMemory(HEAP_PER.byte * utf8.length + HEAP_PER.word * words);
  return utf8.toString();
}

const codesOf = (marks: string) =>
  Uint8Array.from({ length: 256 }, (_, code) => Number(marks.includes(String.fromCharCode(code))));
const SEPARATES = codesOf(' \t\r\n,;|:="\'<>[]{}');
const ENDS_LINE = codesOf('\r\n');
const HASH = '#'.charCodeAt(0);

/** A row is a line that is neither blank nor a comment. */
function measure(utf8: Buffer): { words: number; rows: number; longestRow: number } {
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
