import { Rational } from '../../core/exact/rational.ts';
import { at, InputError, messageOf } from '../../core/support/errors.ts';
import { lookUp } from '../../core/support/lists.ts';
import { quoted } from '../../core/support/text.ts';
import { type Reading, refuseArcs, type Source } from '../source.ts';
import { type AttributedEdge, type AttributedNode, attributedSource } from './attributes.ts';
import { xmlParser } from '#platform';

interface Key {
  readonly name: string;
  readonly scope: string;
  readonly isFloat: boolean;
  fallback?: string;
}

interface Element {
  /** Empty for an editor's own markup, which stands inside <data>. */
  readonly name: string;
  readonly attributes: Record<string, string>;
  /** Without that of the elements inside it. */
  text: string;
}

type Filling<T> = T & { readonly attributes: Map<string, string> };

/** GraphML, with every value kept as text: a reader that converts by the declared type rounds long costs. */
export function readGraphml(text: string, reading: Reading): Source {
  const { SaxesParser } = xmlParser();
  const parser = new SaxesParser();
  const reader = new GraphmlReader(reading);
  parser.on('opentag', ({ name, attributes }) => reader.openTag(name, attributes, parser.line));
  parser.on('text', (more) => reader.addText(more));
  parser.on('cdata', (more) => reader.addText(more));
  parser.on('closetag', ({ name }) => reader.closeTag(name));
  parser.on('error', (error) => {
    throw new InputError(`damaged or truncated XML: ${messageOf(error).replace(/^\d+:\d+: /, '')}`);
  });
  // XML allows nothing before its declaration, but pasting often leaves a blank line there.
  const declarationFirst = text.replace(/^(\s+)(<\?xml.*?\?>)/s, '$2$1');
  at(
    () => `line ${parser.line}`,
    () => parser.write(declarationFirst).close(),
  );
  return reader.finish();
}

class GraphmlReader {
  private readonly keys = new Map<string, Key>();
  private readonly nodes: Filling<AttributedNode>[] = [];
  private readonly edges: Filling<AttributedEdge>[] = [];
  private readonly graphData = new Map<string, string>();
  private readonly open: Element[] = [];
  private graph: Record<string, string> | undefined;

  constructor(private readonly reading: Reading) {}

  openTag(qualified: string, attributes: Record<string, string>, line: number): void {
    const { keys, nodes, edges, open } = this;
    const name = qualified.replace(/^.*:/, '').toLowerCase();
    const required = (attribute: string) => {
      if (attributes[attribute] === undefined) throw new InputError(`<${name}> has no ${attribute}`);
      return attributes[attribute];
    };
    if (open.length === 0 && name !== 'graphml')
      throw new InputError(`this XML is not GraphML: it starts with ${quoted(`<${qualified}>`)}`);
    const outer = open.at(-1)?.name;
    const foreign = outer === 'data' || outer === '';
    open.push({ name: foreign ? '' : name, attributes, text: '' });
    if (foreign) return;
    if (name === 'hyperedge') throw new InputError('hyperedges cannot be read');
    if (name === 'graph' && this.graph)
      throw new InputError('this is a second or a nested graph; put one in a file');
    if (name === 'graph') this.graph = attributes;
    if (name === 'node') nodes.push({ id: required('id'), attributes: new Map() });
    if (name === 'key')
      keys.set(required('id'), {
        name: attributes['attr.name'] ?? attributes.id,
        scope: (attributes.for ?? 'all').toLowerCase(),
        isFloat: /^(float|double)$/i.test(attributes['attr.type'] ?? ''),
      });
    if (name !== 'edge') return;
    if (/^(true|1|directed)$/i.test(attributes.directed ?? this.graph?.edgedefault ?? ''))
      refuseArcs(this.reading);
    edges.push({
      u: required('source'),
      v: required('target'),
      attributes: new Map(),
      place: `line ${line}`,
    });
  }

  addText(more: string): void {
    const element = this.open.at(-1);
    if (element) element.text += more;
  }

  closeTag(qualified: string): void {
    const { keys, nodes, edges, graphData, open } = this;
    const element = open.pop();
    if (!element) return;
    const { name, attributes, text: content } = element;
    const parent = open.at(-1);
    if (name === 'default' && parent?.name === 'key') lookUp(keys, parent.attributes.id).fallback = content;
    // yEd keeps labels in markup of its own.
    if (qualified.endsWith(':NodeLabel')) addLabel(nodes.at(-1), content);
    if (qualified.endsWith(':EdgeLabel')) addLabel(edges.at(-1), content);
    if (name !== 'data') return;
    const owner = parent?.name === 'edge' ? edges.at(-1) : parent?.name === 'node' && nodes.at(-1);
    const target = owner ? owner.attributes : parent?.name === 'graph' && graphData;
    const key = keys.get(attributes.key);
    if (target) target.set(key?.name ?? attributes.key, key?.isFloat ? withoutHex(content) : content);
  }

  finish(): Source {
    const { keys, nodes, edges, graphData } = this;
    if (!this.graph) throw new InputError('the file has no <graph>');

    for (const { name, scope, isFloat, fallback } of keys.values()) {
      if (fallback === undefined) continue;
      for (const { attributes } of scope === 'node' ? nodes : /^(edge|all)$/.test(scope) ? edges : [])
        if (!attributes.has(name)) attributes.set(name, isFloat ? withoutHex(fallback) : fallback);
    }
    const madeUpId = (position: number) => `n${position}`;
    return attributedSource({ nodes, edges, attributes: graphData, madeUpId }, this.reading);
  }
}

/** Several labels are joined, so that none passes for the only one. */
function addLabel(owner: Filling<object> | undefined, text: string): void {
  const label = text.trim();
  if (!owner || label === '') return;
  const earlier = owner.attributes.get('label');
  owner.attributes.set('label', earlier === undefined || earlier === label ? label : `${earlier} ${label}`);
}

/** graph-tool writes a float in hexadecimal. Like any double, it is read as the decimal that it prints as. */
function withoutHex(text: string): string {
  const [, sign, whole, places = '', exponent] =
    /^\s*([+-]?)0x([\da-f]{1,40})(?:\.([\da-f]{0,40}))?p([+-]?\d{1,4})\s*$/i.exec(text) ?? [];
  if (whole === undefined) return text;
  const digits = BigInt(`0x${whole}${places}`);
  const power = Number(exponent) - 4 * places.length;
  const double = Number(digits) * 2 ** power;
  if (BigInt(Number(digits)) === digits && Math.abs(power) < 900) return `${sign}${double}`;
  const scale = 2n ** BigInt(Math.abs(power));
  return `${sign}${power < 0 ? Rational.of(digits, scale) : digits * scale}`;
}
