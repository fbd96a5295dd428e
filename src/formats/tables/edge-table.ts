import type { DraftEdge } from '../../core/instance/draft.ts';
import { at, InputError } from '../../core/support/errors.ts';
import { groupBy } from '../../core/support/lists.ts';
import { counted, quoted } from '../../core/support/text.ts';
import { isCostName } from '../attributed/attributes.ts';
import { costFrom } from '../cost.ts';
import { withinLimit } from '../limits.ts';
import { namedSource, type Reading, refuseArcs, type Source } from '../source.ts';
import { changesProblem, type Warn, warnOfUnread } from '../warnings.ts';
import { looksNumeric, respeller } from './decimal-marks.ts';
import { layoutOf } from './table-layout.ts';
import { readRows, type TableRow, vertexInCell } from './table-rows.ts';

/** A CSV or TSV list of edges, with or without a header, and perhaps under a title. */
export function readEdgeTable(text: string, options: Reading): Source {
  options.used.add('costAttribute').add('decimal');
  const table = readRows(text, 3);
  const { delimiter } = table;
  const { header, body, columns, width, guess } = layoutOf(table, options.costAttribute);
  if (body.length === 0) throw new InputError('the table has a header and no edges');
  const [uColumn, vColumn, costColumn] = columns;
  const directionColumn = header?.cells.findIndex((name) => /^(type|directed)$/i.test(name)) ?? -1;
  withinLimit(body.length, 'edges');

  const respell = respeller(
    body.map(({ cells, line }) => ({ text: cells[costColumn] ?? '', line })),
    delimiter,
    options,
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
      if (/^(directed|true)$/i.test(cells[directionColumn] ?? '')) refuseArcs(options);
      return [
        vertexInCell(cells[uColumn]),
        vertexInCell(cells[vColumn]),
        costFrom(respell(cells[costColumn])),
      ];
    }),
  );
  const source = namedSource(edges);
  if (header && !options.costAttribute) refuseEdgeAsHeader(header, columns, source);
  if (guess) options.warn(guess);
  warnOfLostNames(body, [uColumn, vColumn], options.warn);
  warnOfMergedNames(body, [uColumn, vColumn], options.warn);
  const unread = header?.cells.filter((name, column) => !columns.includes(column) && changesProblem(name));
  warnOfUnread('column', unread ?? [], options.warn);
  // pandas does not quote a name that starts with "# ".
  const doubtful = table.comments.find(
    ({ cells }) =>
      cells.length === width &&
      looksNumeric(cells[costColumn]) &&
      [uColumn, vColumn].some((column) => source.hasVertex(vertexInCell(cells[column]))),
  );
  if (doubtful)
    options.warn(
      `line ${doubtful.line} looks like an edge, but is taken as a comment; quote a name that starts with #`,
    );
  return source;
}

/** A first edge with a mistyped cost would otherwise pass for a header, and be lost. */
function refuseEdgeAsHeader({ cells, line }: TableRow, columns: readonly number[], source: Source): void {
  const [u, v, cost] = columns.map((column) => cells[column]);
  if (isCostName(cost) || looksNumeric(cost)) return;
  if ([u, v].some((name) => source.hasVertex(name) || looksNumeric(name)))
    throw new InputError(
      `line ${line}: the cost ${quoted(cost)} is not a number; if this is a header, name the column with --cost-attribute`,
    );
}

/** What R, pandas and spreadsheets write for a missing value, and for a long id whose last digits are gone. */
const LOST_NAME = /^(NA|NaN|nan|<NA>|#?N\/A|NULL|null|None|\d[.,]\d{5}E\+(1[1-9]|2\d))$/;

/** All such cells become one vertex, which joins edges that have nothing in common. */
function warnOfLostNames(body: readonly TableRow[], ends: readonly number[], warn: Warn): void {
  for (const { cells, line } of body) {
    const lost = ends.find((column) => LOST_NAME.test(cells[column]));
    if (lost !== undefined)
      return warn(
        `line ${line}: ${quoted(cells[lost])} is taken as a vertex, but looks like a missing or rounded name`,
      );
  }
}

/** 1.0 beside 1 is a column of floats, unless one column has both, or some name such as 1.1 is not whole. */
function warnOfMergedNames(body: readonly TableRow[], ends: readonly number[], warn: Warn): void {
  const columns = ends.map((column) =>
    [...new Set(body.map(({ cells }) => cells[column]))].filter(looksNumeric),
  );
  const all = [...new Set(columns.flat())];
  const areWhole = all.every((name) => !/^-?\d+[.,]\d+$/.test(vertexInCell(name)));
  for (const names of areWhole ? columns : [all]) {
    const spellings = groupBy(names, vertexInCell);
    for (const [one, other] of spellings.values())
      if (other !== undefined) return warn(`${quoted(one)} and ${quoted(other)} are taken as one vertex`);
  }
}
