import { at, InputError } from '../../core/support/errors.ts';
import { quoted } from '../../core/support/text.ts';
import { type Reading, refuseArcs, type Source } from '../source.ts';
import { type AttributedEdge, attributedSource, isCostName, namesIn } from './attributes.ts';
import { pythonLiteral } from './python-literal.ts';
import { htmlEntities } from '#platform';

/** A bracketed list of keys and values. Numbers stay text, so that none is rounded. */
interface Block {
  readonly entries: [key: string, value: string | Block][];
  readonly place: string;
}

export function isGml(start: string): boolean {
  return /^(\w+\s+("[^"]*"|[\d.]+)\s+){0,9}graph\s*\[\s*(\w+[\s[]|\]|#|$)/i.test(start);
}

/** GML, as NetworkX, igraph, graph-tool, Gephi and yEd write it. */
export function readGml(text: string, reading: Reading): Source {
  const [graph, another] = blocksIn(parse(text), 'graph');
  if (!graph) throw new InputError('the file has no graph');
  if (another) throw new InputError(`${another.place}: this is a second graph; put one in a file`);
  const attributes = attributesOf(graph);
  // NetworkX spreads a list of pairs over repeated keys, from which it cannot be told apart from one pair.
  if (attributes.get('pairs')?.trimStart().startsWith('[') === false) {
    attributes.delete('pairs');
    reading.warn('the graph attribute "pairs" is not read, since it is not a JSON list in a string');
  }
  const nodes = blocksIn(graph, 'node').map((node) => {
    const own = attributesOf(node);
    return { id: at(node.place, () => taken(own, 'id')), attributes: own };
  });
  const isNamed = nodes.some((node) => node.attributes.has('label') || node.attributes.has('name'));
  if (attributes.has('pairs') && !isNamed && /^\s*Creator "igraph/.test(text))
    reading.warn(
      'took the "pairs" as node ids, but igraph numbers the nodes afresh, and these have no names',
    );
  const ids = new Set(nodes.map(({ id }) => id));
  if (ids.size < nodes.length) throw new InputError('two nodes have the same id');
  const edges = blocksIn(graph, 'edge').map((edge) =>
    at(edge.place, (): AttributedEdge => {
      const own = attributesOf(edge);
      if (/^(1|true)$/i.test(own.get('directed') ?? attributes.get('directed') ?? '')) refuseArcs(reading);
      const u = taken(own, 'source');
      const v = taken(own, 'target');
      const stranger = [u, v].find((end) => ids.size > 0 && !ids.has(end));
      if (stranger !== undefined) throw new InputError(`no node has the id ${quoted(stranger)}`);
      return { u, v, attributes: own, place: edge.place };
    }),
  );
  // Gephi writes an edge's weight as its value.
  const names = namesIn(edges);
  const byValue = reading.costAttribute === undefined && names.includes('value') && !names.some(isCostName);
  if (byValue) reading.warn('took the edge attribute "value" as the cost; --cost-attribute names another');
  return attributedSource(
    { nodes, edges, attributes, labelledBy: ['label', 'name'], madeUpId: String },
    byValue ? { ...reading, costAttribute: 'value' } : reading,
  );
}

function blocksIn({ entries }: Block, wanted: string): Block[] {
  return entries.flatMap(([key, value]) => (key === wanted && typeof value !== 'string' ? value : []));
}

function attributesOf({ entries }: Block): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const [key, value] of entries) {
    if (key === 'node' || key === 'edge') continue;
    // A repeated key is a list, and must not pass for its last member.
    attributes.set(key, typeof value === 'string' && !attributes.has(key) ? value : 'a list');
  }
  return attributes;
}

function taken(attributes: Map<string, string>, key: string): string {
  const value = attributes.get(key);
  if (value === undefined) throw new InputError(`this entry has no ${key}`);
  attributes.delete(key);
  return value;
}

const KEYWORD = /^(graph|node|edge|id|source|target|label|directed)$/i;

function parse(text: string): Block {
  const open: Block[] = [{ entries: [], place: 'line 1' }];
  let key: string | undefined;
  let line = 1;
  for (const [token] of text.matchAll(/\r\n?|\n|#.*|"[^"]*"?|[[\]]|[^\s[\]"]+/g)) {
    const { entries } = open.at(-1)!;
    if (/^[\r\n]/.test(token)) line++;
    else if (token.startsWith('#')) continue;
    else if (key === undefined && token === ']' && open.length > 1) open.pop();
    else if (key === undefined ? !/^[\p{L}_]/u.test(token) : token === ']') {
      const expected = key === undefined ? 'a key' : `a value for ${quoted(key)}`;
      throw new InputError(`line ${line}: not valid GML: expected ${expected}, found ${quoted(token)}`);
    } else if (key === undefined) key = KEYWORD.test(token) ? token.toLowerCase() : token;
    else {
      const value = token === '[' ? { entries: [], place: `line ${line}` } : unquoted(token);
      if (typeof value !== 'string') open.push(value);
      entries.push([key, value]);
      key = undefined;
      line += token.match(/\n/g)?.length ?? 0;
    }
  }
  if (open.length > 1 || key !== undefined)
    throw new InputError(`line ${line}: the GML is truncated, or a bracket or a quote is not closed`);
  return open[0];
}

function unquoted(token: string): string {
  if (!token.startsWith('"')) return pythonLiteral(token);
  const text = token.slice(1, -1);
  return text.includes('&') ? htmlEntities().decodeHTMLStrict(text) : text;
}
