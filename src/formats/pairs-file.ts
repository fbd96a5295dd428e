import { at, InputError } from '../support/errors.ts';
import { quoted } from '../support/text.ts';
import { pairsFrom } from './json-instance.ts';
import { isRecord, parseJson } from './json.ts';
import { withinLimit } from './limits.ts';
import { placedByIndex, type PlacedPair, type Source } from './source.ts';
import { endColumns, readRows, vertexMeant } from './table-rows.ts';
import { nameOfFile, readUtf8 } from './text-file.ts';

/** Pairs from a file of their own: a JSON list, or a table with two vertices a row. */
export function readPairsFile(path: string, graph: Source): PlacedPair[] {
  const file = nameOfFile(path);
  return at(file, () => {
    const text = readUtf8(path).toString();
    if (/^\s*[[{]/.test(text)) {
      const value = parseJson(text);
      return placedByIndex(pairsFrom(isRecord(value) ? value.pairs : value), `${file}: `);
    }
    const { rows } = readRows(text.replace(/^[^\S\n]*TP[^\S\n]+(?=\S+[^\S\n]+\S)/gim, ''), 2);
    // A row that names a vertex is never taken for a title or a header.
    const firstPair = rows.findIndex(
      ({ cells }) =>
        cells.some((cell) => graph.hasVertex(cell)) &&
        !(endColumns({ cells }) && !cells.every((cell) => graph.hasVertex(cell))),
    );
    const above = rows.slice(0, firstPair < 0 ? rows.length : firstPair);
    const header = above.findLastIndex((row) => endColumns(row) !== undefined);
    const start =
      header >= 0
        ? header + 1
        : rows.findIndex(({ cells }, index) => cells.length > 1 || index === firstPair);
    if (start < 0 || start === rows.length) throw new InputError('it lists no pairs');
    const columns = header >= 0 ? endColumns(rows[header])! : [0, 1];
    withinLimit(rows.length - start, 'pairs');
    return rows.slice(start).map(({ cells, line }): PlacedPair => {
      const [s, t] = columns.map((column) => vertexMeant(cells[column] ?? '', graph));
      if (s && t && (header >= 0 || cells.length === 2))
        return { ends: [s, t], place: `${file}: line ${line}` };
      throw new InputError(`line ${line}: expected two vertices, found ${quoted(cells.join(' '))}`);
    });
  });
}
