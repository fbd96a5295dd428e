import { escapeXml } from '../../core/support/text.ts';
import { fixed } from './geometry.ts';
import { COLOURS, type Drawing, type Mark, widthOf } from './marks.ts';

function markAsSvg(mark: Mark): string {
  const paint = (name: 'fill' | 'stroke', colour: string | undefined) =>
    colour ? ` ${name}="#${COLOURS[colour]}"` : '';
  if ('curve' in mark) {
    const [start, ...rest] = mark.curve.map((point) => point.map(fixed).join(' '));
    return `<path d="M${start}C${rest.join(' ')}" fill="none"${paint('stroke', mark.stroke)} stroke-width="${fixed(mark.width)}"/>`;
  }
  const [x, y] = mark.at;
  if ('radius' in mark)
    return `<circle cx="${fixed(x)}" cy="${fixed(y)}" r="${mark.radius}"${paint('fill', mark.fill)}${paint('stroke', mark.stroke)}/>`;
  const { text, flush, bold, fill } = mark;
  const width = widthOf(text) - 2;
  const badge = fill
    ? `<rect x="${fixed(x - width / 2)}" y="${fixed(y - 8.5)}" width="${width}" height="17" rx="4"${paint('fill', fill)}/>`
    : '';
  const style = `${flush ? ' text-anchor="start" xml:space="preserve"' : ''}${bold ? ' font-weight="bold"' : ''}${paint('fill', fill && 'badge')}`;
  return `${badge}<text x="${fixed(x)}" y="${fixed(y + 4.5)}"${style}>${escapeXml(text)}</text>`;
}

/** The colours are attributes, so that they are the same in any viewer and any theme. */
export function marksAsSvg(marks: readonly Mark[]): string {
  return [
    `<g font-family="'DejaVu Sans Mono', Menlo, Consolas, monospace" font-size="13" text-anchor="middle" fill="#${COLOURS.ink}" stroke-width="1.5">`,
    ...marks.map(markAsSvg),
    '</g>',
  ].join('\n');
}

export function drawingAsSvg({ width, height, marks }: Drawing): string {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<rect width="100%" height="100%" fill="#${COLOURS.paper}"/>`,
    marksAsSvg(marks),
    '</svg>',
  ].join('\n');
}
