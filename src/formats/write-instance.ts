import { match } from 'ts-pattern';
import { isRooted } from '../instance/domains.ts';
import { costToJson, type Instance } from '../instance/instance.ts';
import { InputError } from '../support/errors.ts';
import { range } from '../support/lists.ts';
import { escapeXml, printable, quoted } from '../support/text.ts';
import { toGraphology } from './graphology.ts';
import { formatJson } from './json.ts';

export const OUTPUT_FORMATS = ['json', 'stp', 'graphml', 'graphology'] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

/** Reading the result gives the same names, costs and pairs, in the same order. */
export function writeInstance(instance: Instance, format: OutputFormat): string {
  return match(format)
    .with('json', () => formatJson(instance))
    .with('stp', () => writeStp(instance))
    .with('graphml', () => writeGraphml(instance))
    .with('graphology', () => formatJson(toGraphology(instance).export()))
    .exhaustive();
}

const namesOf = ({ graph }: Instance) => range(graph.vertexCount).map((vertex) => graph.name(vertex));
const jsonText = (value: unknown) => printable(JSON.stringify(value));

function writeStp(instance: Instance): string {
  const { graph, pairs, name } = instance;
  const names = namesOf(instance);
  const areNumbers = names.every((own) => /^[1-9]\d*$/.test(own) && Number(own) <= 2 * names.length + 1000);
  const numbers = names.map((own, vertex) => (areNumbers ? Number(own) : vertex + 1));
  // Other tools know T lines better, and they say the same if the pairs are a root and distinct others.
  const group = [pairs[0]?.[0], ...pairs.map(([, t]) => t)];
  const isTree = isRooted(instance) && new Set(group).size === group.length;
  const section = (title: string, lines: readonly string[]) =>
    `SECTION ${title}\n${lines.join('\n')}\nEND\n\n`;
  return [
    '33D32945 STP File, STP Format Version 1.0\n\n',
    section('Comment', [
      ...(name === undefined ? [] : [`Name ${jsonText(name)}`]),
      `Problem "${isTree ? 'Classical Steiner tree problem in graphs' : 'Steiner forest problem'}"`,
    ]),
    section('Graph', [
      `Nodes ${numbers.at(-1) ?? 0}`,
      `Edges ${graph.edgeCount}`,
      ...range(graph.edgeCount).map(
        (edge) =>
          `E ${numbers[graph.ends[2 * edge]]} ${numbers[graph.ends[2 * edge + 1]]} ${costToJson(graph.cost(edge))}`,
      ),
    ]),
    section(
      'Terminals',
      isTree
        ? [`Terminals ${group.length}`, ...group.map((vertex) => `T ${numbers[vertex]}`)]
        : [`Terminals ${2 * pairs.length}`, ...pairs.map(([s, t]) => `TP ${numbers[s]} ${numbers[t]}`)],
    ),
    areNumbers
      ? ''
      : section(
          'VertexNames',
          names.map((own, vertex) => `V ${numbers[vertex]} ${jsonText(own).replaceAll('\u00a0', '\\u00a0')}`),
        ),
    'EOF\n',
  ].join('');
}

function xml(text: string): string {
  if (/[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u.test(text)) {
    throw new InputError(`GraphML cannot hold the name ${quoted(text)}: XML forbids one of its characters`);
  }
  return escapeXml(text);
}

function writeGraphml(instance: Instance): string {
  const { name, edges, pairs } = instance.toJSON();
  const fitsDouble = (cost: number | string) =>
    /^[\d.]+$/.test(String(cost)) && String(cost).replace(/^[0.]+/, '').length <= 15;
  const costs = edges.map((edge) => edge[2]);
  const type = costs.every((cost) => typeof cost === 'number')
    ? 'long'
    : costs.every(fitsDouble)
      ? 'double'
      : 'string';
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    '  <key id="name" for="graph" attr.name="name" attr.type="string"/>',
    '  <key id="pairs" for="graph" attr.name="pairs" attr.type="string"/>',
    `  <key id="weight" for="edge" attr.name="weight" attr.type="${type}"/>`,
    '  <graph edgedefault="undirected">',
    ...(name === undefined ? [] : [`    <data key="name">${xml(name)}</data>`]),
    `    <data key="pairs">${xml(JSON.stringify(pairs))}</data>`,
    ...namesOf(instance).map((vertex) => `    <node id="${xml(vertex)}"/>`),
    ...edges.map(
      ([u, v, cost]) =>
        `    <edge source="${xml(u)}" target="${xml(v)}"><data key="weight">${cost}</data></edge>`,
    ),
    '  </graph>',
    '</graphml>\n',
  ].join('\n');
}
