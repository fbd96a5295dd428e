// Gupta and Kumar's gluttonous algorithm: merge the two closest groups that still separate a pair, and pay their distance.
import { type MethodExport, Rational } from 'moatcheck';
import { distancesFrom, nearest } from './distances.ts';

export default {
  exact: true,
  factor: 96,
  run({ edges, pairs }) {
    let groups = [...new Set(pairs.filter(([s, t]) => s !== t).flat())].map((terminal) => [terminal]);
    for (let cost = Rational.ZERO; ;) {
      const active = groups.filter((group) =>
        pairs.some(([s, t]) => group.includes(s) !== group.includes(t)),
      );
      if (active.length === 0) return { cost };
      const { a, b, length } = nearest(
        active.slice(0, -1).flatMap((first, place) => {
          const distances = distancesFrom(edges, first[0]);
          return active.slice(place + 1).flatMap((second) => {
            const path = distances.get(second[0]);
            return path ? { a: first, b: second, ...path } : [];
          });
        }),
      );
      // From now on the group is one point.
      edges.push([a[0], b[0], Rational.ZERO]);
      groups = groups.filter((group) => group !== b).map((group) => (group === a ? [...a, ...b] : group));
      cost = cost.add(length);
    }
  },
} satisfies MethodExport;
