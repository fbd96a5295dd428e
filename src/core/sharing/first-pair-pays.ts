import { Rational } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import { kls } from '../moats/moats.ts';

/** Charges each KLS moat to its first live pair. As well balanced as KLS and cross-monotonic, but not symmetric. */
export function firstPairPays(instance: Instance): Rational[] {
  const { dual, deathTimes, history } = kls(instance);
  const { graph, pairs } = instance;
  const paidUntil = dual.values.map((_, moat) =>
    moat < graph.vertexCount ? Rational.ZERO : graph.unscaled(history.merges.time[moat - graph.vertexCount]),
  );
  const ends = paidUntil.map((start, moat) => start.add(dual.values[moat]));
  return pairs.map((terminals, player) => {
    let share = Rational.ZERO;
    for (const vertex of terminals) {
      for (let moat = vertex; moat >= 0; moat = dual.parents[moat]) {
        const until = ends[moat].min(deathTimes[player]).max(paidUntil[moat]);
        share = share.add(until.sub(paidUntil[moat]));
        paidUntil[moat] = until;
      }
    }
    return share;
  });
}
