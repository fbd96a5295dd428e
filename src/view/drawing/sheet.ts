import type { Frame } from '../frame.ts';
import { type Point, startOf } from './geometry.ts';
import { type Drawing, LINE_HEIGHT, MARGIN, type Mark, VERTEX_RADIUS, widthOf } from './marks.ts';
import type { Picture } from './picture.ts';

export interface Titled {
  readonly drawing: Drawing;
  readonly title: string;
  readonly caption: readonly string[];
}

export function drawingOf({ width, height, ends, curves, vertices, labels }: Picture, frame: Frame): Drawing {
  const moats = ends.flatMap((vertex, half) => {
    const [a, b, c, d] = curves[half >> 1];
    const covered = frame.covered[half];
    const state = frame.vertices[vertex];
    if (covered === 0 || state === 'none') return [];
    const paid = state === 'budget' ? 'dead' : state;
    const upTo = (part: number, stroke: string) => ({
      curve: startOf(half & 1 ? [d, c, b, a] : [a, b, c, d], Math.min(part, covered)),
      stroke,
      width: 14,
    });
    // Each stroke starts at the vertex, so the outer ones go underneath.
    const bands = (frame.onBudget?.[half] ?? [])
      .filter(([from]) => from < covered)
      .toReversed()
      .flatMap(([from, to]) => [upTo(to, 'budget'), upTo(from, paid)]);
    return [upTo(covered, paid), ...bands];
  });
  const halos = vertices.flatMap(({ at }, vertex) =>
    frame.vertices[vertex] === 'none' ? [] : { at, radius: VERTEX_RADIUS + 5, fill: frame.vertices[vertex] },
  );
  const edges = curves.map((curve, edge) => ({
    curve,
    stroke: frame.used[edge] > 0 ? 'ink' : 'faint',
    width: 1.5 + 3.5 * frame.used[edge],
  }));
  const discs = vertices.map(({ at }) => ({ at, radius: VERTEX_RADIUS, fill: 'paper', stroke: 'ink' }));
  const texts = [...vertices.filter(({ text }) => text !== ''), ...labels];
  return { width, height, marks: [...moats, ...halos, ...edges, ...discs, ...texts] };
}

function shifted(mark: Mark, [right, down]: Point): Mark {
  const move = ([x, y]: Point): Point => [x + right, y + down];
  if ('at' in mark) return { ...mark, at: move(mark.at) };
  const [a, b, c, d] = mark.curve.map(move);
  return { ...mark, curve: [a, b, c, d] };
}

export function wrapped(text: string, room: number): string[] {
  const lines = [''];
  // A word that is longer than a line may break anywhere.
  const pieces = text.split(/(?= )/).flatMap((word) => (widthOf(word) > room ? Array.from(word) : word));
  for (const piece of pieces) {
    if (widthOf(lines.at(-1) + piece) > room + 8) lines.push(piece.trimStart());
    else lines[lines.length - 1] += piece;
  }
  return lines.filter((line) => line.trim() !== '');
}

/**
 * A heading whose first line is bold, and under it the drawings side by side. All text must already be printable.
 * On paper, two stand one above the other, which keeps their text legible.
 */
export function sheetOf(heading: readonly string[], parts: readonly Titled[], onPaper = false): Drawing {
  const columns = parts.length > (onPaper ? 2 : 1) ? 2 : 1;
  const column = Math.max(columns === 1 ? 520 : 340, ...parts.map(({ drawing }) => drawing.width));
  const width = columns * (column + 2 * MARGIN);

  const marks: Mark[] = [];
  const write = (texts: readonly string[], left: number, top: number, room: number, bold = false) => {
    const lines = texts.flatMap((text) => wrapped(text, room));
    lines.forEach((text, index) =>
      marks.push({ text, at: [left, top + (index + 0.5) * LINE_HEIGHT], flush: true, bold }),
    );
    return top + lines.length * LINE_HEIGHT;
  };
  let bottom = write(heading.slice(0, 1), MARGIN, MARGIN, width - 2 * MARGIN, true);
  bottom = write(heading.slice(1), MARGIN, bottom, width - 2 * MARGIN);

  for (let first = 0; first < parts.length; first += columns) {
    const row = parts.slice(first, first + columns);
    const leftOf = (index: number) => MARGIN + index * (column + 2 * MARGIN);
    const top = Math.max(
      ...row.map(({ title }, index) => write([title], leftOf(index), bottom + MARGIN, column, true)),
    );
    for (const [index, { drawing, caption }] of row.entries()) {
      for (const mark of drawing.marks)
        marks.push(shifted(mark, [leftOf(index) + (column - drawing.width) / 2, top]));
      bottom = Math.max(bottom, write(caption, leftOf(index), top + drawing.height, column));
    }
  }
  return { width, height: bottom + MARGIN, marks };
}
