import { InputError } from '../../core/support/errors.ts';
import { quoted } from '../../core/support/text.ts';
import type { FormatOptions, Reading } from '../source.ts';

type Mark = NonNullable<FormatOptions['decimal']>;

const SPELLINGS: Record<Mark, RegExp> = {
  point: /^[+-]?([1-9]\d{0,2}([,'’\s]\d{3})+|\d*)(\.\d*)?(e[+-]?\d+)?$/i,
  comma: /^[+-]?([1-9]\d{0,2}([.'’\s]\d{3})+|\d*)(,\d*)?(e[+-]?\d+)?$/i,
};

const SIGNS: Record<Mark, string> = { point: '.', comma: ',' };

export function looksNumeric(text: string): boolean {
  return (
    /\d/.test(text) &&
    (SPELLINGS.point.test(text) || SPELLINGS.comma.test(text) || /^\d+\s*\/\s*\d+$/.test(text))
  );
}

/**
 * Works out a column's decimal mark from its numbers, and gives a function that respells them with a point.
 * "1,234" alone could be either, and so could "1.234" where semicolons hint at a decimal comma.
 */
export function respeller(
  cells: readonly { text: string; line: number }[],
  delimiter: string,
  { decimal: stated, warn }: Reading,
): (text: string) => string {
  const fits = (text: string, mark: Mark) => SPELLINGS[mark].test(text);
  const marked = cells.filter(({ text }) => /[.,]/.test(text) && looksNumeric(text));
  const telling = marked.find(({ text }) => fits(text, 'point') !== fits(text, 'comma'));
  const open = marked.find(({ text }) => text.includes(',') || delimiter === ';');
  if (!stated && !telling && open) {
    throw new InputError(
      `line ${open.line}: the mark in ${quoted(open.text)} could be a decimal or a thousands mark; say which with --decimal point or --decimal comma`,
    );
  }
  const mark = stated ?? (telling && fits(telling.text, 'comma') ? 'comma' : 'point');
  const grouped =
    !stated &&
    telling &&
    marked.find(({ text }) => fits(text, 'point') && fits(text, 'comma') && !text.includes(SIGNS[mark]));
  // One mistyped cell would otherwise multiply the others by 1,000.
  if (grouped)
    warn(
      `line ${grouped.line}: took the mark in ${quoted(grouped.text)} as a thousands mark, since line ${telling.line} has ${quoted(telling.text)}; --decimal says which is meant`,
    );
  return (text) => {
    if (!/[.,'’\s]/.test(text) || !looksNumeric(text) || text.includes('/')) return text;
    if (!fits(text, mark))
      throw new InputError(
        `${quoted(text)} does not go with the decimal ${mark} ${stated ? 'that was asked for' : `of line ${telling?.line ?? 1}`}`,
      );
    return mark === 'point' ? text.replace(/[,'’\s]/g, '') : text.replace(/[.'’\s]/g, '').replace(',', '.');
  };
}
