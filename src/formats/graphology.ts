import { MultiUndirectedGraph } from 'graphology';
import type { AbstractGraph } from 'graphology-types';
import { costToJson, type Instance } from '../instance/instance.ts';
import { at, InputError } from '../support/errors.ts';
import { type AttributedEdge, edgesWithCosts } from './attributes.ts';
import { describeValue } from './cost.ts';
import { type InstanceInput, pairsFrom, parseInstance, vertexFrom } from './json-instance.ts';
import { isList, isRecord } from './json.ts';
import {
  DIRECTED,
  type FormatOptions,
  instanceFrom,
  namedSource,
  placedByIndex,
  type Source,
} from './source.ts';

export interface GraphologyOptions {
  /** By default, the graph's own attribute `pairs`. */
  readonly pairs?: InstanceInput['pairs'];
  /** By default `weight` or `cost`, whichever the edges have. */
  readonly costAttribute?: string;
}

/** The instance on an undirected graphology graph. Edges keep their order. */
export function fromGraphology(graph: AbstractGraph, options: GraphologyOptions = {}): Instance {
  const exported = graph.export();
  const pairs = pairsFrom(options.pairs ?? graph.getAttribute('pairs'));
  const source = readGraphologyJson(
    { ...exported, attributes: { name: graph.getAttribute('name') } },
    options,
  );
  return instanceFrom(source, placedByIndex(pairs));
}

export function isGraphologyJson({ nodes, edges }: Record<string, unknown>): boolean {
  return isList(edges) && (edges.length > 0 ? isRecord(edges[0]) : isList(nodes));
}

/** What `graph.export()` gives. */
export function readGraphologyJson(json: Record<string, unknown>, { costAttribute }: FormatOptions): Source {
  const type = isRecord(json.options) ? json.options.type : undefined;
  if (type !== undefined && type !== 'undirected' && type !== 'directed' && type !== 'mixed') {
    throw new InputError(`options.type: expected "undirected", found ${describeValue(type)}`);
  }
  const { name, pairs } = isRecord(json.attributes) ? json.attributes : json;
  const vertices = (isList(json.nodes) ? json.nodes : []).map((node, index) =>
    at(`nodes[${index}].key`, () => vertexFrom(isRecord(node) ? node.key : node)),
  );
  const edges = (isList(json.edges) ? json.edges : []).map((edge, index) => {
    const place = `edges[${index}]`;
    return at(place, (): AttributedEdge => {
      if (!isRecord(edge)) throw new InputError('expected an object with "source" and "target"');
      // In a mixed graph, which is graphology's default, an edge is directed unless it says otherwise.
      if (type !== 'undirected' && edge.undirected !== true)
        throw new InputError(`${DIRECTED}; graphology marks the others with "type": "undirected"`);
      const attributes = new Map(isRecord(edge.attributes) ? Object.entries(edge.attributes) : []);
      return { u: vertexFrom(edge.source), v: vertexFrom(edge.target), attributes, place };
    });
  });
  return namedSource(edgesWithCosts(edges, costAttribute), {
    vertices,
    name: typeof name === 'string' ? name : undefined,
    pairs: pairs === undefined ? undefined : placedByIndex(pairsFrom(pairs)),
  });
}

/** A graphology multigraph with each cost under `weight`, as in the JSON form, and the pairs as a graph attribute. */
export function toGraphology(input: Instance | InstanceInput): MultiUndirectedGraph {
  const instance = parseInstance(input);
  const graph = new MultiUndirectedGraph();
  for (let vertex = 0; vertex < instance.graph.vertexCount; vertex++)
    graph.addNode(instance.graph.name(vertex));
  if (graph.someNode((name) => name in Object.prototype)) makeAnyNameSafe(graph);
  instance.draft.edges.forEach(([u, v, cost], edge) =>
    graph.addEdgeWithKey(String(edge), u, v, { weight: costToJson(cost) }),
  );
  graph.replaceAttributes({
    ...(instance.name !== undefined && { name: instance.name }),
    pairs: instance.draft.pairs.map((pair) => [...pair]),
  });
  return graph;
}

/** graphology keeps neighbours in plain objects, where an edge to `__proto__` would write to Object.prototype. */
function makeAnyNameSafe(graph: MultiUndirectedGraph): void {
  const nodes: Map<string, { undirected: object }> = Reflect.get(graph, '_nodes');
  for (const node of nodes.values()) Object.setPrototypeOf(node.undirected, null);
}
