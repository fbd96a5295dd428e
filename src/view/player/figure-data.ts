import { isNumeral } from '../../core/exact/numerals.ts';
import { Rational } from '../../core/exact/rational.ts';
import { type Figure, lineFor } from '../drawing/figure.ts';
import type { Explanation, Panel } from '../explanation.ts';
import { clockOf, frameAt, paidBy } from '../frame.ts';
import { captionOf, forestLine } from '../text/caption.ts';
import type { FigureData, PanelData } from './moments.ts';

export function sharesOf({ content }: Panel): readonly string[] {
  if (content.kind === 'moats') return content.shares.map(String);
  return content.kind === 'answer' ? (content.shares ?? []) : [];
}

/** The share that fills a bar. A saved one may have been cut short. */
export function largestShareIn(panels: readonly Panel[]): string {
  const shares = panels.flatMap(sharesOf).filter(isNumeral);
  return String(shares.reduce((most, share) => most.max(Rational.parse(share)), Rational.ZERO));
}

export function panelData(explanation: Explanation, panel: Panel): Omit<PanelData, 'picture'> {
  const { label, players, content } = panel;
  const line = (text: string) => lineFor(explanation, text);
  const words = { title: line(label), caption: captionOf(panel).map(line), players };
  if (content.kind !== 'moats') return { ...words, frames: [frameAt(panel, Rational.ZERO)] };
  const clock = clockOf(explanation.panels);
  return {
    ...words,
    frames: clock.map((time) => frameAt(panel, time)),
    paid: clock.map((time) => paidBy(panel, time)).map((paid) => [...paid, Rational.sum(paid)].map(String)),
    forests: content.hasForest ? clock.map((time) => line(forestLine(panel, time))) : undefined,
  };
}

/** All that a page needs to play a figure. */
export function figureData(explanation: Explanation, { heading, parts }: Figure, name: string): FigureData {
  return {
    name,
    heading,
    clock: clockOf(explanation.panels).map(String),
    largest: largestShareIn(explanation.panels),
    parts: parts.map(({ panel, picture }) => ({ ...panelData(explanation, panel), picture })),
  };
}
