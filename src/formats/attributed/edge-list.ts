import { at, InputError } from '../../core/support/errors.ts';
import { quoted } from '../../core/support/text.ts';
import type { Reading, Source } from '../source.ts';
import { type AttributedEdge, attributedSource } from './attributes.ts';
import { pythonLiteral } from './python-literal.ts';

export function isEdgeList(start: string): boolean {
  return /^[^{\r\n]+[ \t,;|]\{ *(\}|(['"])[^'"\r\n]+\2 *:)/.test(start);
}

/** NetworkX's `write_edgelist`: two vertices and a Python dict on each line. */
export function readEdgeList(text: string, reading: Reading): Source {
  const edges = text.split(/\r\n?|\n/).flatMap((whole, index) => {
    const line = whole.trim();
    const place = `line ${index + 1}`;
    if (/^#[^\s#].*\}$/.test(line)) reading.warn(`${place}: ${quoted(line)} is taken as a comment`);
    return line === '' || line.startsWith('#') ? [] : at(place, () => edgeIn(line, place));
  });
  return attributedSource({ edges }, reading);
}

function edgeIn(line: string, place: string): AttributedEdge {
  const [, beforeDict = '', dict] = /^([^{]+[\s,;|])\{(.*)\}(\s*#.*)?$/s.exec(line) ?? [];
  if (dict === undefined) throw new InputError(`expected "u v {'weight': cost}", found ${quoted(line)}`);
  const trimmed = beforeDict.trimEnd();
  const frontLength = trimmed.length - Number(/[,;|]$/.test(trimmed));
  const front = trimmed.slice(0, frontLength).trimEnd();
  const delimiter = beforeDict[frontLength];
  // A node may be a tuple, which has spaces of its own.
  const ends = front.startsWith('(')
    ? splitOutside(front, delimiter)
    : front.split(delimiter === ' ' ? /\s+/ : delimiter);
  if (ends.length !== 2)
    throw new InputError(
      `${quoted(front)} is not two vertices; if names have spaces, write the file with another delimiter`,
    );
  const entries = splitOutside(dict, ',').map((entry): [string, string] => {
    const [key, value = ''] = splitOutside(entry, ':');
    return [pythonLiteral(key ?? ''), pythonLiteral(value)];
  });
  return { u: ends[0].trim(), v: ends[1].trim(), attributes: new Map(entries), place };
}

/** Splits Python's text at a mark that is in no string and no bracket. */
function splitOutside(text: string, mark: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const [token] of text.matchAll(/'(?:[^'\\]|\\.)*'?|"(?:[^"\\]|\\.)*"?|\w+|./g)) {
    if (token.length === 1) depth += Number('([{'.includes(token)) - Number(')]}'.includes(token));
    if (token === mark && depth === 0) parts.push('');
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}
