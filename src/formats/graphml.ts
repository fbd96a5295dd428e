import { SaxesParser } from 'saxes';
import { at, InputError, messageOf } from '../support/errors.ts';
import { quoted } from '../support/text.ts';
import { type AttributedEdge, edgesWithCosts } from './attributes.ts';
import { pairsFrom } from './json-instance.ts';
import { parseJson } from './json.ts';
import { DIRECTED, type FormatOptions, namedSource, placedByIndex, type Source } from './source.ts';

/** GraphML, with every value kept as text: a reader that converts by the declared type rounds long costs. */
export function readGraphml(text: string, { costAttribute }: FormatOptions): Source {
  const parser = new SaxesParser();
  const keys = new Map<string, { name: string; forEdges: boolean; fallback?: string }>();
  const vertices: string[] = [];
  const edges: (AttributedEdge & { attributes: Map<string, string> })[] = [];
  const graphData = new Map<string, string>();
  const open: { name: string; attributes: Record<string, string> }[] = [];
  let graph: Record<string, string> | undefined;
  let content = '';

  parser.on('opentag', ({ name: qualified, attributes }) => {
    const name = qualified.replace(/^.*:/, '').toLowerCase();
    const required = (attribute: string) => {
      if (attributes[attribute] === undefined) throw new InputError(`<${name}> has no ${attribute}`);
      return attributes[attribute];
    };
    if (open.length === 0 && name !== 'graphml')
      throw new InputError(`this XML is not GraphML: it starts with ${quoted(`<${qualified}>`)}`);
    // Editors keep their own markup inside <data>.
    const foreign = open.some((outer) => outer.name === 'data');
    open.push({ name: foreign ? '' : name, attributes });
    content = '';
    if (foreign) return;
    if (name === 'hyperedge') throw new InputError('hyperedges cannot be read');
    if (name === 'graph' && graph)
      throw new InputError('this is a second or a nested graph; put one in a file');
    if (name === 'graph') graph = attributes;
    if (name === 'node') vertices.push(required('id'));
    if (name === 'key')
      keys.set(required('id'), {
        name: attributes['attr.name'] ?? attributes.id,
        forEdges: /^(edge|all)$/i.test(attributes.for ?? 'all'),
      });
    if (name !== 'edge') return;
    if (/^(true|1|directed)$/i.test(attributes.directed ?? graph?.edgedefault ?? ''))
      throw new InputError(DIRECTED);
    edges.push({
      u: required('source'),
      v: required('target'),
      attributes: new Map(),
      place: `line ${parser.line}`,
    });
  });
  parser.on('text', (more) => (content += more));
  parser.on('cdata', (more) => (content += more));
  parser.on('closetag', () => {
    const { name, attributes } = open.pop()!;
    const parent = open.at(-1);
    if (name === 'default' && parent?.name === 'key') keys.get(parent.attributes.id)!.fallback = content;
    if (name !== 'data') return;
    const target = parent?.name === 'edge' ? edges.at(-1)!.attributes : parent?.name === 'graph' && graphData;
    if (target) target.set(keys.get(attributes.key)?.name ?? attributes.key, content);
  });
  parser.on('error', (error) => {
    throw new InputError(`damaged or truncated XML: ${messageOf(error).replace(/^\d+:\d+: /, '')}`);
  });
  // XML allows nothing before its declaration, but pasting often leaves a blank line there.
  const declarationFirst = text.replace(/^(\s+)(<\?xml.*?\?>)/s, '$2$1');
  at(
    () => `line ${parser.line}`,
    () => parser.write(declarationFirst).close(),
  );
  if (!graph) throw new InputError('the file has no <graph>');

  for (const { name, forEdges, fallback } of keys.values()) {
    if (forEdges && fallback !== undefined)
      for (const { attributes } of edges) if (!attributes.has(name)) attributes.set(name, fallback);
  }
  const pairs = graphData.get('pairs');
  return namedSource(edgesWithCosts(edges, costAttribute), {
    vertices,
    name: graphData.get('name'),
    pairs:
      pairs === undefined
        ? undefined
        : placedByIndex(at('the graph’s data "pairs"', () => pairsFrom(parseJson(pairs)))),
  });
}
