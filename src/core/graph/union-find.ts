import { int32s } from '../support/typed-arrays.ts';

export class UnionFind {
  private readonly parent: Int32Array;

  constructor(size: number, joined?: readonly (readonly [number, number])[]) {
    // A root holds minus the size of its set.
    this.parent = int32s(size).fill(-1);
    joined?.forEach(([a, b]) => this.union(a, b));
  }

  find(item: number): number {
    let root = item;
    while (this.parent[root] >= 0) root = this.parent[root];
    if (root !== item) this.parent[item] = root;
    return root;
  }

  /** Joins two sets, and says whether they were apart. */
  union(a: number, b: number): boolean {
    const first = this.find(a);
    const second = this.find(b);
    if (first === second) return false;
    const larger = this.parent[first] <= this.parent[second] ? first : second;
    const smaller = first + second - larger;
    this.parent[larger] += this.parent[smaller];
    this.parent[smaller] = larger;
    return true;
  }

  together(a: number, b: number): boolean {
    return this.find(a) === this.find(b);
  }
}
