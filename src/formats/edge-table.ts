import type { DraftEdge } from '../instance/draft.ts';
import { at, InputError } from '../support/errors.ts';
import { counted, quoted } from '../support/text.ts';
import { chooseCostAttribute } from './attributes.ts';
import { costFrom } from './cost.ts';
import { looksNumeric, respeller } from './decimal-marks.ts';
import { withinLimit } from './limits.ts';
import { DIRECTED, type FormatOptions, namedSource, type Source } from './source.ts';
import { endColumns, readRows, type TableRow, vertexInCell } from './table-rows.ts';

interface Layout {
  readonly header?: TableRow;
  readonly body: readonly TableRow[];
  readonly columns: readonly [u: number, v: number, cost: number];
}

/** A CSV or TSV list of edges, with or without a header, and perhaps under a title. */
export function readEdgeTable(text: string, options: FormatOptions): Source {
  const { rows, delimiter } = readRows(text, 3);

  const { header, body, columns } = layoutOf(rows, options);
  const [uColumn, vColumn, costColumn] = columns;
  const width = header?.cells.length ?? 3;
  const directionColumn = header?.cells.findIndex((name) => /^(type|directed)$/i.test(name)) ?? -1;
  withinLimit(body.length, 'edges');

  const respell = respeller(
    body.map(({ cells, line }) => ({ text: cells[costColumn] ?? '', line })),
    delimiter,
    options.decimal,
  );
  const edges = body.map(({ cells, line }) =>
    at(`line ${line}`, (): DraftEdge => {
      if (cells.length > width) {
        const hint = delimiter === ',' ? 'quote a decimal comma, or ' : '';
        throw new InputError(
          `${counted(cells.length, 'cell')} where ${width} were expected; ${hint}add a header such as source, target, cost`,
        );
      }
      if (!cells[uColumn] || !cells[vColumn])
        throw new InputError(
          `an edge needs two vertices and a cost, but the row is ${quoted(cells.join(delimiter))}`,
        );
      if (!cells[costColumn])
        throw new InputError(`the edge ${quoted(cells[uColumn])}-${quoted(cells[vColumn])} has no cost`);
      if (/^(directed|true)$/i.test(cells[directionColumn] ?? '')) throw new InputError(DIRECTED);
      return [
        vertexInCell(cells[uColumn]),
        vertexInCell(cells[vColumn]),
        costFrom(respell(cells[costColumn])),
      ];
    }),
  );
  const source = namedSource(edges);
  // A first edge with a mistyped cost would otherwise pass for a header, and be lost.
  if (header && !/^(weight|cost)$/i.test(header.cells[costColumn]) && !options.costAttribute) {
    if (
      [uColumn, vColumn].some(
        (column) => source.hasVertex(header.cells[column]) || looksNumeric(header.cells[column]),
      )
    ) {
      throw new InputError(
        `line ${header.line}: the cost ${quoted(header.cells[costColumn])} is not a number; if this is a header, name the column with --cost-attribute`,
      );
    }
  }
  return source;
}

function layoutOf(rows: readonly TableRow[], { costAttribute }: FormatOptions): Layout {
  const isEdge = ({ cells }: TableRow) => cells.length >= 3 && cells.slice(2).some(looksNumeric);
  const top = rows.slice(0, 10);
  const firstEdge = top.findIndex(isEdge);
  const above = firstEdge < 0 ? top : top.slice(0, firstEdge);
  // Anything may stand above a header that names the ends. Otherwise a title is a row of one cell.
  const named = above.findIndex((row) => row.cells.length >= 3 && endColumns(row));
  const start = named >= 0 ? named : rows.findIndex(({ cells }) => cells.filter(Boolean).length > 1);
  if (start < 0 || (firstEdge < 0 && rows[start].cells.length > 3 && named < 0)) {
    throw new InputError(
      'the format is not recognised: expected JSON, STP, GraphML, a group file, OR-Library, or a table of edges',
    );
  }
  const first = rows[start];
  if (first.cells.length === 2 && endColumns(first))
    throw new InputError(`line ${first.line}: the table has no column of costs`);
  if (named < 0 && (first.cells.length < 3 || isEdge(first)))
    return { body: rows.slice(start), columns: [0, 1, 2] };

  const costs = () => first.cells.indexOf(chooseCostAttribute(first.cells.filter(Boolean), costAttribute));
  const rest = (taken: readonly number[]) =>
    first.cells.flatMap((name, column) => (name && !taken.includes(column) ? [column] : []));
  const namesCost = costAttribute !== undefined || first.cells.some((name) => /^(weight|cost)$/i.test(name));
  const ends = endColumns(first) ?? (namesCost ? rest([costs()]) : rest([2]));
  if (ends.length !== 2)
    throw new InputError(
      `line ${first.line}: it is not clear which columns are the ends; name them source and target`,
    );
  const cost = !namesCost && rest(ends).length === 1 ? rest(ends)[0] : at(`line ${first.line}`, costs);
  if (ends.includes(cost))
    throw new InputError(
      `line ${first.line}: the column ${quoted(first.cells[cost])} holds vertices, not costs`,
    );
  const body = rows
    .slice(start + 1)
    .filter(
      ({ cells }) =>
        cells.length !== first.cells.length || cells.some((cell, column) => cell !== first.cells[column]),
    );
  return { header: first, body, columns: [ends[0], ends[1], cost] };
}
