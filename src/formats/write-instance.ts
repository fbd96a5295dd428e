import { match } from 'ts-pattern';
import { verticesOf } from '../core/instance/draft.ts';
import type { Instance } from '../core/instance/instance.ts';
import { InputError } from '../core/support/errors.ts';
import { escapeXml, quoted } from '../core/support/text.ts';
import { graphologyJson } from './attributed/graphology-json.ts';
import { asWeights, EXACT_WEIGHT } from './doubles.ts';
import { formatJson } from './json.ts';
import { writeStp } from './numbered/write-stp.ts';
import type { Warn } from './warnings.ts';

export const OUTPUT_FORMATS = ['json', 'stp', 'gr', 'graphml', 'graphology'] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

/** Reading the result gives the same names, costs and pairs, in the same order. `warn` hears what other tools will misread. */
export function writeInstance(instance: Instance, format: OutputFormat, warn: Warn): string {
  try {
    return textOf(instance, format, warn);
  } catch (error) {
    if (!(error instanceof RangeError && /string length/.test(error.message))) throw error;
    throw new InputError(`as ${format}, the instance is longer than the 500 MB that Node holds in one text`);
  }
}

function textOf(instance: Instance, format: OutputFormat, warn: Warn): string {
  return match(format)
    .with('json', () => formatJson(instance))
    .with('stp', 'gr', (form) => writeStp(instance, form, warn))
    .with('graphml', () => writeGraphml(instance, warn))
    .with('graphology', () => formatJson(graphologyJson(instance, warn)))
    .exhaustive();
}

function xml(text: string): string {
  if (/[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u.test(text)) {
    throw new InputError(`GraphML cannot hold the name ${quoted(text)}: XML forbids one of its characters`);
  }
  return escapeXml(text);
}

function writeGraphml(instance: Instance, warn: Warn): string {
  const { name, draft } = instance;
  const weights = asWeights(instance, warn);
  const type = weights.every(({ weight }) => Number.isSafeInteger(weight)) ? 'long' : 'double';
  const dataOf = (edge: number) =>
    Object.entries(weights[edge]).map(([key, value]) => `<data key="${key}">${value}</data>`);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    '  <key id="name" for="graph" attr.name="name" attr.type="string"/>',
    '  <key id="pairs" for="graph" attr.name="pairs" attr.type="string"/>',
    // igraph keeps no ids, so it would renumber the vertices under the pairs.
    '  <key id="vertex" for="node" attr.name="name" attr.type="string"/>',
    `  <key id="weight" for="edge" attr.name="weight" attr.type="${type}"/>`,
    ...(weights.some((own) => EXACT_WEIGHT in own)
      ? [`  <key id="${EXACT_WEIGHT}" for="edge" attr.name="${EXACT_WEIGHT}" attr.type="string"/>`]
      : []),
    '  <graph edgedefault="undirected">',
    ...(name === undefined ? [] : [`    <data key="name">${xml(name)}</data>`]),
    `    <data key="pairs">${xml(JSON.stringify(draft.pairs))}</data>`,
    ...verticesOf(draft).map(
      (vertex) => `    <node id="${xml(vertex)}"><data key="vertex">${xml(vertex)}</data></node>`,
    ),
    ...draft.edges.map(
      ([u, v], edge) => `    <edge source="${xml(u)}" target="${xml(v)}">${dataOf(edge).join('')}</edge>`,
    ),
    '  </graph>',
    '</graphml>\n',
  ].join('\n');
}
