import { at, InputError } from '../../core/support/errors.ts';
import { quoted } from '../../core/support/text.ts';
import { nodeFrom } from '../json-instance.ts';
import { isList, isRecord } from '../json.ts';
import { type Reading, refuseArcs, type Source } from '../source.ts';
import { endColumns } from '../tables/column-names.ts';
import { type AttributedEdge, type AttributedNode, attributedSource } from './attributes.ts';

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
  const keys = isRecord(listed[0]) ? Object.keys(listed[0]) : [];
  const ends = endColumns({ cells: keys })?.map((column) => keys[column]) ?? ['source', 'target'];
  const links = listed.map((link, index) => {
    const place = `${field}[${index}]`;
    return at(place, (): Link => {
      if (!isRecord(link) || !ends.every((end) => end in link))
        throw new InputError(`expected an object with ${quoted(ends[0])} and ${quoted(ends[1])}`);
      return {
        u: nodeFrom(link[ends[0]]),
        v: nodeFrom(link[ends[1]]),
        isNumeric: ends.every((end) => typeof link[end] === 'number'),
        attributes: new Map(Object.entries(link).filter(([key]) => !ends.includes(key))),
        place,
      };
    });
  });
  const nodes = nodesOf(isList(json.nodes) ? json.nodes : [], links);
  const edges = nodes.length > 0 ? betweenIds(links, nodes, reading) : links;
  const attributes = new Map(Object.entries({ ...(isRecord(json.graph) && json.graph), ...json }));
  return attributedSource({ nodes, edges, attributes }, reading);
}

interface Link extends AttributedEdge {
  /** Only numbers can be positions. */
  readonly isNumeric: boolean;
}

/** A node with no id goes by its name if the links give names, as in d3-sankey, and otherwise by its position. */
function nodesOf(listed: readonly unknown[], links: readonly Link[]): AttributedNode[] {
  const nodes = listed.map((node) => (isRecord(node) ? node : { id: node }));
  const names = new Map(nodes.map(({ name }) => [String(name), name]));
  const arePositions = links.every(({ u, v }) => Object.hasOwn(nodes, u) && Object.hasOwn(nodes, v));
  // A number is a position, unless a name is that very number, or there is no such position.
  const isName = (end: string, { isNumeric }: Link) =>
    names.has(end) && (!isNumeric || !arePositions || typeof names.get(end) === 'number');
  const byName = links.length > 0 && links.every((link) => isName(link.u, link) && isName(link.v, link));
  return nodes.map(({ id, ...rest }, position) => ({
    id: at(`nodes[${position}].id`, () => nodeFrom(id ?? (byName ? rest.name : undefined) ?? position)),
    attributes: new Map(Object.entries(rest)),
  }));
}

/** NetworkX 1 and D3 3 give a link's ends as positions in the list of nodes. Later versions give ids. */
function betweenIds(
  links: readonly Link[],
  nodes: readonly AttributedNode[],
  { linkEnds, warn, used }: Reading,
): readonly AttributedEdge[] {
  used.add('linkEnds');
  const ids = new Set(nodes.map(({ id }) => id));
  const idAt = (end: string): string | undefined => nodes[Number(end)]?.id;
  const notById = links.find(({ u, v }) => !ids.has(u) || !ids.has(v));
  const notByPosition = links.find(
    ({ u, v, isNumeric }) => !isNumeric || idAt(u) === undefined || idAt(v) === undefined,
  );
  const taken = linkEnds ?? (notById && !notByPosition ? 'position' : 'id');
  if (taken === 'id' && notById)
    throw new InputError(
      `${notById.place}: no node has the id ${quoted(ids.has(notById.u) ? notById.v : notById.u)}`,
    );
  if (taken === 'position' && notByPosition)
    throw new InputError(`${notByPosition.place}: its ends are not positions from 0 to ${nodes.length - 1}`);

  // One mistyped id can make ids look like positions, so a single end that is another node's id leaves a doubt.
  const isDoubtful = (end: string) => ids.has(end) && idAt(end) !== end;
  const doubtful = !linkEnds && !notByPosition && links.find(({ u, v }) => isDoubtful(u) || isDoubtful(v));
  if (doubtful)
    warn(
      `${doubtful.place}: the ends could be ids or positions in "nodes", which give different graphs; took them as ${taken}s. Say which with --link-ends id or --link-ends position`,
    );
  if (taken === 'id') return links;
  return links.map((link) => ({ ...link, u: nodes[Number(link.u)].id, v: nodes[Number(link.v)].id }));
}
