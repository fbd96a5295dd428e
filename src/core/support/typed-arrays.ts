// A typed array with a buffer of its own takes about a microsecond to make, which is as long as a
// small instance takes to solve. So short ones are cut from a shared block, as Node does for Buffer.

const BLOCK_BYTES = 1 << 16;
const LONGEST_SHARED = 512;

let block = new ArrayBuffer(BLOCK_BYTES);
let used = 0;

function reserve(bytes: number): number {
  if (used + bytes > BLOCK_BYTES) {
    block = new ArrayBuffer(BLOCK_BYTES);
    used = 0;
  }
  const offset = used;
  used += (bytes + 7) & ~7;
  return offset;
}

export function int32s(length: number): Int32Array {
  if (length > LONGEST_SHARED) return new Int32Array(length);
  const offset = reserve(4 * length);
  return new Int32Array(block, offset, length);
}

export function float64s(length: number): Float64Array {
  if (length > LONGEST_SHARED) return new Float64Array(length);
  const offset = reserve(8 * length);
  return new Float64Array(block, offset, length);
}
