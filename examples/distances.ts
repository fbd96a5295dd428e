import { Rational } from 'moatcheck';

export type Edge = readonly [u: string, v: string, cost: Rational];

/** For each vertex that the source reaches, its distance, and the fewest edges on a path of that length. */
export function distancesFrom(edges: readonly Edge[], source: string) {
  const best = new Map([[source, { length: Rational.ZERO, hops: 0 }]]);
  const arcs = edges.flatMap(([u, v, cost]): Edge[] => [
    [u, v, cost],
    [v, u, cost],
  ]);
  for (let changed = true; changed;) {
    changed = false;
    for (const [u, v, cost] of arcs) {
      const from = best.get(u);
      const old = best.get(v);
      if (!from) continue;
      const length = from.length.add(cost);
      const hops = from.hops + 1;
      if (old && (hops < old.hops ? length.gt(old.length) : length.ge(old.length))) continue;
      best.set(v, { length, hops });
      changed = true;
    }
  }
  return best;
}

/** The first of the items with the least length. */
export const nearest = <T extends { length: Rational }>(items: readonly T[]) =>
  items.reduce((best, item) => (item.length.lt(best.length) ? item : best));
