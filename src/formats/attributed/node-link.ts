import { at, InputError } from '../../support/errors.ts';
import { quoted } from '../../support/text.ts';
import { vertexFrom } from '../json-instance.ts';
import { isList, isRecord } from '../json.ts';
import { type Reading, refuseArcs, type Source } from '../source.ts';
import { endColumns } from '../tables/column-names.ts';
import { type AttributedEdge, attributedSource } from './attributes.ts';

export function isNodeLink({ links, edges, multigraph }: Record<string, unknown>): boolean {
  return isList(edges)
    ? isRecord(edges[0]) || (edges.length === 0 && multigraph !== undefined)
    : isList(links);
}

/** NetworkX's and D3's node-link JSON: each edge is an object with its two ends among its attributes. */
export function readNodeLink(json: Record<string, unknown>, reading: Reading): Source {
  if (json.directed) refuseArcs(reading);
  const field = isList(json.edges) ? 'edges' : 'links';
  const listed = isList(json[field]) ? json[field] : [];
  const nodes = (isList(json.nodes) ? json.nodes : []).map((node, index) => {
    // Where nodes have no ids, D3's links count them.
    const { id = index, ...rest } = isRecord(node) ? node : { id: node };
    return { id: at(`nodes[${index}].id`, () => nodeFrom(id)), attributes: new Map(Object.entries(rest)) };
  });
  const ids = new Set(nodes.map(({ id }) => id));
  const keys = isRecord(listed[0]) ? Object.keys(listed[0]) : [];
  const ends = endColumns({ cells: keys })?.map((column) => keys[column]) ?? ['source', 'target'];
  const edges = listed.map((edge, index) => {
    const place = `${field}[${index}]`;
    return at(place, (): AttributedEdge => {
      if (!isRecord(edge) || !ends.every((end) => end in edge))
        throw new InputError(`expected an object with ${quoted(ends[0])} and ${quoted(ends[1])}`);
      const [u, v] = ends.map((end) => nodeFrom(edge[end]));
      const stranger = [u, v].find((end) => ids.size > 0 && !ids.has(end));
      if (stranger !== undefined) throw new InputError(`no node has the id ${quoted(stranger)}`);
      return {
        u,
        v,
        attributes: new Map(Object.entries(edge).filter(([key]) => !ends.includes(key))),
        place,
      };
    });
  });
  const attributes = new Map(Object.entries({ ...(isRecord(json.graph) && json.graph), ...json }));
  return attributedSource({ nodes, edges, attributes }, reading);
}

/** A node of NetworkX may be a float, or a tuple as in a grid. It is named as Python prints it. */
function nodeFrom(id: unknown, depth = 0): string {
  if (isList(id) && depth < 5) return `(${id.map((part) => nodeFrom(part, depth + 1)).join(', ')})`;
  return typeof id === 'number' ? String(id) : vertexFrom(id);
}
