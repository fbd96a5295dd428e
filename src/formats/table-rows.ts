import { parse } from 'csv-parse/sync';
import { InputError, messageOf } from '../support/errors.ts';
import { clipped, quoted } from '../support/text.ts';
import type { Source } from './source.ts';

export interface TableRow {
  /** Trimmed, and without the empty ones at the end. */
  readonly cells: readonly string[];
  readonly line: number;
}

/** In order of preference: a decimal comma may stand beside any of the first three. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];
const SAMPLE_LINES = 60;

/** The rows of a CSV, TSV or space-separated text that should have `width` columns or more. */
export function readRows(text: string, width: number): { rows: TableRow[]; delimiter: string } {
  const unified = text.replace(/\r\n?/g, '\n').replace(/\u001a\s*$/, ''); // oxlint-disable-line no-control-regex -- DOS ends files so
  const declared = /^"?sep=(.)"?\n/i.exec(unified);
  const body = declared ? unified.slice(declared[0].length - 1) : unified;
  const delimiter = declared?.[1] ?? likeliestDelimiter(body, width);
  refuseDoubtfulComment(body, delimiter, width);
  try {
    return { rows: split(body, delimiter), delimiter };
  } catch (error) {
    throw new InputError(`not a readable table: ${clipped(messageOf(error), 200)}`);
  }
}

/** "#7,b,3" may be a row at the vertex "#7", or one that is commented out, and "#DIV/0!" is no comment at all. */
function refuseDoubtfulComment(text: string, delimiter: string, width: number): void {
  for (const { 0: line, index } of text.matchAll(/^ *#[^\s#].*/gm)) {
    const cells = line
      .trim()
      .slice(1)
      .split(delimiter)
      .map((cell) => cell.trim());
    const isProse = delimiter === ' ' && (cells.length > width || !/\d/.test(line));
    if (cells.length < width || isProse || endColumns({ cells })) continue;
    const number = text.slice(0, index).split('\n').length;
    throw new InputError(
      `line ${number}: ${quoted(line)} could be a row or a comment; quote the name, or put a space after the #`,
    );
  }
}

function likeliestDelimiter(text: string, width: number): string {
  const sample = text.slice(0, 1_000_000).split('\n', SAMPLE_LINES).join('\n');
  const scores = DELIMITERS.map((delimiter) => {
    const rows = split(sample, delimiter, true);
    // Spaces also stand inside names and titles, so they count only if no mark separates anything.
    return delimiter === ' '
      ? 0.5
      : rows.reduce(
          (score, { cells }) => score + (cells.length >= width ? 1 : Number(cells.length > 1) / 4),
          0,
        ) / Math.max(1, rows.length / 4);
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}

function split(text: string, delimiter: string, lenient = false): TableRow[] {
  const rows: TableRow[] = [];
  parse(delimiter === ' ' ? text.replace(/[^\S\n]+/g, ' ').replace(/^ /gm, '') : text, {
    delimiter,
    record_delimiter: '\n',
    comment: '#',
    comment_no_infix: true,
    relax_column_count: true,
    relax_quotes: true,
    trim: delimiter !== ' ' && delimiter !== '\t',
    skip_records_with_error: lenient,
    on_record(record: string[], { lines }) {
      const cells = record.map((cell) => cell.trim());
      while (cells.at(-1) === '') cells.pop();
      if (cells.length > 0 && !cells[0].startsWith('# ')) rows.push({ cells, line: lines });
      return null;
    },
  });
  return rows;
}

/** Spreadsheets and data frames write the vertex 7 as 7.0, often in one column only, and accents in either of two ways. */
export function vertexInCell(cell: string): string {
  return cell.replace(/^(\d+)[.,]0$/, '$1').normalize();
}

/** The vertex that a terminal means: the one with its very name, or else the one that a spreadsheet would spell so. */
export function vertexMeant(cell: string, graph: Source): string {
  const isExponent = /^\d(\.\d+)?e\+\d+$/i.test(cell);
  return (
    [cell, vertexInCell(cell), ...(isExponent ? [String(Number(cell))] : [])].find((name) =>
      graph.hasVertex(name),
    ) ?? cell
  );
}

const COLUMN_NAMES = [
  /^(source|src|from|tail|start|origin|u|s|i|(node|vertex|v|n|end)[ _]?(1|a))$/i,
  /^(target|dst|dest|destination|to|head|end|sink|v|t|j|(node|vertex|v|n|end)[ _]?(2|b))$/i,
];

/** The two columns that a header names as the ends, if it does. */
export function endColumns({ cells }: Pick<TableRow, 'cells'>): [number, number] | undefined {
  const [first, second] = COLUMN_NAMES.map((names) =>
    cells.flatMap((cell, column) => (names.test(cell) ? [column] : [])),
  );
  return first.length === 1 && second.length === 1 ? [first[0], second[0]] : undefined;
}
