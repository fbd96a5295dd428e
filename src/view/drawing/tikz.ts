import { fixed, type Point } from './geometry.ts';
import { COLOURS, type Drawing, LINE_HEIGHT, MARGIN, type Mark, widthOf } from './marks.ts';
import { wrapped } from './sheet.ts';
import { texOf } from './tex.ts';

/** In points: one unit of a drawing, and one character of the font. */
const UNIT = 0.66;
const CHARACTER = 4.73;
/** TeX cannot measure more than about 16,000 pt. */
const TALLEST = 8000;
/** A line of the class article, less the indent of a paragraph. */
const WIDEST = 329;

function markAsTikz(mark: Mark, unit: number, unset: string[]): string {
  const pt = (length: number) => `${(unit * length).toFixed(2)}pt`;
  const at = ([x, y]: Point) => `(${fixed(x)},${fixed(y)})`;
  if ('curve' in mark) {
    const [a, b, c, d] = mark.curve.map(at);
    return `\\draw[${mark.stroke}, line width=${pt(mark.width)}] ${a} .. controls ${b} and ${c} .. ${d};`;
  }
  if ('radius' in mark)
    return `\\path[fill=${mark.fill}${mark.stroke ? `, draw=${mark.stroke}` : ''}] ${at(mark.at)} circle (${pt(mark.radius)});`;
  const { source, length } = texOf(mark.text, unset);
  // A text keeps to the room that the layout left for it.
  const scale = Math.min(unit / UNIT, (unit * widthOf(mark.text)) / (CHARACTER * length));
  const options = [
    mark.flush && 'anchor=mid west',
    mark.fill && `fill=${mark.fill}, rounded corners=2pt`,
    scale < 1 && `scale=${scale.toFixed(3)}`,
  ].filter(Boolean);
  return `\\node${options.length > 0 ? `[${options.join(', ')}]` : ''} at ${at(mark.at)} {${source}};`;
}

/** The drawing with a key under it, which spells the words that became numbers. */
function withKey({ width, height, marks }: Drawing, unset: string[]): Drawing {
  for (const mark of marks) if ('text' in mark) texOf(mark.text, unset);
  const code = (character: string) =>
    `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  const key: Mark[] = [];
  for (const word of unset) {
    key.push({ text: word, flush: true, at: [MARGIN, height] });
    for (const text of wrapped(`= ${Array.from(word, code).join(' ')}`, width - 2 * MARGIN - 30)) {
      key.push({ text, flush: true, at: [MARGIN + 30, height] });
      height += LINE_HEIGHT;
    }
  }
  return { width, height, marks: [...marks, ...key] };
}

/** A whole document. The tikzpicture needs only `\usepackage{tikz}`, so it can be lifted into a paper. */
export function drawingAsTikz(drawing: Drawing): string {
  const unset: string[] = [];
  const { width, height, marks } = withKey(drawing, unset);
  const unit = Math.min(UNIT, WIDEST / width, TALLEST / height);
  const used = new Set(
    marks.flatMap((mark) => ['fill' in mark && mark.fill, 'stroke' in mark && mark.stroke]),
  );
  const side = (length: number) => `${(unit * length + 7).toFixed(2)}pt`;
  return [
    '\\documentclass{article}',
    `\\usepackage[papersize={${side(width)},${side(height)}}, margin=1pt]{geometry}`,
    '\\usepackage{tikz}',
    '\\pagestyle{empty}',
    '\\begin{document}',
    `\\noindent\\begin{tikzpicture}[x=${unit.toFixed(4)}pt, y=-${unit.toFixed(4)}pt, font=\\ttfamily\\small, inner sep=1.5pt]`,
    ...Object.entries(COLOURS)
      .filter(([name]) => used.has(name))
      .map(([name, colour]) => `\\definecolor{${name}}{HTML}{${colour}}`),
    `\\useasboundingbox (0,0) rectangle (${width},${height});`,
    ...marks.map((mark) => markAsTikz(mark, unit, unset)),
    '\\end{tikzpicture}',
    '\\end{document}',
  ].join('\n');
}
