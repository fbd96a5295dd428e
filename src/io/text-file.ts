import { isUtf8 } from 'node:buffer';
import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { codeOf, InputError } from '../core/support/errors.ts';
import { quoted } from '../core/support/text.ts';
import { textOf, unfenced } from '../formats/bytes.ts';
import { parseJson } from '../formats/json.ts';
import { withinLimit } from '../formats/limits.ts';
import type { Warn } from '../formats/warnings.ts';
import { describeFileError } from './files.ts';

export function nameOfFile(path: string): string {
  return path === '-' ? 'standard input' : path;
}

/** For a file that a user wrote, in a command that takes `--encoding`. */
interface Decoding {
  readonly encoding?: string;
  readonly warn: Warn;
}

/** A file's text as UTF-8 with no byte order mark. `-` is standard input. */
export function readUtf8(path: string, decoding?: Decoding): Buffer {
  let descriptor = 0;
  try {
    if (path !== '-') descriptor = openSync(path, 'r');
    const stats = fstatSync(descriptor);
    withinLimit(stats.size, 'bytes');
    return toUtf8(stats.isFile() ? readFileSync(descriptor) : readStream(descriptor), decoding);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`cannot be read: ${describeFileError(error)}`);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

/** A file that moatcheck wrote. */
export function readJsonFile(path: string): unknown {
  return parseJson(textOf(unfenced(readUtf8(path))));
}

function readStream(descriptor: number): Buffer {
  const chunks: Buffer[] = [];
  const chunk = Buffer.allocUnsafe(1 << 16);
  for (let total = 0; ;) {
    try {
      const length = readSync(descriptor, chunk);
      if (length === 0) return Buffer.concat(chunks);
      total = withinLimit(total + length, 'bytes');
      chunks.push(Buffer.from(chunk.subarray(0, length)));
    } catch (error) {
      // A non-blocking pipe has nothing yet.
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

const MARKS = { efbbbf: 'utf-8', fffe: 'utf-16le', feff: 'utf-16be' };
/** A declaration that can be read as ASCII is not in UTF-16, whatever it says. */
const XML_ENCODING = /^\s*<\?xml[^>]*\sencoding\s*=\s*["'](?!utf-16)([^"']+)/i;

/** The encoding is never guessed. It is that of a byte order mark, or the one that is named or declared, or UTF-8. */
export function toUtf8(bytes: Buffer, decoding?: Decoding): Buffer {
  const start = bytes.toString('hex', 0, 4);
  if (start.startsWith('1f8b') || start === '504b0304')
    throw new InputError('the file is compressed or a workbook; unpack it, or save it as CSV');
  const [, marked] = Object.entries(MARKS).find(([mark]) => start.startsWith(mark)) ?? [];
  const named = decoding?.encoding === undefined ? undefined : encodingNamed(decoding.encoding);
  const encoding =
    marked ?? named ?? encodingNamed(XML_ENCODING.exec(bytes.toString('latin1', 0, 500))?.[1] ?? 'utf-8');
  if (named && named !== encoding)
    decoding?.warn(`--encoding changes nothing: the byte order mark says that this file is in ${encoding}`);
  const isReady = encoding === 'utf-8' && isUtf8(bytes);
  const utf8 = isReady ? bytes.subarray(marked ? 3 : 0) : Buffer.from(decoded(bytes, encoding, decoding));
  if (utf8.includes(0))
    throw new InputError('the file is not text, or is UTF-16 with no byte order mark; save it as UTF-8');
  if (decoding && !encoding.startsWith('utf')) warnOfUtf8(bytes, encoding, decoding.warn);
  return utf8;
}

function encodingNamed(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new InputError(
      `there is no encoding ${quoted(label)}; --encoding takes a label such as windows-1252`,
    );
  }
}

const lastLineOf = (text: string) => text.split(/\r\n?|\n/).length;

function decoded(bytes: Buffer, encoding: string, decoding: Decoding | undefined): string {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    // Unless it is told to stream, Node 20 decodes windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    const [before] = new TextDecoder(encoding).decode(bytes).split('\ufffd', 1);
    const cure = decoding
      ? ', or name its encoding with --encoding, such as --encoding windows-1252 for a file from Excel'
      : '';
    throw new InputError(
      `line ${lastLineOf(before)}: this is not valid ${encoding.toUpperCase()}; save the file as UTF-8${cure}`,
    );
  }
}

/** Most old encodings take any bytes, so a file that was joined from two would give one name two spellings. */
function warnOfUtf8(bytes: Buffer, encoding: string, warn: Warn): void {
  const text = bytes.toString('latin1');
  for (const { 0: word, index } of text.matchAll(/[\x80-\xff][A-Za-z\x80-\xff]*/g))
    if (isUtf8(bytes.subarray(index, index + word.length)))
      return warn(
        `line ${lastLineOf(text.slice(0, index))} is read as ${encoding}, but looks like UTF-8; if the file mixes the two, one name may be read as two vertices`,
      );
}
