import { isUtf8 } from 'node:buffer';
import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { createRequire } from 'node:module';
import { codeOf, InputError } from '../core/support/errors.ts';
import { withinLimit } from '../formats/limits.ts';
import type { Warn } from '../formats/warnings.ts';
import { describeFileError } from './files.ts';

export function nameOfFile(path: string): string {
  return path === '-' ? 'standard input' : path;
}

/** A file's text as UTF-8 with no byte order mark. `-` is standard input. */
export function readUtf8(path: string, warn?: Warn): Buffer {
  let descriptor = 0;
  try {
    if (path !== '-') descriptor = openSync(path, 'r');
    const stats = fstatSync(descriptor);
    withinLimit(stats.size, 'bytes');
    return unfenced(toUtf8(stats.isFile() ? readFileSync(descriptor) : readStream(descriptor), warn));
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`cannot be read: ${describeFileError(error)}`);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

/** Pasted text often comes in a Markdown fence. Its lines are blanked, so that line numbers stay. */
function unfenced(utf8: Buffer): Buffer {
  if (!/^\s*```/.test(utf8.toString('utf8', 0, 100))) return utf8;
  return Buffer.from(
    utf8
      .toString()
      .replace(/```.*/, '')
      .replace(/```\s*$/, ''),
  );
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

export function toUtf8(bytes: Buffer, warn?: Warn): Buffer {
  const start = bytes.toString('hex', 0, 4);
  if (start.startsWith('1f8b') || start === '504b0304')
    throw new InputError('the file is compressed or a workbook; unpack it, or save it as CSV');
  const utf8 = isUtf8(bytes) ? bytes.subarray(start.startsWith('efbbbf') ? 3 : 0) : recoded(bytes, warn);
  if (utf8.includes(0))
    throw new InputError('the file is not text, or is UTF-16 with no byte order mark; save it as UTF-8');
  return utf8;
}

/** Detection takes seconds a megabyte, so it sees only so many bytes on each side of the first that is not ASCII. */
const SAMPLE = 8192;

function recoded(bytes: Buffer, warn?: Warn): Buffer {
  // Loaded here, so that no file in UTF-8 waits for them.
  const require = createRequire(import.meta.url);
  const chardet: typeof import('chardet') = require('chardet');
  const iconv: typeof import('iconv-lite') = require('iconv-lite');
  const first = bytes.findIndex((byte) => byte > 127);
  const encoding = chardet.detect(bytes.subarray(Math.max(0, first - SAMPLE), first + SAMPLE)) ?? '';
  const text = iconv.encodingExists(encoding) ? iconv.decode(bytes, encoding) : undefined;
  // Bytes with no meaning all become this one character, which would make two names one.
  if (text === undefined || text.includes('\ufffd'))
    throw new InputError('the file is damaged, or its encoding cannot be told; save it as UTF-8');
  if (!encoding.startsWith('UTF'))
    warn?.(`took the encoding to be ${encoding}; if names come out wrong, save the file as UTF-8`);
  return Buffer.from(text);
}
