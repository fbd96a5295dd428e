import { at, InputError } from '../../core/support/errors.ts';
import { quoted } from '../../core/support/text.ts';
import { textOf, unfenced } from '../bytes.ts';
import { nodeFrom, pairsFrom } from '../json-instance.ts';
import { isRecord, parseJson } from '../json.ts';
import { textWithinLimits, withinLimit } from '../limits.ts';
import { placedByIndex, type PlacedPair, type Source } from '../source.ts';
import { changesProblem, type Warn, warnOfUnread } from '../warnings.ts';
import { endColumns, isIndexName, isLabelName } from './column-names.ts';
import { readRows, type Table, type TableRow, vertexMeant, withRowNames } from './table-rows.ts';

export interface NamedText {
  readonly name: string;
  readonly utf8: Uint8Array;
}

/** Pairs from a file of their own: a JSON list, or a table with two vertices a row. */
export function readPairsFile(given: NamedText, graph: Source, tell: Warn): PlacedPair[] {
  const file = given.name;
  const warn: Warn = (message) => tell(`${file}: ${message}`);
  return at(file, () => {
    const utf8 = unfenced(given.utf8);
    const isJson = /^\s*[[{]/.test(textOf(utf8, 0, 65_536));
    const text = textWithinLimits(utf8, isJson ? 'json' : 'pairs');
    if (isJson) {
      const value = parseJson(text);
      const { pairs, ...rest } = isRecord(value) ? value : { pairs: value };
      const placed = placedByIndex(
        pairsFrom(pairs, (id) => vertexMeant(nodeFrom(id), graph)),
        `${file}: `,
      );
      warnOfUnread('key', Object.keys(rest).filter(changesProblem), warn);
      return placed;
    }
    const table = readRows(text.replace(/^[ \t]*TP[ \t]+(?=\S+[ \t]+\S)/gim, ''), 2);
    const { body, columns } = layoutOf(table, graph, warn);
    if (body.length === 0) throw new InputError('it lists no pairs');
    withinLimit(body.length, 'pairs');
    return body.map(({ cells, line }): PlacedPair => {
      const [s, t] = (columns ?? [0, 1]).map((column) => vertexMeant(cells[column] ?? '', graph));
      if (s && t && (columns || cells.length === 2)) return { ends: [s, t], place: `${file}: line ${line}` };
      throw new InputError(`line ${line}: expected two vertices, found ${quoted(cells.join(' '))}`);
    });
  });
}

/** The rows that are pairs and, if they have a header, the columns of the ends. */
function layoutOf(
  table: Table,
  graph: Source,
  warn: Warn,
): { body: readonly TableRow[]; columns?: number[] } {
  const { rows } = table;
  const isVertex = (cell: string) => graph.hasVertex(vertexMeant(cell, graph));
  // A row that names a vertex is never taken for a title or a header.
  const firstPair = rows.findIndex(
    ({ cells }) => cells.some(isVertex) && !(endColumns({ cells }) && !cells.every(isVertex)),
  );
  const named = rows.slice(0, firstPair < 0 ? rows.length : firstPair).findLastIndex(endColumns);
  const start =
    named >= 0 ? named : rows.findIndex(({ cells }, index) => cells.length > 1 || index === firstPair);
  if (start < 0) return { body: [] };
  const body = rows.slice(start + 1);
  const { cells, line } = withRowNames(rows[start], body, table);
  const columns = named >= 0 ? endColumns({ cells }) : undefined;
  if (columns) {
    const others = cells.filter(
      (name, column) => !columns.includes(column) && !isIndexName(name) && !isLabelName(name),
    );
    warnOfUnread('column', others, warn);
    return { body, columns };
  }
  if (cells.length === 3 && isIndexName(cells[0])) {
    warn(`took line ${line} as the header, and ${quoted(cells[1])} and ${quoted(cells[2])} as the ends`);
    return { body, columns: [1, 2] };
  }
  if (cells.join() === '0,1' && body.length > 0 && table.delimiter === ',')
    warn(
      `line ${line} is ambiguous: took it as the pair (0, 1), but pandas writes it as a header; a header s,t settles it`,
    );
  return { body: rows.slice(start) };
}
