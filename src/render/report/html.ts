import { escapeXml, printable } from '../../support/text.ts';

/** Markup that is known to be safe. */
export class Markup {
  constructor(readonly text: string) {}
}

type LawProgress = Markup | string | number | false | undefined | readonly LawProgress[];

function render(part: LawProgress): string {
  if (part instanceof Markup) return part.text;
  if (typeof part === 'object') return part.map(render).join('');
  return part === false || part === undefined ? '' : escapeXml(printable(String(part)));
}

/** A template in which every value is text unless it is `Markup`, so that no name or message can become a tag. */
export function markup(strings: TemplateStringsArray, ...parts: readonly LawProgress[]): Markup {
  return new Markup(strings.reduce((whole, next, index) => whole + render(parts[index - 1]) + next));
}
