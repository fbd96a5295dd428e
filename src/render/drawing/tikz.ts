import { colourOf, type Figure, MOAT_COLOURS } from './figure.ts';
import { type Curve, type Point, reversed, startOf } from './geometry.ts';
import { VERTEX_RADIUS } from './picture.ts';

const SYMBOLS = new Map(
  Object.entries({
    '≤': '$\\le$',
    '≥': '$\\ge$',
    '×': '$\\times$',
    '−': '-',
    '–': '-',
    '·': '$\\cdot$',
    '≈': '$\\approx$',
    '→': '$\\to$',
    Σ: '$\\Sigma$',
    '’': "'",
    '…': '...',
    ß: '\\ss{}',
  }),
);
const ACCENTS = new Map(
  Object.entries({
    '\u0300': '`',
    '\u0301': "'",
    '\u0302': '^',
    '\u0303': '~',
    '\u0308': '"',
    '\u0327': 'c',
    '\u030c': 'v',
  }),
);

/** Text for the typewriter font, which has every ASCII character. What pdflatex has no glyph for is spelled as its code point. */
function tex(text: string): string {
  return text.normalize().replace(/[^a-z\d]/giu, (mark) => {
    if (mark === ' ') return '\\ ';
    if (/[!-~]/.test(mark)) return `{\\char${mark.charCodeAt(0)}}`;
    const [, letter, accent = ''] = /^([a-z])(.)$/i.exec(mark.normalize('NFD')) ?? [];
    if (ACCENTS.has(accent)) return `\\${ACCENTS.get(accent)}{${letter}}`;
    return SYMBOLS.get(mark) ?? `[U+${mark.codePointAt(0)!.toString(16).toUpperCase()}]`;
  });
}

/** TeX cannot measure more than about 16,000 pt. */
const LONGEST_SIDE = 8000;

/** A whole document. The tikzpicture needs only `\usepackage{tikz}`, so it can be lifted into a paper. */
export function figureAsTikz({ width, height, lines, panels }: Figure): string {
  const unit = Math.min(0.66, LONGEST_SIDE / Math.max(width, height));
  const pt = (length: number) => `${(unit * length).toFixed(2)}pt`;
  const drawings = panels.flatMap(({ picture: { view, curves, vertices, labels }, frame, shift }) => {
    const at = ([x, y]: Point) => `(${(x + shift[0]).toFixed(1)},${(y + shift[1]).toFixed(1)})`;
    const along = ([a, b, c, d]: Curve) => `${at(a)} .. controls ${at(b)} and ${at(c)} .. ${at(d)}`;
    const moats = Array.from(view.instance.graph.ends, (vertex, half) => {
      const curve = startOf(half & 1 ? reversed(curves[half >> 1]) : curves[half >> 1], frame.covered[half]);
      return frame.covered[half] > 0
        ? [`\\draw[${frame.vertices[vertex]}, line width=${pt(14)}] ${along(curve)};`]
        : [];
    });
    return [
      ...moats.flat(),
      ...vertices.flatMap(({ centre }, vertex) =>
        frame.vertices[vertex] === 'none'
          ? []
          : `\\fill[${frame.vertices[vertex]}] ${at(centre)} circle (${pt(VERTEX_RADIUS + 5)});`,
      ),
      ...curves.map(
        (curve, edge) =>
          `\\draw[${frame.used[edge] > 0 ? 'black' : 'gray'}, line width=${pt(1.2 + 3.5 * frame.used[edge])}] ${along(curve)};`,
      ),
      ...vertices.map(
        ({ centre, text }) =>
          `\\draw[fill=white] ${at(centre)} circle (${pt(VERTEX_RADIUS)}) node {${tex(text)}};`,
      ),
      ...labels.map(
        ({ centre, text, player }) =>
          `\\node${player === undefined ? '' : `[fill=player${player}, rounded corners=2pt]`} at ${at(centre)} {${tex(text)}};`,
      ),
    ];
  });
  const players = new Set(panels.flatMap(({ picture }) => picture.view.players));
  const colours = [
    ...Object.entries(MOAT_COLOURS),
    ...[...players].map((player) => [`player${player}`, colourOf(player)]),
  ];
  return [
    '\\documentclass{article}',
    `\\usepackage[papersize={${pt(width + 10)},${pt(height + 10)}}, margin=1pt]{geometry}`,
    '\\usepackage{tikz}',
    '\\pagestyle{empty}',
    '\\begin{document}',
    `\\noindent\\begin{tikzpicture}[x=${unit.toFixed(4)}pt, y=-${unit.toFixed(4)}pt, font=\\ttfamily\\small, inner sep=1.5pt]`,
    ...colours.map(([name, colour]) => `\\definecolor{${name}}{HTML}{${colour}}`),
    `\\useasboundingbox (0,0) rectangle (${width},${height});`,
    ...drawings,
    ...lines.map(({ text, left, top }) => `\\node[anchor=mid west] at (${left},${top}) {${tex(text)}};`),
    '\\end{tikzpicture}',
    '\\end{document}',
  ].join('\n');
}
