import { range, subsetsOf } from '../../src/core/support/lists.ts';
import type { Random } from '../../src/core/support/random.ts';

export type Link = readonly [u: number, v: number];

/** A graph on the vertices 0 to n − 1, with whatever its shape has to say about costs and terminals. */
export interface Skeleton {
  readonly links: readonly Link[];
  readonly lengths?: readonly number[];
  readonly root?: number;
  /** Two vertices that are worth making a pair. */
  readonly ends?: Link;
  /** Set where the shape shows little otherwise. */
  readonly pairs?: 'few' | 'many';
  /** The pairs that the shape was built around. */
  readonly ownPairs?: readonly Link[];
}

export const path = (n: number): Link[] => range(n - 1).map((vertex) => [vertex, vertex + 1]);

export const cycle = (n: number): Link[] => (n < 3 ? path(n) : [...path(n), [n - 1, 0]]);

export const tree = (random: Random, n: number): Link[] =>
  range(n - 1).map((vertex) => [random.below(vertex + 1), vertex + 1]);

export const clique = (n: number): Link[] => Array.from(subsetsOf(n, 2), ([u, v]) => [u, v]);

/** Up to `count` more links, none of them a loop or a repeat. */
export function withChords(random: Random, links: readonly Link[], n: number, count: number): Link[] {
  const taken = new Set(links.map(([u, v]) => Math.min(u, v) * n + Math.max(u, v)));
  const all = [...links];
  for (let left = Math.min(count, (n * (n - 1)) / 2 - taken.size); left > 0;) {
    const u = random.below(n);
    const v = random.below(n);
    if (u >= v || taken.has(u * n + v)) continue;
    taken.add(u * n + v);
    all.push([u, v]);
    left--;
  }
  return all;
}

/** All distances among n vertices, kept up as links are added. */
export class Distances {
  private readonly rows: number[][];

  constructor(n: number) {
    this.rows = range(n).map((u) => range(n).map((v): number => (u === v ? 0 : Infinity)));
  }

  between([u, v]: Link): number {
    return this.rows[u][v];
  }

  join(u: number, v: number, length: number): void {
    const { rows } = this;
    const fromU = [...rows[u]];
    const fromV = [...rows[v]];
    for (let a = 0; a < rows.length; a++)
      for (let b = 0; b < rows.length; b++)
        rows[a][b] = Math.min(rows[a][b], length + Math.min(fromU[a] + fromV[b], fromV[a] + fromU[b]));
  }

  /** The first of the links whose ends are farthest apart. */
  farthest(links: readonly Link[]): Link {
    return links.reduce((a, b) => (this.between(b) > this.between(a) ? b : a));
  }
}
