import { appendFileSync, mkdirSync, statSync, truncateSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../core/support/errors.ts';
import { writing } from '../io/files.ts';

// A certificate in the making grows in a file, and so takes no memory. A job's state holds the file's length.

/** Drops whatever was added after the state was last saved. */
export function resumeDraft(file: string, bytes: number): void {
  if ((statSync(file, { throwIfNoEntry: false })?.size ?? 0) < bytes)
    throw new InputError(
      `${file}: the cells that the checkpoint counts on are gone; delete the checkpoint to start afresh`,
    );
  writing(file, () => {
    mkdirSync(dirname(file), { recursive: true });
    appendFileSync(file, '');
    truncateSync(file, bytes);
  });
}

/** Gives the number of bytes added. */
export function appendToDraft(file: string, content: Uint8Array): number {
  writing(file, () => appendFileSync(file, content));
  return content.length;
}
