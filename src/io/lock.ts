import {
  existsSync,
  mkdirSync,
  readdirSync,
  rmdirSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { codeOf } from '../core/support/errors.ts';
import { writing } from './files.ts';

const RENEW_MILLISECONDS = 5000;
/** Only its age can tell whether a lock from another machine is still held. */
const STALE_MILLISECONDS = 60_000;

/**
 * Takes a file for this process, and gives the function that lets it go, or else the other process's lock file.
 * Each process writes a lock of its own before it looks for others, so two can never both win. The lock of one that
 * was killed is passed over at once.
 */
export function lockFile(path: string): (() => void) | string {
  const folder = dirname(path);
  const prefix = `.${basename(path)}.lock-`;
  const host = encodeURIComponent(hostname());
  const own = join(folder, `${prefix}${process.pid}@${host}`);
  const isNewFolder = !existsSync(folder);
  writing(path, () => {
    mkdirSync(folder, { recursive: true });
    writeFileSync(own, '');
  });
  const renew = () => quietly(() => utimesSync(own, new Date(), new Date()));
  const timer = setInterval(renew, RENEW_MILLISECONDS).unref();
  const release = () => {
    clearInterval(timer);
    quietly(() => rmSync(own));
    if (isNewFolder) quietly(() => rmdirSync(folder));
  };
  for (const name of readdirSync(folder)) {
    const other = join(folder, name);
    if (!name.startsWith(prefix) || other === own) continue;
    const [pid, itsHost] = name.slice(prefix.length).split('@');
    if (itsHost === host ? isRunning(Number(pid)) : isFresh(other)) {
      release();
      return other;
    }
    quietly(() => rmSync(other));
  }
  return release;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

function isFresh(file: string): boolean {
  return Date.now() - (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0) < STALE_MILLISECONDS;
}

function quietly(work: () => void): void {
  try {
    work();
  } catch {
    // A lock that is left behind goes stale, and a folder that is in use stays.
  }
}
