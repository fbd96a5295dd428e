import { createRequire } from 'node:module';
import { Rational } from '../../exact/rational.ts';
import { at, InputError, messageOf } from '../../support/errors.ts';
import { quoted } from '../../support/text.ts';
import { type Reading, refuseArcs, type Source } from '../source.ts';
import { type AttributedEdge, type AttributedNode, attributedSource } from './attributes.ts';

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
  // Loaded here, so that no other format waits for it.
  const { SaxesParser }: typeof import('saxes') = createRequire(import.meta.url)('saxes');
  const parser = new SaxesParser();
  const keys = new Map<string, Key>();
  const nodes: Filling<AttributedNode>[] = [];
  const edges: Filling<AttributedEdge>[] = [];
  const graphData = new Map<string, string>();
  const open: Element[] = [];
  let graph: Record<string, string> | undefined;

  parser.on('opentag', ({ name: qualified, attributes }) => {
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
    if (name === 'graph' && graph)
      throw new InputError('this is a second or a nested graph; put one in a file');
    if (name === 'graph') graph = attributes;
    if (name === 'node') nodes.push({ id: required('id'), attributes: new Map() });
    if (name === 'key')
      keys.set(required('id'), {
        name: attributes['attr.name'] ?? attributes.id,
        scope: (attributes.for ?? 'all').toLowerCase(),
        isFloat: /^(float|double)$/i.test(attributes['attr.type'] ?? ''),
      });
    if (name !== 'edge') return;
    if (/^(true|1|directed)$/i.test(attributes.directed ?? graph?.edgedefault ?? '')) refuseArcs(reading);
    edges.push({
      u: required('source'),
      v: required('target'),
      attributes: new Map(),
      place: `line ${parser.line}`,
    });
  });
  const addText = (more: string) => {
    const element = open.at(-1);
    if (element) element.text += more;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', (tag) => {
    const { name, attributes, text: content } = open.pop()!;
    const parent = open.at(-1);
    if (name === 'default' && parent?.name === 'key') keys.get(parent.attributes.id)!.fallback = content;
    // yEd keeps labels in markup of its own.
    if (tag.name.endsWith(':NodeLabel')) addLabel(nodes.at(-1), content);
    if (tag.name.endsWith(':EdgeLabel')) addLabel(edges.at(-1), content);
    if (name !== 'data') return;
    const owner = parent?.name === 'edge' ? edges.at(-1) : parent?.name === 'node' && nodes.at(-1);
    const target = owner ? owner.attributes : parent?.name === 'graph' && graphData;
    const key = keys.get(attributes.key);
    if (target) target.set(key?.name ?? attributes.key, key?.isFloat ? withoutHex(content) : content);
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

  for (const { name, scope, isFloat, fallback } of keys.values()) {
    if (fallback === undefined) continue;
    for (const { attributes } of scope === 'node' ? nodes : /^(edge|all)$/.test(scope) ? edges : [])
      if (!attributes.has(name)) attributes.set(name, isFloat ? withoutHex(fallback) : fallback);
  }
  const madeUpId = (position: number) => `n${position}`;
  return attributedSource({ nodes, edges, attributes: graphData, madeUpId }, reading);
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
