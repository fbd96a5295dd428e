import {
  chmodSync,
  closeSync,
  fsyncSync,
  openSync,
  existsSync,
  fstatSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readlinkSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { codeOf, InputError, messageOf } from '../core/support/errors.ts';

/** "no such file or directory", without the call and the path that Node adds. */
export function describeFileError(error: unknown): string {
  const known =
    error instanceof Error && 'errno' in error ? getSystemErrorMap().get(Number(error.errno)) : undefined;
  return codeOf(error) === 'EISDIR' ? 'it is a folder' : (known?.[1] ?? messageOf(error));
}

/** The same for every name of one file or folder. Lustre and NTFS number files beyond what a double holds. */
export function identityOf(file: string | number): string | undefined {
  try {
    const { dev, ino } =
      typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
    return ino === 0n ? realpathSync(String(file)) : `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

export function isRegularFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Up to so many bytes, from this place on. */
export function readBytes(path: string, start: number, length: number): Buffer {
  const content = Buffer.alloc(length);
  const descriptor = openSync(path, 'r');
  try {
    return content.subarray(0, readSync(descriptor, content, 0, length, start));
  } finally {
    closeSync(descriptor);
  }
}

/** Text, whole or in pieces. */
type Content = string | Iterable<string | Uint8Array>;

function writeAll(place: string | number, content: Content, flush = false): void {
  const descriptor = typeof place === 'number' ? place : openSync(place, 'w');
  try {
    for (const piece of typeof content === 'string' ? [content] : content) writeFileSync(descriptor, piece);
    if (flush) fsyncSync(descriptor);
  } finally {
    if (descriptor !== place) closeSync(descriptor);
  }
}

const MOST_LINKS = 40;

/** Where a path leads, even if nothing is there yet: a file, or one of our own descriptors, as /dev/stdout is. */
export function destinationOf(path: string): string | number {
  let place = path;
  for (let links = 0; links < MOST_LINKS; links++) {
    const [, descriptor] = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(place) ?? [];
    if (descriptor !== undefined) return Number(descriptor);
    if (!lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) break;
    place = resolve(realpathSync(dirname(place)), readlinkSync(place));
  }
  return place;
}

/** Writes a file whole or not at all, and replaces any that is there. A link, a device or a pipe is written through. */
export function replaceFile(path: string, content: Content): void {
  writing(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    const place = destinationOf(path);
    if (typeof place === 'number' || (existing && !existing.isFile())) return writeAll(place, content);
    viaTemporary(place, content, (temporary) => {
      if (existing) chmodSync(temporary, existing.mode);
      renameSync(temporary, place);
    });
  });
}

/** Writes a file whole or not at all, unless the name is taken. Safe when two processes race. */
export function createFile(path: string, content: string): boolean {
  return writing(path, () =>
    viaTemporary(path, content, (temporary) => {
      try {
        linkSync(temporary, path);
      } catch {
        if (existsSync(path)) return false;
        // The file system has no hard links.
        renameSync(temporary, path);
      }
      return true;
    }),
  );
}

/** Where a certificate grows while this checkpoint counts on it. */
export const draftBeside = (checkpoint: string) => `${checkpoint}.cells`;

/** Refuses a path at which `replaceFile` would fail even now. It leaves nothing behind. */
export function requireWritable(path: string): void {
  writing(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    const place = destinationOf(path);
    if (path === '') throw new Error('the name is empty');
    if (existing?.isDirectory() || path.endsWith('/')) throw new Error('it is a folder');
    if (typeof place === 'number') return;
    // To open and close a pipe would end its reader.
    if (existing && !existing.isFile()) return existing.isCharacterDevice() ? writeNothing(place) : undefined;
    tryWritingIn(dirname(resolve(place)));
  });
}

/** The same for a folder that is to get new files. */
export function requireWritableFolder(path: string): void {
  writing(path, () => {
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory() === false)
      throw new Error('it is not a folder');
    tryWritingIn(resolve(path));
  });
}

function tryWritingIn(folder: string): void {
  if (existsSync(folder)) viaTemporary(join(folder, 'trial'), '\n', () => {});
  else tryWritingIn(dirname(folder));
}

function writeNothing(device: string): void {
  const descriptor = openSync(device, 'w');
  try {
    writeSync(descriptor, '');
  } finally {
    closeSync(descriptor);
  }
}

export function writing<T>(path: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    throw new InputError(`${path}: cannot be written: ${describeFileError(error)}`);
  }
}

function viaTemporary<T>(path: string, content: Content, publish: (temporary: string) => T): T {
  mkdirSync(dirname(path), { recursive: true });
  const temporary = join(dirname(path), `.${crypto.randomUUID()}.tmp`);
  try {
    writeAll(temporary, content, true);
    return publish(temporary);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Why a file could not be written, for a run whose results stand all the same. */
export function problemIn(write: () => void): string | undefined {
  try {
    write();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
