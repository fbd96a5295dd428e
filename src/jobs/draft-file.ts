import { randomUUID } from 'node:crypto';
import { appendFileSync, mkdirSync, rmSync, statSync, truncateSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { InputError } from '../core/support/errors.ts';
import { draftBeside, isRegularFile, readBytes, writing } from '../io/files.ts';
import type { Checkpoint } from './checkpoint.ts';

/** A certificate in the making. It grows in a file beside the checkpoint, and so takes no memory. */
export class DraftFile {
  private bytes = 0;

  private readonly file: string;

  constructor(private readonly checkpoint: Checkpoint | undefined) {
    const isResumable = checkpoint !== undefined && !checkpoint.file.startsWith('/dev/');
    this.file = draftBeside(isResumable ? checkpoint.file : join(tmpdir(), randomUUID()));
    if (isResumable) checkpoint.hasDraft = true;
  }

  /** Drops whatever was added after the checkpoint was last saved. */
  resume(bytes: number): void {
    if ((statSync(this.file, { throwIfNoEntry: false })?.size ?? 0) < bytes)
      throw new InputError(
        `${this.file}: the cells that the checkpoint counts on are gone; delete the checkpoint to start afresh`,
      );
    writing(this.file, () => {
      mkdirSync(dirname(this.file), { recursive: true });
      appendFileSync(this.file, '');
      truncateSync(this.file, bytes);
    });
    this.bytes = bytes;
  }

  /** Gives the length of the draft. */
  append(content: Uint8Array): number {
    writing(this.file, () => appendFileSync(this.file, content));
    this.bytes += content.length;
    return this.bytes;
  }

  /** Up to so many bytes, from this place on. */
  read(start: number, length: number): Buffer {
    return readBytes(this.file, start, length);
  }

  /** Removes the draft, unless a checkpoint still counts on it. */
  release(): void {
    const isNeeded = this.checkpoint?.hasDraft && isRegularFile(this.checkpoint.file);
    if (!isNeeded && isRegularFile(this.file)) rmSync(this.file, { force: true });
  }
}
