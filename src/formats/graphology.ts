import { MultiUndirectedGraph } from 'graphology';
import type { AbstractGraph } from 'graphology-types';
import type { DraftEdge } from '../instance/draft.ts';
import { costToJson, Instance } from '../instance/instance.ts';
import { at, InputError } from '../support/errors.ts';
import { quoted } from '../support/text.ts';
import { costFrom } from './cost.ts';
import { type InstanceInput, pairsFrom, parseInstance } from './json-instance.ts';

export interface GraphologyOptions {
  /** By default, the graph's own attribute `pairs`. */
  readonly pairs?: InstanceInput['pairs'];
  /** By default `weight` or `cost`, whichever the edges have. */
  readonly costAttribute?: string;
}

/** The instance on an undirected graphology graph. Edges keep their order. */
export function fromGraphology(graph: AbstractGraph, options: GraphologyOptions = {}): Instance {
  const pairs = pairsFrom(options.pairs ?? graph.getAttribute('pairs'));
  const stranger = pairs.flat().find((vertex) => !graph.hasNode(vertex));
  if (stranger !== undefined) throw new InputError(`pairs: the graph has no vertex ${quoted(stranger)}`);
  const name: unknown = graph.getAttribute('name');
  return Instance.from(
    { edges: edgesOfGraphology(graph, options.costAttribute), pairs },
    typeof name === 'string' ? name : undefined,
  );
}

export function edgesOfGraphology(graph: AbstractGraph, costAttribute?: string): DraftEdge[] {
  if (graph.directedSize > 0)
    throw new InputError('the graph is directed, and Steiner forest instances are undirected');
  const names = new Set(graph.mapEdges((_, attributes) => Object.keys(attributes)).flat());
  const attribute = graph.size === 0 ? '' : chooseCostAttribute([...names], costAttribute);
  return graph.mapEdges((_, attributes, u, v) =>
    at(`the edge ${quoted(u)}-${quoted(v)}`, (): DraftEdge => {
      if (!Object.hasOwn(attributes, attribute)) throw new InputError(`it has no ${quoted(attribute)}`);
      return [u, v, costFrom(attributes[attribute])];
    }),
  );
}

/** The attribute or column that holds the costs. It is never guessed between two, and never made up. */
export function chooseCostAttribute(available: readonly string[], wanted?: string): string {
  if (wanted !== undefined && available.includes(wanted)) return wanted;
  const accepted = wanted === undefined ? ['weight', 'cost'] : [wanted.toLowerCase()];
  const matches = available.filter((name) => accepted.includes(name.toLowerCase()));
  if (matches.length === 1) return matches[0];
  const found =
    available.length === 0
      ? 'none'
      : available
          .slice(0, 12)
          .map((name) => quoted(name))
          .join(', ');
  const problem =
    matches.length > 1
      ? 'more than one attribute could be the cost'
      : `no edge has ${accepted.map((name) => quoted(name)).join(' or ')}`;
  throw new InputError(`${problem} (found: ${found}); name the cost with --cost-attribute`);
}

/** A graphology multigraph with each cost under `weight`, as in the JSON form, and the pairs as a graph attribute. */
export function toGraphology(input: Instance | InstanceInput): MultiUndirectedGraph {
  const instance = parseInstance(input);
  const graph = new MultiUndirectedGraph();
  for (let vertex = 0; vertex < instance.graph.vertexCount; vertex++)
    graph.addNode(instance.graph.name(vertex));
  instance.draft.edges.forEach(([u, v, cost], edge) =>
    graph.addEdgeWithKey(String(edge), u, v, { weight: costToJson(cost) }),
  );
  graph.replaceAttributes({
    ...(instance.name !== undefined && { name: instance.name }),
    pairs: instance.draft.pairs.map((pair) => [...pair]),
  });
  return graph;
}
