import { isNumeral, Rational } from '../../core/exact/rational.ts';
import { type Figure, lineFor } from '../drawing/figure.ts';
import type { Explanation, Panel } from '../explanation.ts';
import { clockOf, frameAt, paidBy } from '../frame.ts';
import { forestLine } from '../text/caption.ts';
import type { FigureData, PanelData } from './moments.ts';

export function sharesOf({ content }: Panel): readonly string[] {
  if (content.kind === 'moats') return content.shares.map(String);
  return content.kind === 'answer' ? (content.shares ?? []) : [];
}

/** All that a page needs to play a figure. */
export function figureData(
  explanation: Explanation,
  { heading, parts }: Figure,
  name: string,
): FigureData & { readonly parts: readonly PanelData[] } {
  const clock = clockOf(explanation.panels);
  // A saved share may have been cut short.
  const shares = explanation.panels.flatMap(sharesOf).filter(isNumeral);
  const largest = shares.reduce((most, share) => most.max(Rational.parse(share)), Rational.ZERO);
  const dataOf = ({ panel, picture, frame, title, caption }: Figure['parts'][number]): PanelData => {
    const still = { title, caption, picture, frames: [frame], players: panel.players };
    if (panel.content.kind !== 'moats') return still;
    return {
      ...still,
      frames: clock.map((time) => frameAt(panel, time)),
      paid: clock.map((time) => paidBy(panel, time)).map((paid) => [...paid, Rational.sum(paid)].map(String)),
      forests: panel.content.hasForest
        ? clock.map((time) => lineFor(explanation, forestLine(panel, time)))
        : undefined,
    };
  };
  return { name, heading, clock: clock.map(String), largest: String(largest), parts: parts.map(dataOf) };
}
