import type { Arithmetic, Column, ExactInt } from '../exact/exact-int.ts';
import { int32s } from '../support/typed-arrays.ts';

/** A binary min-heap over the items 0 to capacity − 1, whose keys can change. */
export class IndexedHeap {
  size = 0;
  private readonly items: Int32Array;
  private readonly keys: Column;
  /** Places count from 1, so 0 means absent. */
  private readonly placeOf: Int32Array;

  constructor(capacity: number, arithmetic: Arithmetic) {
    this.items = int32s(capacity + 1);
    this.keys = arithmetic.column(capacity + 1);
    this.placeOf = int32s(capacity);
  }

  get firstItem(): number {
    return this.items[1];
  }

  get firstKey(): ExactInt {
    return this.keys[1];
  }

  set(item: number, key: ExactInt): void {
    this.settle(this.placeOf[item] || ++this.size, item, key);
  }

  remove(item: number): void {
    const place = this.placeOf[item];
    if (place === 0) return;
    this.placeOf[item] = 0;
    const last = this.size--;
    if (place !== last) this.settle(place, this.items[last], this.keys[last]);
  }

  clear(): void {
    for (; this.size > 0; this.size--) this.placeOf[this.items[this.size]] = 0;
  }

  private settle(start: number, item: number, key: ExactInt): void {
    const { items, keys, placeOf, size } = this;
    let place = start;
    for (let parent = place >> 1; parent > 0 && keys[parent] > key; parent >>= 1) {
      keys[place] = keys[parent];
      items[place] = items[parent];
      placeOf[items[parent]] = place;
      place = parent;
    }
    for (let child = 2 * place; place >= start && child <= size; child *= 2) {
      if (child < size) child += Number(keys[child + 1] < keys[child]);
      if (keys[child] >= key) break;
      keys[place] = keys[child];
      items[place] = items[child];
      placeOf[items[child]] = place;
      place = child;
    }
    keys[place] = key;
    items[place] = item;
    placeOf[item] = place;
  }
}
