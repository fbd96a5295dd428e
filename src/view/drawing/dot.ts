import { groupBy, range } from '../../core/support/lists.ts';
import { printable } from '../../core/support/text.ts';
import type { MoatState } from '../frame.ts';
import type { Figure } from './figure.ts';
import { colourOf, COLOURS } from './marks.ts';
import { wrapped } from './sheet.ts';

/** Graphviz reads backslashes and entities inside a label. */
const escaped = (text: string) => printable(text).replace(/[\\"]/g, '\\$&').replaceAll('&', '&amp;');

const colourFor = (state: MoatState, otherwise: string) =>
  state === 'none' ? otherwise : `#${COLOURS[state]}`;

/** One cluster for each picture. Graphviz does the layout, so the file suits further editing. */
export function figureAsDot({ heading, parts }: Figure): string {
  const clusters = parts.flatMap(
    ({ panel: { instance, players }, picture: { labels }, frame, title }, panel) => {
      const { graph } = instance;
      const terminalsAt = groupBy(range(2 * players.length), (terminal) => instance.vertexOf(terminal));
      const nodes = range(graph.vertexCount).map((vertex) => {
        const terminals = terminalsAt.get(vertex) ?? [];
        const tags = terminals.map((terminal) => `${'st'[terminal & 1]}${players[terminal >> 1]}`).join(' ');
        const outline =
          terminals.length > 0
            ? `, color="#${COLOURS[colourOf(players[terminals[0] >> 1])]}", penwidth=3`
            : '';
        return `v${panel}_${vertex} [label="${escaped(graph.name(vertex))}${tags && `\\n${tags}`}", fillcolor="${colourFor(frame.vertices[vertex], 'white')}"${outline}];`;
      });
      const edges = range(graph.edgeCount).map((edge) => {
        const [u, v] = graph.endsOf(edge);
        const [near, far] = [u, v].map((vertex, side) => {
          const part = Math.floor(1000 * frame.covered[2 * edge + side]) / 1000;
          return part > 0 ? [`${colourFor(frame.vertices[vertex], 'gray40')};${part}`] : [];
        });
        const colour = frame.used[edge] > 0 ? 'black' : [...near, 'gray40', ...far].join(':');
        // The edges' labels come first.
        return `v${panel}_${u} -- v${panel}_${v} [label="${escaped(labels[edge].text)}", color="${colour}", penwidth=${(1.5 + 3 * frame.used[edge]).toFixed(1)}];`;
      });
      return [
        `subgraph cluster_${panel} {`,
        ...[`label="${escaped(title)}";`, ...nodes, ...edges].map((line) => `  ${line}`),
        '}',
      ];
    },
  );
  const caption = [...heading, ...parts.flatMap((part) => [part.title, ...part.caption])]
    .flatMap((text) => wrapped(text, 720))
    .map((text) => `${escaped(text)}\\l`)
    .join('" +\n    "');
  return [
    'graph moatcheck {',
    ...[`label="${caption}";`, 'node [style=filled];', ...clusters].map((line) => `  ${line}`),
    '}',
  ].join('\n');
}
