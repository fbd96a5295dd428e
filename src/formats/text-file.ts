import { isUtf8 } from 'node:buffer';
import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { codeOf, InputError } from '../support/errors.ts';
import { describeFileError } from '../support/files.ts';
import { withinLimit } from './limits.ts';

export function nameOfFile(path: string): string {
  return path === '-' ? 'standard input' : path;
}

/** A file's text as UTF-8 with no byte order mark. `-` is standard input. */
export function readUtf8(path: string): Buffer {
  let descriptor = 0;
  try {
    if (path !== '-') descriptor = openSync(path, 'r');
    const stats = fstatSync(descriptor);
    withinLimit(stats.size, 'bytes');
    return unfenced(toUtf8(stats.isFile() ? readFileSync(descriptor) : readStream(descriptor)));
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
      withinLimit((total += length), 'bytes');
      chunks.push(Buffer.from(chunk.subarray(0, length)));
    } catch (error) {
      // A non-blocking pipe has nothing yet.
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

export function toUtf8(bytes: Buffer): Buffer {
  const start = bytes.toString('hex', 0, 4);
  if (start.startsWith('1f8b') || start === '504b0304')
    throw new InputError('the file is compressed or a workbook; unpack it, or save it as CSV');
  const wide = /^(fffe|(?!00)..00)/.test(start) ? 'utf-16le' : /^(feff|00(?!00))/.test(start) && 'utf-16be';
  if (wide) {
    try {
      return Buffer.from(new TextDecoder(wide, { fatal: true }).decode(bytes));
    } catch {
      throw new InputError('the file starts as UTF-16, but is damaged or not text');
    }
  }
  if (bytes.includes(0)) throw new InputError('the file is not text: it holds a zero byte');
  const body = start.startsWith('efbbbf') ? bytes.subarray(3) : bytes;
  // Any single-byte code page keeps different names different, and numbers as they are.
  return isUtf8(body) ? body : Buffer.from(body.toString('latin1'));
}
