import type { Rational } from '../../core/exact/rational.ts';
import type { Instance, Size } from '../../core/instance/instance.ts';
import { clipped, counted, grouped, printable } from '../../core/support/text.ts';
import { vertexText } from '../names.ts';

const MOST_LISTED = 60;

export function describeSize({ vertices, edges, pairs }: Size): string {
  return `${counted(vertices, 'vertex', 'vertices')}, ${counted(edges, 'edge')}, ${counted(pairs, 'pair')}`;
}

/** The first items of a long list, and the number of the rest. */
export function listed(count: number, describe: (index: number) => string, separator = '  '): string {
  const items = Array.from({ length: Math.min(count, MOST_LISTED) }, (_, index) => describe(index));
  if (count > MOST_LISTED) items.push(`… and ${grouped(count - MOST_LISTED)} more`);
  return printable(items.join(separator)) || 'none';
}

export const listOf = (items: readonly (string | number)[], separator = ', ') =>
  listed(items.length, (index) => String(items[index]), separator);

/** The values of a solution that are not 0. */
export const nonZero = (values: readonly Rational[], describe: (value: Rational, place: number) => string) =>
  values.flatMap((value, place) => (value.isZero ? [] : describe(value, place)));

export function edgeText(instance: Instance, edge: number): string {
  const [u, v] = instance.graph.endsOf(edge).map((vertex) => vertexText(instance.graph, vertex));
  return `${u}-${v}:${clipped(String(instance.graph.cost(edge)))}`;
}

export function pairText({ graph, pairs }: Instance, pair: number): string {
  return `(${pairs[pair].map((vertex) => vertexText(graph, vertex)).join(', ')})`;
}

export function instanceLines(instance: Instance, players: readonly number[] = instance.players): string[] {
  return [
    `edges  ${listed(instance.graph.edgeCount, (edge) => edgeText(instance, edge))}`,
    `pairs  ${listed(instance.pairs.length, (pair) => `${players[pair]} = ${pairText(instance, pair)}`)}`,
  ];
}
