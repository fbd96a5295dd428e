import type { SerializedGraph } from 'graphology-types';
import { verticesOf } from '../../core/instance/draft.ts';
import type { Instance } from '../../core/instance/instance.ts';
import { at, InputError } from '../../core/support/errors.ts';
import { quoted } from '../../core/support/text.ts';
import { describeValue } from '../cost.ts';
import { asWeights } from '../doubles.ts';
import { vertexFrom } from '../json-instance.ts';
import { isList, isRecord } from '../json.ts';
import { type Reading, refuseArcs, type Source } from '../source.ts';
import type { Warn } from '../warnings.ts';
import { type AttributedEdge, attributedSource } from './attributes.ts';

/** The node attribute with the name of a vertex that had to take another key. */
const TRUE_NAME = 'vertexName';

const entriesOf = (value: unknown) => new Map(isRecord(value) ? Object.entries(value) : []);

export function isGraphologyJson({ options, edges }: Record<string, unknown>): boolean {
  if (!isList(edges)) return false;
  return isRecord(edges[0])
    ? isRecord(options) || isRecord(edges[0].attributes)
    : edges.length === 0 && isRecord(options);
}

/** What `graph.export()` gives. */
export function readGraphologyJson(json: Record<string, unknown>, reading: Reading): Source {
  const type = isRecord(json.options) ? json.options.type : undefined;
  if (type !== undefined && type !== 'undirected' && type !== 'directed' && type !== 'mixed') {
    throw new InputError(`options.type: expected "undirected", found ${describeValue(type)}`);
  }
  const trueNames = new Map<string, string>();
  const nameOf = (key: unknown) => trueNames.get(vertexFrom(key)) ?? vertexFrom(key);
  const nodes = (isList(json.nodes) ? json.nodes : []).map((node, index) => {
    const key = at(`nodes[${index}].key`, () => vertexFrom(isRecord(node) ? node.key : node));
    const attributes = entriesOf(isRecord(node) && node.attributes);
    const name = attributes.get(TRUE_NAME);
    if (typeof name === 'string' && isUnsafeKey(name) && key.startsWith(name)) trueNames.set(key, name);
    return { id: nameOf(key), attributes };
  });
  const edges = (isList(json.edges) ? json.edges : []).map((edge, index) => {
    const place = `edges[${index}]`;
    return at(place, (): AttributedEdge => {
      if (!isRecord(edge)) throw new InputError('expected an object with "source" and "target"');
      // In a mixed graph, which is graphology's default, an edge is directed unless it says otherwise.
      if (type !== 'undirected' && edge.undirected !== true) refuseArcs(reading);
      return {
        u: nameOf(edge.source),
        v: nameOf(edge.target),
        attributes: entriesOf(edge.attributes),
        place,
      };
    });
  });
  const attributes = entriesOf(isRecord(json.attributes) ? json.attributes : json);
  return attributedSource({ nodes, edges, attributes }, reading);
}

/** graphology keeps neighbours in plain objects, where an edge to `__proto__` would write to Object.prototype. */
function isUnsafeKey(name: string): boolean {
  return name in Object.prototype;
}

/** A vertex's key is its name, unless that is unsafe. */
export function nodeKeys({ draft }: Instance, warn?: Warn): (vertex: string) => string {
  const vertices = verticesOf(draft);
  const keys = new Map<string, string>();
  for (const vertex of vertices.filter(isUnsafeKey)) {
    let key = `${vertex}'`;
    while (vertices.includes(key)) key += "'";
    keys.set(vertex, key);
    warn?.(`graphology cannot hold a node called ${quoted(vertex)}, so its key is ${quoted(key)}`);
  }
  return (vertex) => keys.get(vertex) ?? vertex;
}

export function graphologyJson(instance: Instance, warn: Warn): SerializedGraph {
  const { draft, name } = instance;
  const keyOf = nodeKeys(instance, warn);
  const weights = asWeights(instance, warn);
  return {
    options: { type: 'undirected', multi: true, allowSelfLoops: true },
    attributes: { ...(name !== undefined && { name }), pairs: draft.pairs.map((pair) => [...pair]) },
    nodes: verticesOf(draft).map((vertex) => ({
      key: keyOf(vertex),
      ...(isUnsafeKey(vertex) && { attributes: { [TRUE_NAME]: vertex } }),
    })),
    edges: draft.edges.map(([u, v], edge) => ({
      key: String(edge),
      source: keyOf(u),
      target: keyOf(v),
      attributes: weights[edge],
    })),
  };
}
