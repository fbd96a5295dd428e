import { InputError } from '../../core/support/errors.ts';
import { counted, grouped } from '../../core/support/text.ts';
import { withinLimit } from '../limits.ts';
import { pairsOfGroup, type Source } from '../source.ts';
import type { Lines } from './lines.ts';
import { NumberedGraph } from './numbered-graph.ts';

/** Beasley's format: "vertices edges", the edges, the number of terminals, the terminals. `lines` stands on the first line. */
export function readOrLibrary(lines: Lines): Source {
  const graph = new NumberedGraph(lines.count(0, 'the number of vertices'), 1);
  const edgeCount = withinLimit(lines.count(1, 'the number of edges'), 'edges');
  const mismatch = (rest: string) =>
    new InputError(`the first line declares ${counted(edgeCount, 'edge')}, but ${rest}`);
  while (graph.edgeCount < edgeCount) {
    if (!lines.next()) throw mismatch(`the file is truncated after ${grouped(graph.edgeCount)}`);
    if (lines.length === 1) throw mismatch(`${grouped(graph.edgeCount)} are listed`);
    lines.expect(3, 'u v cost');
    graph.addEdge(lines, 0);
  }
  if (!lines.next()) return graph.asSource(undefined);
  if (lines.length > 1) throw mismatch('more follow where the number of terminals should be');

  const declared = withinLimit(lines.count(0, 'the number of terminals'), 'pairs');
  const terminals = [];
  while (lines.next() && lines.keyword !== 'eof') {
    for (let word = 0; word < lines.length; word++) terminals.push(graph.terminalAt(lines, word));
  }
  if (terminals.length === declared) return graph.asSource(pairsOfGroup(terminals));
  const cause = terminals.length < declared ? '; it may be truncated' : '';
  throw new InputError(
    `the file declares ${counted(declared, 'terminal')} and lists ${grouped(terminals.length)}${cause}`,
  );
}
