import { randomUUID } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { codeOf, InputError, messageOf } from './errors.ts';

/** "no such file or directory", without the call and the path that Node adds. */
export function describeFileError(error: unknown): string {
  const known =
    error instanceof Error && 'errno' in error ? getSystemErrorMap().get(Number(error.errno)) : undefined;
  return codeOf(error) === 'EISDIR' ? 'it is a folder' : (known?.[1] ?? messageOf(error));
}

/** Writes a file whole or not at all, and replaces any that is there. */
export function replaceFile(path: string, content: string): void {
  writing(path, () => {
    // A device or a pipe, such as /dev/stdout, must be written to and not renamed over.
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) writeFileSync(path, content);
    else viaTemporary(path, content, (temporary) => renameSync(temporary, path));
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

function writing<T>(path: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    throw new InputError(`${path}: cannot be written: ${describeFileError(error)}`);
  }
}

function viaTemporary<T>(path: string, content: string, publish: (temporary: string) => T): T {
  mkdirSync(dirname(path), { recursive: true });
  const temporary = join(dirname(path), `.${randomUUID()}.tmp`);
  try {
    writeFileSync(temporary, content, { flush: true });
    return publish(temporary);
  } finally {
    rmSync(temporary, { force: true });
  }
}
