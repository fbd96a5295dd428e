import type { Rational } from '../../core/exact/rational.ts';
import { clipped, printable } from '../../core/support/text.ts';
import { type Explanation, graphsOf, type Panel } from '../explanation.ts';
import { clockOf, type Frame, frameAt } from '../frame.ts';
import { splitAtNames } from '../names.ts';
import { captionOf } from '../text/caption.ts';
import { nameOfLaw, summaryLines } from '../text/explanation.ts';
import { titleAt } from '../text/moment.ts';
import type { Drawing } from './marks.ts';
import { type Picture, picturesOf } from './picture.ts';
import { drawingOf, sheetOf } from './sheet.ts';

/** An explanation at one moment. */
export interface Figure {
  readonly heading: readonly string[];
  readonly parts: readonly {
    readonly panel: Panel;
    readonly picture: Picture;
    readonly frame: Frame;
    readonly title: string;
    readonly caption: readonly string[];
  }[];
}

const LEFT_TO_RIGHT_MARK = '\u200e';

/** A text as a drawing may hold it. */
export const lineFor = (explanation: Explanation, text: string) =>
  splitAtNames(printable(clipped(text, 1500)), graphsOf(explanation)).join(LEFT_TO_RIGHT_MARK);

function headingOf(explanation: Explanation): string[] {
  const { counterexample, instance, panels } = explanation;
  return [
    counterexample ? nameOfLaw(counterexample) : (instance.name ?? ''),
    counterexample?.explanation ?? '',
    ...(panels.length === 0 ? summaryLines(explanation) : []),
  ].map((text) => lineFor(explanation, text));
}

export async function figureOf(explanation: Explanation, at?: Rational): Promise<Figure> {
  const { panels } = explanation;
  const pictures = await picturesOf(panels);
  const time = at ?? clockOf(panels).at(-1)!;
  const parts = panels.map((panel, index) => ({
    panel,
    picture: pictures[index],
    frame: frameAt(panel, time),
    title: lineFor(
      explanation,
      at && panel.content.kind === 'moats' ? titleAt(panel.label, String(at)) : panel.label,
    ),
    caption: captionOf(panel, at).map((text) => lineFor(explanation, text)),
  }));
  return { heading: headingOf(explanation), parts };
}

export function sheetFor({ heading, parts }: Figure, onPaper = false): Drawing {
  return sheetOf(
    heading,
    parts.map((part) => ({ ...part, drawing: drawingOf(part.picture, part.frame) })),
    onPaper,
  );
}
