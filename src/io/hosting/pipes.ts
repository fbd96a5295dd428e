import { spawnSync } from 'node:child_process';
import { closeSync, constants, mkdtempSync, openSync, rmSync } from 'node:fs';
import { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface Pipe {
  /** The descriptor to hand to the child, and then to close. */
  readonly theirs: number;
  readonly ours: Socket;
}

/**
 * True pipes for a child's three standard streams. What Node calls a pipe is a socket, and Linux refuses to open
 * /dev/stdin or /dev/stdout on one. Gives nothing on other systems, or where no pipe can be made.
 */
export function standardPipes(): Pipe[] | undefined {
  if (process.platform !== 'linux') return undefined;
  let folder: string;
  try {
    folder = mkdtempSync(join(tmpdir(), 'moatcheck-'));
  } catch {
    return undefined;
  }
  try {
    const paths = ['stdin', 'stdout', 'stderr'].map((name) => join(folder, name));
    if (spawnSync('mkfifo', paths, { stdio: 'ignore' }).status !== 0) return undefined;
    return paths.map((path, descriptor) => openPipe(path, descriptor === 0));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function openPipe(path: string, weWrite: boolean): Pipe {
  // Opening one end waits for the other, unless the pipe is already open both ways.
  const both = openSync(path, constants.O_RDWR);
  const reading = openSync(path, constants.O_RDONLY);
  const writing = openSync(path, constants.O_WRONLY);
  closeSync(both);
  const [theirs, fd] = weWrite ? [reading, writing] : [writing, reading];
  return { theirs, ours: new Socket({ fd, readable: !weWrite, writable: weWrite }) };
}
