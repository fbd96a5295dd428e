import { InputError } from './errors.ts';
import { grouped } from './text.ts';
import { heapBytes } from '#platform';

/** Any heap on which the program starts has room for this many bytes. */
const SURELY_FREE = 30e6;
/** The program itself, and the part of the heap that holds only new objects. */
const RESERVED = 100e6;

/** Node cannot recover from a full heap, so what may not fit is refused beforehand. */
export function withinMemory(bytesNeeded: number): void {
  if (bytesNeeded <= SURELY_FREE) return;
  const heap = heapBytes();
  if (bytesNeeded + RESERVED <= heap) return;
  const megabytes = 100 * Math.ceil((bytesNeeded + RESERVED) / 1e8);
  throw new InputError(
    `the instance may need ${grouped(megabytes)} MB of memory, and Node has ${grouped(Math.floor(heap / 1e6))} MB; set NODE_OPTIONS=--max-old-space-size=${megabytes}`,
  );
}
