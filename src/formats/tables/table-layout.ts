import { at, InputError } from '../../core/support/errors.ts';
import { range } from '../../core/support/lists.ts';
import { quoted } from '../../core/support/text.ts';
import { chooseCostAttribute, isCostName } from '../attributed/attributes.ts';
import { endColumns, isIndexName, isLabelName, isMeasureName } from './column-names.ts';
import { looksNumeric } from './decimal-marks.ts';
import { countsRows, type Table, type TableRow, withRowNames } from './table-rows.ts';

/** Which rows of a table are edges, and which columns hold what. */
export interface Layout {
  readonly header?: TableRow;
  readonly body: readonly TableRow[];
  readonly columns: readonly [u: number, v: number, cost: number];
  readonly width: number;
  /** What was taken, where the file did not say. */
  readonly guess?: string;
}

const isEdge = ({ cells }: TableRow) => cells.length >= 3 && cells.slice(2).some(looksNumeric);

export function layoutOf(table: Table, costAttribute: string | undefined): Layout {
  const { rows } = table;
  const top = rows.slice(0, 10);
  const firstEdge = top.findIndex(isEdge);
  const above = firstEdge < 0 ? top : top.slice(0, firstEdge);
  // Anything may stand above a header that names the ends. Otherwise a title is a row of one cell.
  const named = above.findIndex((row) => row.cells.length >= 3 && endColumns(row));
  const start = named >= 0 ? named : rows.findIndex(({ cells }) => cells.filter(Boolean).length > 1);
  if (start < 0 || (firstEdge < 0 && rows[start].cells.length > 3 && named < 0)) {
    throw new InputError(
      'the format is not recognised: expected JSON, STP, GraphML, GML, a group file, OR-Library, or a table of edges',
    );
  }
  const first = rows[start];
  const rest = rows.slice(start + 1);
  const header = withRowNames(first, rest, table);
  if (header.cells.length === 2 && endColumns(header))
    throw new InputError(`line ${first.line}: the table has no column of costs`);
  refuseMatrix(first, rest);
  if (header.cells.length >= 3 && (!isEdge(header) || isNumericHeader(header, rest, costAttribute)))
    return underHeader(header, rest, costAttribute);

  const body = rows.slice(start);
  const commented = table.comments.findLast((row) => row.line < first.line && isCommentedHeader(row, first));
  if (commented) return underHeader(commented, body, costAttribute);
  if (costAttribute !== undefined && isEdge(first))
    throw new InputError(
      `line ${first.line}: the table has no header, so no column is called ${quoted(costAttribute)}`,
    );
  return withoutHeader(body, start > 0 ? rows[start - 1] : undefined);
}

/** pandas numbers the columns that have no names. */
const countsColumns = (cells: readonly string[]) => cells.every((cell, column) => cell === String(column));

/** A first row with a number in it that is nevertheless no edge. */
function isNumericHeader(header: TableRow, body: readonly TableRow[], costAttribute?: string): boolean {
  const { cells } = header;
  if (body.length === 0) return false;
  if (cells[0] === '' && cells.length > 3) return true;
  if (countsColumns(cells)) {
    const hasNumberedEnds = body.some((row) => row.cells.slice(0, 2).some(looksNumeric));
    return cells.length > 3 || !hasNumberedEnds || costAttribute !== undefined;
  }
  if (costAttribute !== undefined) return cells.includes(costAttribute);
  const ends = endColumns(header)?.map((column) => cells[column]) ?? [];
  return (
    ends.length > 0 && ends.every((end) => end.length > 1 && !body.some((row) => row.cells.includes(end)))
  );
}

/** NumPy writes a header as a comment. It matters only if it says other than two ends and then a cost. */
function isCommentedHeader(comment: TableRow, first: TableRow): boolean {
  const { cells } = comment;
  const ends = cells.length === first.cells.length && !cells.some(looksNumeric) && endColumns(comment);
  return ends && cells.length >= 3 ? cells.length > 3 || ends.includes(2) || isLabelName(cells[2]) : false;
}

/** Square, with numbers only, and with a diagonal that is 0 or, if it is symmetric, any one value such as 999. */
function isMatrix(matrix: readonly (readonly string[])[]): boolean {
  const isEntry = (cell: string) => looksNumeric(cell) || /^(|-|inf|nan?|∞)$/i.test(cell);
  const isSquare =
    matrix.some(({ length }) => length === matrix.length) &&
    matrix.every((cells) => cells.length <= matrix.length && cells.every(isEntry));
  const isMirrored = (cells: readonly string[], row: number) =>
    cells[row] === matrix[0][0] && cells.every((cell, column) => cell === matrix[column][row]);
  return isSquare && (matrix.every((cells, row) => !Number(cells[row])) || matrix.every(isMirrored));
}

function refuseMatrix(first: TableRow, rest: readonly TableRow[]): void {
  if (rest.length < 2 || endColumns(first) || first.cells.some(isCostName)) return;
  const below = rest.map(({ cells }) => cells);
  const isLabelled =
    first.cells.length === rest.length + 1 && below.every((cells, row) => cells[0] === first.cells[row + 1]);
  const hasNames = !first.cells.some(looksNumeric);
  const found =
    isMatrix([first.cells, ...below]) ||
    (isLabelled && (hasNames || isMatrix(below.map((cells) => cells.slice(1))))) ||
    (first.cells.length === rest.length && (hasNames || countsColumns(first.cells)) && isMatrix(below));
  if (!found) return;
  const readings =
    first.cells.length === 3 ? 'could be an adjacency matrix or a list of edges' : 'is an adjacency matrix';
  throw new InputError(
    `line ${first.line}: this ${readings}; save one row for each edge, under the header source, target, cost`,
  );
}

function withoutHeader(body: readonly TableRow[], title: TableRow | undefined): Layout {
  const [{ cells, line }] = body;
  const hasIndex =
    body.length > 1 &&
    body.every((row) => row.cells.length === 4) &&
    countsRows(body) &&
    (cells[0] === '0' || body.some((row) => !looksNumeric(row.cells[2])));
  if (hasIndex) {
    const guess = `line ${line}: there is no header; took column 1 as an index, 2 and 3 as the ends, and 4 as the cost`;
    return { body, columns: [1, 2, 3], width: 4, guess };
  }
  const layout = { body, columns: [0, 1, 2], width: 3 } as const;
  if (body.length > 1 && countsColumns(cells)) {
    const guess = `line ${line} is ambiguous: took it as the edge 0-1 of cost 2, but pandas writes it as a header; if it is one, give --cost-attribute 2`;
    return { ...layout, guess };
  }
  if (!title) return layout;
  return {
    ...layout,
    guess: `line ${title.line}: took ${quoted(title.cells.join(' '))} as a title, and the rows below it as edges, with no header`,
  };
}

function underHeader(header: TableRow, rows: readonly TableRow[], costAttribute: string | undefined): Layout {
  const { cells: names, line } = header;
  const body = rows.filter(
    ({ cells }) => cells.length !== names.length || cells.some((cell, column) => cell !== names[column]),
  );
  return at(`line ${line}`, () => {
    const namedEnds = endColumns(header);
    const byName = () => names.indexOf(chooseCostAttribute(names.filter(Boolean), costAttribute));
    const namedCost = costAttribute !== undefined || names.some(isCostName) ? byName() : undefined;
    const open = range(names.length).filter(
      (column) => column !== namedCost && !namedEnds?.includes(column) && !isIndexName(names[column]),
    );
    const needed = (namedEnds ? 0 : 2) + (namedCost === undefined ? 1 : 0);
    const left = narrowed(open, needed, header, body);
    const measures = left.filter((column) => isMeasureName(names[column]));
    const likeliest = measures.length === 1 ? measures[0] : left[needed - 1];
    const cost =
      namedCost ?? (left.length === needed && !isLabelName(names[likeliest]) ? likeliest : byName());
    const ends = namedEnds ?? left.filter((column) => column !== cost);
    if (ends.length !== 2)
      throw new InputError('it is not clear which columns are the ends; name them source and target');
    if (ends.includes(cost))
      throw new InputError(`the column ${quoted(names[cost])} holds vertices, not costs`);

    const [u, v, costName] = [...ends, cost].map((column) => quoted(names[column]));
    const guess =
      needed > 0
        ? `took line ${line} as the header, ${u} and ${v} as the ends, and ${costName} as the cost`
        : undefined;
    return { header, body, columns: [ends[0], ends[1], cost], width: names.length, guess };
  });
}

/** The columns that are left for the roles that no name settles, once those that number or label the rows are out. */
function narrowed(
  open: readonly number[],
  needed: number,
  { cells: names }: TableRow,
  body: readonly TableRow[],
): readonly number[] {
  // A leading "id" is an index. So is a leading column that counts the rows, if it is spare, a label, or R's "X".
  const mayCount =
    open.length > needed ||
    (isLabelName(names[0]) && !isLabelName(names[1])) ||
    (names[0] === 'X' && names[1] !== 'Y');
  const hasIndex =
    open[0] === 0 &&
    (/^(edge[ _.]?)?(id|key)$/i.test(names[0]) || (mayCount && body.length > 1 && countsRows(body)));
  const columns = hasIndex ? open.slice(1) : open;
  // The ends themselves may be called city_id and depot_id.
  const unlabelled = columns.filter((column) => !isLabelName(names[column]));
  return columns.length > needed && unlabelled.length >= needed ? unlabelled : columns;
}
