import { InputError } from '../../core/support/errors.ts';
import { range } from '../../core/support/lists.ts';
import { quoted } from '../../core/support/text.ts';
import { withinLimit } from '../limits.ts';
import { pairsOfGroup, type PlacedPair, type Source } from '../source.ts';
import type { Lines } from './lines.ts';
import { NumberedGraph } from './numbered-graph.ts';

/** `N vertices`, then `E u v cost` and `S terminal…` lines, with vertices from 0. `lines` stands on the first line. */
export function readGroups(lines: Lines): Source {
  const graph = new NumberedGraph(lines.count(1, 'N'), 0);
  const groups: PlacedPair[][] = [];
  let pairCount = 0;
  while (lines.next() && lines.keyword !== 'eof') {
    const { keyword } = lines;
    if (keyword === 'e') {
      lines.expect(4, 'E u v cost');
      graph.addEdge(lines, 1);
    } else if (keyword === 's') {
      if (lines.length < 2) lines.expect(3, 'S terminal terminal…');
      pairCount = withinLimit(pairCount + lines.length - 2, 'pairs');
      groups.push(pairsOfGroup(range(lines.length - 1).map((index) => graph.terminalAt(lines, index + 1))));
    } else if (keyword !== 'c')
      throw new InputError(`expected a line E or S, found ${quoted(lines.rest(0))}`);
  }
  return graph.asSource(groups.length > 0 ? groups.flat() : undefined);
}
