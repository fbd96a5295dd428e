import type { Rational } from '../../exact/rational.ts';
import { clipped, printable } from '../../support/text.ts';
import type { Explanation } from '../explanation.ts';
import { clockOf, type Frame, frameAt } from '../frame.ts';
import { captionOf, summaryLines } from '../text/explanation.ts';
import { type Picture, picturesOf } from './picture.ts';

/** Okabe and Ito's colours, which stay apart under colour blindness. Black text is legible on each. */
const PLAYER_COLOURS = ['E69F00', '56B4E9', '3CC39E', 'F0E442', 'E3A0C6', 'F08A5D', 'B9B0F0', 'BBBBBB'];

export const colourOf = (player: number) => PLAYER_COLOURS[player % PLAYER_COLOURS.length];
export const MOAT_COLOURS = { growing: '7CC4F2', dead: 'D3D7DC' } as const;

const LINE_HEIGHT = 18;

export interface TextLine {
  readonly text: string;
  readonly left: number;
  /** Of its middle. */
  readonly top: number;
  readonly bold: boolean;
}

/** An exhibit at one moment, laid out as a page: a heading, then the pictures side by side with their captions. */
export interface Figure {
  readonly width: number;
  readonly height: number;
  readonly lines: readonly TextLine[];
  /** `shift` moves a picture's own coordinates onto the page. */
  readonly panels: readonly {
    readonly picture: Picture;
    readonly frame: Frame;
    readonly shift: readonly [number, number];
  }[];
}

const MARGIN = 14;
const CHARACTER_WIDTH = 7.9;

function wrapped(text: string, width: number): string[] {
  const most = Math.floor(width / CHARACTER_WIDTH);
  return (
    printable(clipped(text, 1500)).match(new RegExp(`\\S.{0,${most - 1}}(?=\\s|$)|\\S{${most}}`, 'gu')) ?? []
  );
}

export async function figureOf(exhibit: Explanation, at?: Rational): Promise<Figure> {
  const { counterexample, instance, views } = exhibit;
  const pictures = await picturesOf(views);
  const time = at ?? clockOf(views).at(-1)!;
  const columns = Math.max(1, Math.min(2, pictures.length));
  const column = Math.max(columns === 1 ? 520 : 340, pictures[0]?.bounds.width ?? 0);
  const width = columns * (column + 2 * MARGIN);

  const lines: TextLine[] = [];
  const write = (texts: readonly string[], left: number, top: number, room: number, bold = false) => {
    const own = texts.flatMap((text) => wrapped(text, room));
    lines.push(...own.map((text, index) => ({ text, left, top: top + (index + 0.5) * LINE_HEIGHT, bold })));
    return top + own.length * LINE_HEIGHT;
  };
  let bottom = write([counterexample?.law ?? instance.name ?? ''], MARGIN, MARGIN, width - 2 * MARGIN, true);
  bottom = write(
    [counterexample?.explanation ?? '', ...(views.length === 0 ? summaryLines(exhibit) : [])],
    MARGIN,
    bottom,
    width - 2 * MARGIN,
  );

  const panels: Figure['panels'][number][] = [];
  for (let first = 0; first < pictures.length; first += columns) {
    const row = pictures.slice(first, first + columns);
    const leftOf = (index: number) => MARGIN + index * (column + 2 * MARGIN);
    const titleOf = ({ view }: Picture) =>
      `${view.label}${at && view.content.kind === 'moats' ? `, at time ${at}` : ''}`;
    const top = Math.max(
      ...row.map((picture, index) => write([titleOf(picture)], leftOf(index), bottom + MARGIN, column, true)),
    );
    for (const [index, picture] of row.entries()) {
      const [{ view, bounds }, frame] = [picture, frameAt(picture.view, time)];
      panels.push({
        picture,
        frame,
        shift: [leftOf(index) + (column - bounds.width) / 2 - bounds.left, top - bounds.top],
      });
      bottom = Math.max(bottom, write(captionOf(view, at), leftOf(index), top + bounds.height, column));
    }
  }
  return { width, height: bottom + MARGIN, lines, panels };
}
