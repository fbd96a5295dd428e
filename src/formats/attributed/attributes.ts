import type { Rational } from '../../core/exact/rational.ts';
import type { DraftEdge } from '../../core/instance/draft.ts';
import { at, InputError } from '../../core/support/errors.ts';
import { quoted } from '../../core/support/text.ts';
import { costFrom } from '../cost.ts';
import { EXACT_WEIGHT, isRoundingOf, staleExactCost } from '../doubles.ts';
import { nodeFrom, pairsFrom } from '../json-instance.ts';
import { parseJson } from '../json.ts';
import { withinLimit } from '../limits.ts';
import { namedSource, placedByIndex, type PlacedPair, type Reading, type Source } from '../source.ts';
import { changesProblem, quotedList, warnOfUnread } from '../warnings.ts';
import { withLabels } from './labels.ts';

export type Attributes = ReadonlyMap<string, unknown>;

export interface AttributedNode {
  readonly id: string;
  readonly attributes: Attributes;
}

export interface AttributedEdge {
  readonly u: string;
  readonly v: string;
  readonly attributes: Attributes;
  readonly place: string;
}

/** A graph of a format in which the cost is one attribute among others. */
export interface AttributedGraph {
  readonly edges: readonly AttributedEdge[];
  readonly nodes?: readonly AttributedNode[];
  readonly attributes?: Attributes;
  /** The node attributes that may hold a vertex's name, the likeliest first. */
  readonly labelledBy?: readonly string[];
  /** The id that the format's writers make up for the node at a position. */
  readonly madeUpId?: (position: number) => string;
}

export function attributedSource(graph: AttributedGraph, reading: Reading): Source {
  const { nodes = [], attributes = new Map(), labelledBy = ['name', 'label', 'id'], madeUpId } = graph;
  const { warn } = reading;
  const edges = edgesWithCosts(graph.edges, reading);
  const onNodes = namesIn(nodes);
  warnOfUnread(
    'node attribute',
    onNodes.filter((own) => changesProblem(own) || isCostName(own)),
    warn,
  );
  warnOfUnread(
    'graph attribute',
    [...attributes.keys()].filter((own) => own !== 'pairs' && changesProblem(own)),
    warn,
  );

  const title: unknown = attributes.get('name');
  const name = typeof title === 'string' ? title : undefined;
  const pairs: unknown = attributes.get('pairs');
  const source = namedSource(edges, {
    vertices: nodes.map(({ id }) => id),
    name,
    pairs: pairs === undefined ? undefined : pairsInAttribute(pairs),
  });

  const label = labelledBy.find((own) => onNodes.includes(own));
  if (label === undefined) return source;
  const labels = new Map<string, string>();
  for (const node of nodes) {
    const text = node.attributes.get(label);
    if (typeof text === 'number' || (typeof text === 'string' && text !== ''))
      labels.set(node.id, String(text));
  }
  const preferred = nodes.every(({ id }, position) => id === madeUpId?.(position));
  return withLabels(source, edges, name, { labels, preferred, warn });
}

/** A list of pairs or, from a format that has no lists, its JSON. */
export function pairsInAttribute(value: unknown): PlacedPair[] {
  const listed = typeof value === 'string' ? at('the graph’s "pairs"', () => parseJson(value)) : value;
  return placedByIndex(pairsFrom(listed, nodeFrom));
}

export function namesIn(items: readonly { readonly attributes: Attributes }[]): string[] {
  const names = new Set<string>();
  for (const { attributes } of items) for (const name of attributes.keys()) names.add(name);
  return [...names];
}

function edgesWithCosts(
  edges: readonly AttributedEdge[],
  { costAttribute, warn, used }: Reading,
): DraftEdge[] {
  used.add('costAttribute');
  if (withinLimit(edges.length, 'edges') === 0) return [];
  const names = namesIn(edges);
  const attribute = chooseCostAttribute(names, costAttribute);
  warnOfUnread(
    'edge attribute',
    names.filter((name) => name !== attribute && changesProblem(name)),
    warn,
  );
  let firstStale: string | undefined;
  const costOf = ({ u, v, attributes, place }: AttributedEdge): Rational => {
    if (!attributes.has(attribute))
      throw new InputError(`the edge ${quoted(u)}-${quoted(v)} has no cost ${quoted(attribute)}`);
    const cost = costFrom(attributes.get(attribute));
    // igraph writes an empty string where an edge has no such attribute.
    const exact = attribute === 'weight' && attributes.get(EXACT_WEIGHT);
    if (!exact) return cost;
    if (isRoundingOf(cost, costFrom(exact))) return costFrom(exact);
    firstStale ??= place;
    return cost;
  };
  const drafted = edges.map((edge): DraftEdge => [edge.u, edge.v, at(edge.place, () => costOf(edge))]);
  if (firstStale !== undefined) warn(staleExactCost(firstStale));
  return drafted;
}

export function isCostName(name: string): boolean {
  return /^(weight|cost)$/i.test(name);
}

/** The attribute or column that holds the costs. It is never guessed between two, and never made up. */
export function chooseCostAttribute(available: readonly string[], wanted?: string): string {
  if (wanted !== undefined && available.includes(wanted)) return wanted;
  const accepted = wanted === undefined ? ['weight', 'cost'] : [wanted.toLowerCase()];
  const matches = available.filter((name) => accepted.includes(name.toLowerCase()));
  if (matches.length === 1) return matches[0];
  if (available.length === 0) throw new InputError('the edges have no cost, and no other attribute');
  const problem =
    matches.length > 1
      ? 'more than one attribute could be the cost'
      : `no cost: no edge has ${accepted.map((name) => quoted(name)).join(' or ')}`;
  throw new InputError(`${problem} (found: ${quotedList(available)}); name the cost with --cost-attribute`);
}
