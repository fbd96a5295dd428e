import type { Rational } from '../../core/exact/rational.ts';
import { at, InputError } from '../../core/support/errors.ts';
import { printable, quoted } from '../../core/support/text.ts';
import { holdsText, textOf } from '../bytes.ts';
import { costFrom } from '../cost.ts';
import { parseJson } from '../json.ts';

// What STP has no place for is written in comment lines, which other tools pass over.

const MARK = '# moatcheck ';

export interface Notes {
  name?: string;
  /** By the vertex's number. */
  readonly vertexNames: Map<string, string>;
  /** By the edge's position, from 0. */
  readonly exactCosts: Map<number, Rational>;
}

export function noteLine(subject: 'name' | `${'vertex' | 'edge'} ${number}`, text: string): string {
  return `${MARK}${subject} ${stpText(text)}`;
}

export function stpText(text: string): string {
  return printable(JSON.stringify(text)).replaceAll('\u00a0', '\\u00a0');
}

export function readNotes(utf8: Uint8Array): Notes {
  const notes: Notes = { vertexNames: new Map(), exactCosts: new Map() };
  if (!holdsText(utf8, MARK)) return notes;
  const lines = textOf(utf8).matchAll(/^[ \t]*# moatcheck (?:name|(vertex|edge) (\d+)) (.*)/gm);
  for (const [line, kind, number, json] of lines) {
    at(`the comment ${quoted(line)}`, () => {
      const text = parseJson(json);
      if (typeof text !== 'string') throw new InputError('it must end in quoted text');
      if (kind === 'vertex') notes.vertexNames.set(number, text);
      else if (kind === 'edge') notes.exactCosts.set(Number(number) - 1, costFrom(text));
      else notes.name = text;
    });
  }
  return notes;
}
