import { int32s } from '../support/typed-arrays.ts';

/** A set of positions below a bound that gives up its least first: a bit for each, under a tree of 32-bit words. */
export class PositionQueue {
  /** Word 0 is the root, and bit b of word w says that there is something under word 32w + b + 1. */
  private readonly words: Int32Array;
  /** Position p is numbered as if it were the word `first + p`. */
  private readonly first: number;

  constructor(bound: number) {
    let first = 1;
    for (let width = 32; width < bound; width *= 32) first += width;
    this.first = first;
    this.words = int32s(((first + bound) >> 5) + 1);
  }

  get isEmpty(): boolean {
    return this.words[0] === 0;
  }

  add(position: number): void {
    for (let node = this.first + position; node-- > 0; node >>= 5) this.words[node >> 5] |= 1 << (node & 31);
  }

  takeLeast(): number {
    const { words, first } = this;
    let least = 0;
    while (least < first) least = 32 * least + 32 - Math.clz32(words[least] & -words[least]);
    for (let node = least; node-- > 0; node >>= 5) {
      words[node >> 5] ^= 1 << (node & 31);
      if (words[node >> 5] !== 0) break;
    }
    return least - first;
  }
}
