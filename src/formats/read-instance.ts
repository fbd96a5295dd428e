import type { Instance } from '../instance/instance.ts';
import { at, InputError } from '../support/errors.ts';
import { readEdgeTable } from './edge-table.ts';
import { readGraphml } from './graphml.ts';
import { isGraphologyJson, readGraphologyJson } from './graphology.ts';
import { readGroups } from './groups.ts';
import { readJsonInstance } from './json-instance.ts';
import { isRecord, parseJson } from './json.ts';
import { Lines } from './lines.ts';
import { readOrLibrary } from './or-library.ts';
import { readPairsFile } from './pairs-file.ts';
import { type FormatOptions, instanceFrom, pairsOfGroup, type PlacedPair, type Source } from './source.ts';
import { readStp } from './stp.ts';
import { vertexMeant } from './table-rows.ts';
import { nameOfFile, readUtf8 } from './text-file.ts';

export interface ReadOptions extends FormatOptions {
  /** Either of these two takes the place of any pairs in the file. */
  readonly pairsFile?: string;
  readonly terminals?: readonly string[];
}

export interface InstanceFile {
  readonly instance: Instance;
  /** The JSON around the instance, if the file is a counterexample or a certificate. */
  readonly wrapper?: Record<string, unknown>;
}

/** Reads an instance in any format, which is told by the content and never by the name. */
export function readInstanceFile(path: string, options: ReadOptions = {}): InstanceFile {
  return at(nameOfFile(path), () => readInstanceBytes(readUtf8(path), options));
}

export function readInstanceBytes(utf8: Buffer, options: ReadOptions = {}): InstanceFile {
  const { source, wrapper } = readSource(utf8, options);
  const given = pairsGiven(source, options);
  const pairs = given ?? source.pairs;
  if (!pairs)
    throw new InputError('the file holds no pairs; give them with --pairs-file FILE or --terminals a,b,c');
  return { instance: instanceFrom(source, pairs), wrapper: given ? undefined : wrapper };
}

function pairsGiven(source: Source, { pairsFile, terminals }: ReadOptions): PlacedPair[] | undefined {
  if (pairsFile !== undefined && terminals)
    throw new InputError('give either --pairs-file or --terminals, not both');
  if (terminals && new Set(terminals).size < 2)
    throw new InputError('--terminals needs two or more vertices, with commas between them');
  if (terminals)
    return pairsOfGroup(terminals.map((name) => ({ name: vertexMeant(name, source), place: '--terminals' })));
  return pairsFile === undefined ? undefined : readPairsFile(pairsFile, source);
}

function readSource(
  utf8: Buffer,
  options: FormatOptions,
): Omit<InstanceFile, 'instance'> & { source: Source } {
  const lines = new Lines(utf8);
  // Comments may stand above any format. If that is JSON, its parser says what is wrong with them.
  const start = utf8.toString('utf8', 0, 65_536).replace(/^(\s*(#|\/\/).*)*\s*/, '');
  // A table may start with a title or a name in brackets.
  if (/^(\{\s*(["'}]|\w+\s*:|\/[/*]|$)|\{[^,;\t\n]*$|\[\s*([[{\]]|$))/.test(start))
    return readJson(parseJson(utf8.toString()), options);
  if (/^<(\?xml|!|[\w:]*graphml|\w+[^,;\t\n]*>\s*<)/i.test(start))
    return { source: readGraphml(utf8.toString(), options) };

  if (!lines.next()) throw new InputError('the file is empty');
  // "c" starts a comment in DIMACS-style files. It is also a vertex, but a table is read afresh.
  while (lines.keyword === 'c' && lines.next());
  const { keyword, length } = lines;
  if (keyword.startsWith('33d3294') || /^\s*section\s+(graph|comments?|terminals)\s*$/im.test(start))
    return { source: readStp(lines) };
  if (length === 2 && keyword === 'n' && /^\d+$/.test(lines.word(1))) return { source: readGroups(lines) };
  if (length === 2 && /^\d+ \d+$/.test(`${keyword} ${lines.word(1)}`))
    return { source: readOrLibrary(lines) };
  return { source: readEdgeTable(utf8.toString(), options) };
}

function readJson(value: unknown, options: FormatOptions): ReturnType<typeof readSource> {
  if (!isRecord(value)) return { source: readJsonInstance(value) };
  if (isRecord(value.instance))
    return { source: at('instance', () => readJsonInstance(value.instance)), wrapper: value };
  return { source: isGraphologyJson(value) ? readGraphologyJson(value, options) : readJsonInstance(value) };
}
