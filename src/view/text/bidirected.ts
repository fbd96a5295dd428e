import type { Rational } from '../../core/exact/rational.ts';
import { setOf } from '../../core/support/text.ts';
import type { Content, Panel } from '../explanation.ts';
import { vertexText } from '../names.ts';
import { edgeText, listed } from './instance.ts';

const list = (items: readonly string[], separator = ', ') =>
  listed(items.length, (index) => items[index], separator);

const positive = (values: readonly Rational[], describe: (value: Rational, place: number) => string) =>
  values.flatMap((value, place) => (value.isZero ? [] : describe(value, place)));

/** Enough to check both solutions of Forest-BCR by eye. */
export function bidirectedLines(
  { instance, players }: Panel,
  { optimum, edgeSums: sums }: Extract<Content, { kind: 'bidirected' }>,
): string[] {
  const { graph } = instance;
  const nameOf = (vertex: number) => vertexText(graph, vertex);
  const terms = positive(sums, (sum, edge) => `${graph.cost(edge)} × ${sum}`);
  const roots = optimum.primal.roots.filter(({ pairs }) => pairs.some(({ isZero }) => !isZero));
  return [
    `value   ${optimum.value} = Σ c(e)·x_e${terms.length > 0 ? ` = ${list(terms, ' + ')}` : ''}`,
    `x_e     ${list(positive(sums, (sum, edge) => `${sum} on ${edgeText(instance, edge)}`))}`,
    ...roots.flatMap(({ root, arcs, pairs }) => [
      `root ${list([nameOf(root)])} takes ${list(positive(pairs, (part, pair) => `${part} of player ${players[pair]}`))}`,
      `  with ${list(positive(arcs, (x, arc) => `${x} on ${nameOf(graph.ends[arc])}→${nameOf(graph.ends[arc ^ 1])}`))}`,
    ]),
    ...optimum.dual.roots.map(({ root, cuts }) => {
      const each = cuts.map(
        (cut) => `${cut.value} on ${setOf(cut.vertices.map(nameOf))} for player ${players[cut.pair]}`,
      );
      return `dual at ${list([nameOf(root)])}: ${list(each)}`;
    }),
  ];
}
