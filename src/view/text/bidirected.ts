import { setOf } from '../../core/support/text.ts';
import type { Content, Panel } from '../explanation.ts';
import { vertexText } from '../names.ts';
import { edgeText, listOf, nonZero } from './instance.ts';

/** Enough to check both solutions of Forest-BCR by eye. */
export function bidirectedLines(
  { instance, players }: Panel,
  { optimum, edgeSums: sums }: Extract<Content, { kind: 'bidirected' }>,
): string[] {
  const { graph } = instance;
  const nameOf = (vertex: number) => vertexText(graph, vertex);
  const terms = nonZero(sums, (sum, edge) => `${graph.cost(edge)} × ${sum}`);
  const roots = optimum.primal.roots.filter(({ pairs }) => pairs.some(({ isZero }) => !isZero));
  return [
    `value   ${optimum.value} = Σ c(e)·x_e${terms.length > 0 ? ` = ${listOf(terms, ' + ')}` : ''}`,
    `x_e     ${listOf(nonZero(sums, (sum, edge) => `${sum} on ${edgeText(instance, edge)}`))}`,
    ...roots.flatMap(({ root, arcs, pairs }) => [
      `root ${listOf([nameOf(root)])} takes ${listOf(nonZero(pairs, (part, pair) => `${part} of player ${players[pair]}`))}`,
      `  with ${listOf(nonZero(arcs, (x, arc) => `${x} on ${nameOf(graph.ends[arc])}→${nameOf(graph.ends[arc ^ 1])}`))}`,
    ]),
    ...optimum.dual.roots.map(({ root, cuts }) => {
      const each = cuts.map(
        (cut) => `${cut.value} on ${setOf(cut.vertices.map(nameOf))} for player ${players[cut.pair]}`,
      );
      return `dual at ${listOf([nameOf(root)])}: ${listOf(each)}`;
    }),
  ];
}
