// Paired greedy: buy a shortest path for the nearest pair that is left, and make its edges free.
// It is no 2-approximation; its ratio grows with the number of pairs.
import { type MethodExport, Rational } from 'moatcheck';
import { distancesFrom, nearest } from './distances.ts';

export default {
  exact: true,
  run({ edges, pairs }) {
    let cost = Rational.ZERO;
    while (pairs.length > 0) {
      const { place, length, toEnd } = nearest(
        pairs.map(([s, t], index) => {
          const distances = distancesFrom(edges, t);
          return { place: index, toEnd: distances, ...distances.get(s)! };
        }),
      );
      const [[start, end]] = pairs.splice(place, 1);
      for (let here = start; here !== end;) {
        const { hops, length: left } = toEnd.get(here)!;
        const other = ([u, v]: readonly [string, string, Rational]) =>
          u === here ? v : v === here ? u : undefined;
        const step = edges.find((edge) => {
          const next = toEnd.get(other(edge)!);
          return next?.hops === hops - 1 && next.length.add(edge[2]).le(left);
        })!;
        here = other(step)!;
        step[2] = Rational.ZERO;
      }
      cost = cost.add(length);
    }
    return { cost };
  },
} satisfies MethodExport;
