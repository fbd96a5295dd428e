import { escapeXml } from '../../support/text.ts';
import type { Frame } from '../frame.ts';
import { colourOf, type Figure, MOAT_COLOURS } from './figure.ts';
import { type Point, pathOf, reversed, startOf } from './geometry.ts';
import { type Picture, VERTEX_RADIUS } from './picture.ts';

const themed = (paper: string, ink: string, faint: string, growing: string, dead: string) => `
.paper, .vertex { fill: ${paper} }
svg text { fill: ${ink} }
.vertex, .used { stroke: ${ink} }
.edge { stroke: ${faint} }
.moat.growing { stroke: ${growing} }
.moat.dead { stroke: ${dead} }`;

export const PICTURE_STYLE = `
svg text { font: 13px 'DejaVu Sans Mono', Menlo, Consolas, monospace; dominant-baseline: central; white-space: pre }
svg text.label { text-anchor: middle }
svg text.terminal { fill: #000 }
svg text.bold { font-weight: bold }
.edge, .used, .moat { fill: none }
.edge, .vertex { stroke-width: 1.5 }
.moat { stroke-width: 14 }
${themed('#fff', '#1a1d21', '#7b828b', `#${MOAT_COLOURS.growing}`, `#${MOAT_COLOURS.dead}`)}
@media (prefers-color-scheme: dark) { ${themed('#14171b', '#e9ecef', '#8d96a0', '#1f6fa8', '#3d444d')} }`;

const fixed = (value: number) => String(Math.round(value * 10) / 10);
const at = ([x, y]: Point, names: readonly string[] = ['x', 'y']) =>
  `${names[0]}="${fixed(x)}" ${names[1]}="${fixed(y)}"`;

/** A picture at its last frame. With more frames, each moving part carries its values for the report's script. */
export function pictureAsSvg({ view, vertices, curves, labels }: Picture, frames: readonly Frame[]): string {
  const now = frames[frames.length - 1];
  const data = (name: string, valueIn: (frame: Frame) => unknown) =>
    frames.length > 1 ? ` data-${name}="${frames.map((frame) => String(valueIn(frame))).join(' ')}"` : '';
  const moat = (vertex: number) =>
    `class="moat ${now.vertices[vertex]}"${data('state', (frame) => frame.vertices[vertex])}`;

  const moats = Array.from(view.content.kind === 'moats' ? view.instance.graph.ends : [], (vertex, half) => {
    const curve = half & 1 ? reversed(curves[half >> 1]) : curves[half >> 1];
    const motion =
      frames.length > 1
        ? ` data-curve="${curve.flat().map(fixed).join(' ')}"${data('covered', (frame) => frame.covered[half].toFixed(3))}`
        : '';
    return `<path ${moat(vertex)}${motion} d="${pathOf(startOf(curve, now.covered[half]))}"/>`;
  });
  const edges = curves.map((curve, edge) => {
    const width = (frame: Frame) => fixed(frame.used[edge] > 0 ? 1.5 + 3.5 * frame.used[edge] : 0);
    const used =
      now.used[edge] > 0
        ? `<path class="used" stroke-width="${width(now)}"${data('width', width)} d="${pathOf(curve)}"/>`
        : '';
    return `<path class="edge" d="${pathOf(curve)}"/>${used}`;
  });
  const halos = vertices.map(
    ({ centre }, vertex) => `<circle ${moat(vertex)} ${at(centre, ['cx', 'cy'])} r="${VERTEX_RADIUS - 2}"/>`,
  );
  const discs = vertices.map(
    ({ centre, text }) =>
      `<circle class="vertex" ${at(centre, ['cx', 'cy'])} r="${VERTEX_RADIUS}"/><text class="label" ${at(centre)}>${escapeXml(text)}</text>`,
  );
  const texts = labels.map(({ centre, width, height, text, player }) => {
    if (player === undefined) return `<text class="label" ${at(centre)}>${escapeXml(text)}</text>`;
    const badge = `<rect ${at([centre[0] - width / 2 + 1, centre[1] - height / 2 + 1])} width="${width - 2}" height="${height - 2}" rx="4" fill="#${colourOf(player)}"/>`;
    return `${badge}<text class="label terminal" ${at(centre)}>${text}</text>`;
  });
  return [...moats, ...halos, ...edges, ...discs, ...texts].join('\n');
}

export function figureAsSvg({ width, height, lines, panels }: Figure): string {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<style>${PICTURE_STYLE}</style>`,
    '<rect class="paper" width="100%" height="100%"/>',
    ...panels.map(
      ({ picture, frame, shift }) =>
        `<g transform="translate(${shift.map(fixed).join(' ')})">\n${pictureAsSvg(picture, [frame])}\n</g>`,
    ),
    ...lines.map(
      ({ text, left, top, bold }) =>
        `<text${bold ? ' class="bold"' : ''} ${at([left, top])}>${escapeXml(text)}</text>`,
    ),
    '</svg>',
  ].join('\n');
}
