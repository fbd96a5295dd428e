import type { Curve, Point } from './geometry.ts';

/** The players have Okabe and Ito's colours, which stay apart under colour blindness. Black text is legible on each. */
export const COLOURS: Readonly<Record<string, string>> = {
  paper: 'FFFFFF',
  ink: '1A1D21',
  faint: '7B828B',
  badge: '000000',
  growing: '7CC4F2',
  dead: 'D3D7DC',
  budget: 'F59F7D',
  failing: 'FBDDD9',
  player0: 'E69F00',
  player1: '56B4E9',
  player2: '3CC39E',
  player3: 'F0E442',
  player4: 'E3A0C6',
  player5: 'F08A5D',
  player6: 'B9B0F0',
  player7: 'BBBBBB',
};

export const colourOf = (player: number) => `player${player % 8}`;

export const VERTEX_RADIUS = 12;
export const LINE_HEIGHT = 18;
export const MARGIN = 14;

/** An upper estimate for a 13 px monospaced font. */
export const widthOf = (text: string) =>
  8 * text.length + 6 * (text.match(/[^\u0020-\u2dff]/g)?.length ?? 0) + 8;

export interface TextMark {
  /** Its middle, or with `flush` the middle of its left side. */
  readonly at: Point;
  readonly text: string;
  readonly flush?: boolean;
  readonly bold?: boolean;
  readonly fill?: string;
}

/** All that SVG and TikZ need to know. Colours go by name. */
export type Mark =
  | { readonly curve: Curve; readonly stroke: string; readonly width: number }
  | { readonly at: Point; readonly radius: number; readonly fill: string; readonly stroke?: string }
  | TextMark;

export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly marks: readonly Mark[];
}
