import { Rational } from '../../core/exact/rational.ts';
import { InputError, messageOf } from '../../core/support/errors.ts';
import { cached, groupBy } from '../../core/support/lists.ts';
import { clipped, quoted } from '../../core/support/text.ts';
import { pythonLiteral } from '../attributed/python-literal.ts';
import type { Source } from '../source.ts';
import { endColumns } from './column-names.ts';
import { csvParser } from '#platform';

export interface TableRow {
  /** Trimmed, and without the empty ones at the end. */
  readonly cells: readonly string[];
  readonly line: number;
}

export interface Table {
  readonly rows: readonly TableRow[];
  /** The comment lines, split as rows are, without their mark. */
  readonly comments: readonly TableRow[];
  readonly delimiter: string;
  startsWithQuote(row: TableRow): boolean;
}

/** In order of preference: a decimal comma may stand beside any of the first three. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];
const SAMPLE_LINES = 60;

/** The rows of a CSV, TSV or space-separated text that should have `width` columns or more. */
export function readRows(text: string, width: number): Table {
  const unified = text.replace(/\r\n?/g, '\n').replace(/\u001a\s*$/, ''); // oxlint-disable-line no-control-regex -- DOS ends files so
  const declared = /^"?sep=(.)"?\n/i.exec(unified);
  const body = declared ? unified.slice(declared[0].length - 1) : unified;
  const delimiter = declared?.[1] ?? likeliestDelimiter(body, width);
  refuseDoubtfulComment(body, delimiter, width);
  const lines = body.split('\n');
  const comments = lines.flatMap((line, index) => {
    const cells = /^\s*#+(.*)/
      .exec(line)?.[1]
      .trim()
      .split(delimiter === ' ' ? /\s+/ : delimiter);
    return cells ? { cells: cells.map((cell) => cell.trim()), line: index + 1 } : [];
  });
  const startsWithQuote = ({ line }: TableRow) => /^\s*"/.test(lines[line - 1]);
  try {
    return { rows: split(body, delimiter), comments, delimiter, startsWithQuote };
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
  const spaced = delimiter === ' ' ? text.replace(/[^\S\n]+/g, ' ').replace(/^ /gm, '') : text;
  csvParser().parse(spaced.replace(/^ +#/gm, '#'), {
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
      // A spreadsheet quotes a comment that has a delimiter in it.
      if (cells.length > Number(cells[0]?.startsWith('# ') ?? true)) rows.push({ cells, line: lines });
      return null;
    },
  });
  return rows;
}

/** Whether the first column numbers the rows, from 0 or from 1. */
export function countsRows(rows: readonly TableRow[]): boolean {
  return [0, 1].some((first) => rows.every(({ cells }, index) => cells[0] === String(first + index)));
}

/** R's write.table gives its row names no cell in the header. This adds an empty one. */
export function withRowNames(header: TableRow, body: readonly TableRow[], table: Table): TableRow {
  const isShort = body.length > 0 && body.every(({ cells }) => cells.length === header.cells.length + 1);
  // Where commas separate the cells, the extra one may be the places after a decimal comma.
  const areNames = () =>
    (body.every(table.startsWithQuote) &&
      new Set(body.map(({ cells }) => cells[0])).size === body.length &&
      (table.delimiter !== ',' || body.every(({ cells }) => /^\d+$/.test(cells[0])))) ||
    (table.delimiter !== ',' && countsRows(body));
  return isShort && areNames() ? { ...header, cells: ['', ...header.cells] } : header;
}

/**
 * Spreadsheets, data frames and NumPy write the vertex 7 as 7.0 and 100000 as 1e+05, often in one column only, and
 * accents in either of two ways.
 */
export function vertexInCell(cell: string): string {
  const number = /^-?\d([.,]\d{1,30})?e\+\d\d?$/i.test(cell) && Rational.parse(cell.replace(',', '.'));
  return number && number.isInteger
    ? number.toString()
    : cell.replace(/^(-?\d+)[.,](00?|0{4,})$/, '$1').normalize();
}

/** One spelling for a tuple, however Python, JSON or a person wrote its numbers, quotes and spaces. */
function plainTuple(name: string): string {
  return name
    .replace(/\s*,\s*(\)?)/g, (_, end: string) => end || ', ')
    .replace(/(?<=\(|, )(?:[^(),]|\([^(),]*\))+(?=[,)])/g, (part) => {
      const text = pythonLiteral(part.trim());
      return /^-?\d+(\.\d*|(\.\d*)?e[+-]?\d+)$/i.test(text) ? String(Number(text)) : text;
    });
}

const tuplesOf = new WeakMap<Source, Map<string, string[]>>();

/** The vertex that a terminal means: the one with its very name, or else the one that a tool would spell so. */
export function vertexMeant(cell: string, graph: Source): string {
  const named = [cell, vertexInCell(cell)].find((name) => graph.hasVertex(name));
  if (named !== undefined || !cell.startsWith('(')) return named ?? cell;
  const alike = cached(tuplesOf, graph, () => groupBy(graph.names ?? [], plainTuple)).get(plainTuple(cell));
  return alike?.length === 1 ? alike[0] : cell;
}
