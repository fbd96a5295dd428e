import type { Arithmetic, Column, ExactInt } from '../exact/exact-int.ts';
import { int32s } from '../support/typed-arrays.ts';

/** A binary min-heap whose keys never change. It keeps no places, so it touches less memory than an `IndexedHeap`. */
export class MinHeap {
  size = 0;
  private items = int32s(64);
  private keys: Column;

  constructor(private readonly arithmetic: Arithmetic) {
    this.keys = arithmetic.column(this.items.length);
  }

  get firstKey(): ExactInt {
    return this.keys[1];
  }

  add(item: number, key: ExactInt): void {
    if (++this.size === this.items.length) this.grow();
    const { items, keys } = this;
    let place = this.size;
    for (; place > 1 && keys[place >> 1] > key; place >>= 1) {
      keys[place] = keys[place >> 1];
      items[place] = items[place >> 1];
    }
    keys[place] = key;
    items[place] = item;
  }

  takeFirst(): number {
    const { items, keys } = this;
    const first = items[1];
    const last = this.size--;
    const key = keys[last];
    let place = 1;
    for (let child = 2; child < last; child *= 2) {
      child += Number(keys[child + 1] < keys[child]);
      if (keys[child] >= key) break;
      keys[place] = keys[child];
      items[place] = items[child];
      place = child;
    }
    keys[place] = key;
    items[place] = items[last];
    return first;
  }

  private grow(): void {
    const items = int32s(2 * this.items.length);
    items.set(this.items);
    this.items = items;
    this.keys = this.arithmetic.doubled(this.keys);
  }
}
