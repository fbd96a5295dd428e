import type { Instance } from '../core/instance/instance.ts';
import { at, InputError } from '../core/support/errors.ts';
import { isEdgeList, readEdgeList } from './attributed/edge-list.ts';
import { isGml, readGml } from './attributed/gml.ts';
import { readGraphml } from './attributed/graphml.ts';
import { isGraphologyJson, readGraphologyJson } from './attributed/graphology-json.ts';
import { isNodeLink, readNodeLink } from './attributed/node-link.ts';
import { textOf, unfenced } from './bytes.ts';
import { KNOWN_KEYS, readJsonInstance } from './json-instance.ts';
import { isRecord, parsePythonJson } from './json.ts';
import { textWithinLimits } from './limits.ts';
import { readGroups } from './numbered/groups.ts';
import { Lines } from './numbered/lines.ts';
import { readOrLibrary } from './numbered/or-library.ts';
import { readNotes } from './numbered/stp-notes.ts';
import { readStp } from './numbered/stp.ts';
import {
  answerForUnused,
  type FormatOptions,
  instanceFrom,
  pairsOfGroup,
  type PlacedPair,
  type Reading,
  readingWith,
  type Source,
} from './source.ts';
import { readEdgeTable } from './tables/edge-table.ts';
import { type NamedText, readPairsFile } from './tables/pairs-file.ts';
import { vertexMeant } from './tables/table-rows.ts';
import { changesProblem, type Warn, warnOfLookAlikes, warnOfUnread } from './warnings.ts';

export interface ParseOptions extends FormatOptions {
  /** Either of these two takes the place of any pairs in the file. */
  readonly pairsFile?: NamedText;
  readonly terminals?: readonly string[];
}

export interface InstanceFile {
  readonly instance: Instance;
  /** The JSON around the instance, if the file is a counterexample or a certificate. */
  readonly wrapper?: Record<string, unknown>;
}

/** Reads an instance in any format, which is told by the content. `bytesOf` gives the UTF-8 of a string. */
export function readInstanceBytes(utf8: Uint8Array, options: ParseOptions = {}): InstanceFile {
  const reading = readingWith(options);
  const { warn } = reading;
  const { source, wrapper } = readSource(unfenced(utf8), reading);
  answerForUnused(reading);
  if (source.names && !wrapper) warnOfLookAlikes(source.names, warn);
  const given = pairsGiven(source, options, warn);
  const pairs = given ?? source.pairs;
  if (!pairs)
    throw new InputError('the file holds no pairs; give them with --pairs-file FILE or --terminals a,b,c');
  return { instance: instanceFrom(source, pairs), wrapper: given ? undefined : wrapper };
}

function pairsGiven(
  source: Source,
  { pairsFile, terminals }: ParseOptions,
  warn: Warn,
): PlacedPair[] | undefined {
  if (pairsFile !== undefined && terminals)
    throw new InputError('give either --pairs-file or --terminals, not both');
  if (!terminals) return pairsFile === undefined ? undefined : readPairsFile(pairsFile, source, warn);
  const names = terminalsMeant(terminals, source);
  if (new Set(names).size < 2)
    throw new InputError('--terminals needs two or more vertices, with commas between them');
  return pairsOfGroup(names.map((name) => ({ name, place: '--terminals' })));
}

const MOST_PARTS_OF_A_NAME = 12;

/** A name such as "(0, 1)" arrives split at its commas. A part that is no vertex is joined to the next ones, if that gives one. */
function terminalsMeant(parts: readonly string[], source: Source): string[] {
  const nameAt = (first: number) => {
    for (let count = 1; count <= MOST_PARTS_OF_A_NAME && first + count <= parts.length; count++) {
      const spellings = [', ', ','].map((comma) =>
        vertexMeant(parts.slice(first, first + count).join(comma), source),
      );
      const name = spellings.find((spelling) => source.hasVertex(spelling));
      if (name !== undefined) return { name, count };
    }
    return { name: parts[first], count: 1 };
  };
  const names: string[] = [];
  for (let first = 0; first < parts.length;) {
    const { name, count } = nameAt(first);
    names.push(name);
    first += count;
  }
  return names;
}

/** Formats that are not read, and whose lines could otherwise pass for a table. */
const OTHER_FORMATS: readonly (readonly [string, RegExp])[] = [
  ['Pajek', /^\*(vertices|network)\s/i],
  ['Matrix Market', /^%%?MatrixMarket/i],
  ['Graphviz DOT', /^(\/\*[^]*?\*\/\s*)?(strict\s+)?(di)?graph\b[^\n,;{]*(\n\s*)?\{/i],
  ['DIMACS', /^(c([ \t].*)?[\r\n]\s*)*p +[a-z]{2,} +\d+ +\d+\s/],
  ['GDF', /^nodedef>/i],
];

function readSource(utf8: Uint8Array, options: Reading): Omit<InstanceFile, 'instance'> & { source: Source } {
  const lines = new Lines(utf8);
  // Comments may stand above any format. If that is JSON, its parser says what is wrong with them.
  const start = textOf(utf8, 0, 65_536).replace(/^(\s*(#|\/\/).*)*\s*/, '');
  // A table may start with a title or a name in brackets.
  if (/^(\{\s*(["'}]|\w+\s*:|\/[/*]|$)|\{[^,;\t\n]*$|\[\s*([[{\]]|$))/.test(start))
    return readJson(parsePythonJson(textWithinLimits(utf8, 'json')), options);
  if (/^<(\?xml|!|[\w:]*graphml|\w[^,;\t\n]*>\s*<)/i.test(start))
    return { source: readGraphml(textWithinLimits(utf8, 'markup'), options) };
  if (isGml(start)) return { source: readGml(textWithinLimits(utf8, 'markup'), options) };
  if (isEdgeList(start)) return { source: readEdgeList(textWithinLimits(utf8, 'edges'), options) };
  const [other] = OTHER_FORMATS.find(([, opening]) => opening.test(start)) ?? [];
  if (other)
    throw new InputError(`this is a ${other} file, which is not read; save the graph as GraphML, GML or CSV`);

  if (!lines.next()) throw new InputError('the file is empty');
  // "c" starts a comment in DIMACS-style files. It is also a vertex, but a table is read afresh.
  while (lines.keyword === 'c' && lines.next());
  const { keyword, length } = lines;
  const isCount = length === 2 && /^\d+$/.test(lines.word(1));
  if (
    keyword.startsWith('33d3294') ||
    (isCount && keyword === 'nodes') ||
    /^[ \t\u00a0]*section[ \t\u00a0]+(graph|comments?|terminals)[ \t\u00a0]*$/im.test(start)
  )
    return { source: readStp(lines, readNotes(utf8), options) };
  const atLine = (read: (lines: Lines) => Source, remark = '') =>
    at(
      () => lines.place + remark,
      () => read(lines),
    );
  if (isCount && keyword === 'n') return { source: atLine(readGroups) };
  // Two lines of two numbers each are edges with no cost, as igraph writes them.
  if (isCount && /^\d+$/.test(keyword) && !/^(\d+[ \t]+\d+[ \t]*(\r\n?|\n|$)){2}/.test(start))
    return { source: atLine(readOrLibrary, ', read as OR-Library') };
  return { source: readEdgeTable(textWithinLimits(utf8, 'edges'), options) };
}

function readJson(value: unknown, reading: Reading): ReturnType<typeof readSource> {
  if (!isRecord(value)) return { source: readJsonInstance(value) };
  const { instance } = value;
  if (isRecord(instance)) {
    warnOfUnread('key', Object.keys(value).filter(changesProblem), reading.warn);
    return { source: at('instance', () => readOwnJson(instance, reading)), wrapper: value };
  }
  if (isGraphologyJson(value)) return { source: readGraphologyJson(value, reading) };
  if (isNodeLink(value)) return { source: readNodeLink(value, reading) };
  return { source: readOwnJson(value, reading) };
}

function readOwnJson(json: Record<string, unknown>, reading: Reading): Source {
  const source = readJsonInstance(json, reading);
  const unread = Object.keys(json).filter((key) => !KNOWN_KEYS.test(key));
  warnOfUnread('key', unread, reading.warn);
  return source;
}
