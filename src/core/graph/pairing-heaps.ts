import type { Arithmetic, Column, ExactInt } from '../exact/exact-int.ts';
import { int32s } from '../support/typed-arrays.ts';

export const EMPTY = 0;

const CHILD = 0;
const SIBLING = 1;
const ITEM = 2;
const FIELDS = 3;

/**
 * Many mergeable min-heaps in one pool. A heap is named by its root node.
 * A key is kept relative to its parent's, so a whole heap shifts in O(1).
 */
export class PairingHeaps {
  private links: Int32Array;
  private keys: Column;
  private used = 1;
  private firstFree = EMPTY;

  constructor(private readonly arithmetic: Arithmetic) {
    this.links = int32s(32 * FIELDS);
    this.keys = arithmetic.column(32);
  }

  singleton(item: number, key: ExactInt): number {
    let node = this.firstFree;
    if (node !== EMPTY) this.firstFree = this.links[node * FIELDS + SIBLING];
    else {
      node = this.used++;
      if (node === this.keys.length) this.grow();
    }
    this.links[node * FIELDS + CHILD] = EMPTY;
    this.links[node * FIELDS + ITEM] = item;
    this.keys[node] = key;
    return node;
  }

  firstItem(heap: number): number {
    return this.links[heap * FIELDS + ITEM];
  }

  firstKey(heap: number): ExactInt {
    return this.keys[heap];
  }

  shift(heap: number, amount: ExactInt): void {
    if (heap !== EMPTY) this.keys[heap] = this.arithmetic.add(this.keys[heap], amount);
  }

  meld(a: number, b: number): number {
    if (a === EMPTY || b === EMPTY) return a + b;
    const { keys, links } = this;
    const root = keys[b] < keys[a] ? b : a;
    const child = a + b - root;
    keys[child] = this.arithmetic.sub(keys[child], keys[root]);
    links[child * FIELDS + SIBLING] = links[root * FIELDS + CHILD];
    links[root * FIELDS + CHILD] = child;
    return root;
  }

  /** Drops the first item by two-pass pairing, and gives the heap that is left. */
  withoutFirst(heap: number): number {
    const { links } = this;
    let paired = EMPTY;
    for (let next = links[heap * FIELDS + CHILD]; next !== EMPTY;) {
      const first = next;
      const second = links[first * FIELDS + SIBLING];
      next = second === EMPTY ? EMPTY : links[second * FIELDS + SIBLING];
      const pair = this.meld(first, second);
      links[pair * FIELDS + SIBLING] = paired;
      paired = pair;
    }
    let rest = EMPTY;
    while (paired !== EMPTY) {
      const next = links[paired * FIELDS + SIBLING];
      rest = this.meld(paired, rest);
      paired = next;
    }
    this.shift(rest, this.keys[heap]);
    links[heap * FIELDS + SIBLING] = this.firstFree;
    this.firstFree = heap;
    return rest;
  }

  private grow(): void {
    const links = int32s(2 * this.links.length);
    links.set(this.links);
    this.links = links;
    this.keys = this.arithmetic.doubled(this.keys);
  }
}
