// Relaxed moat growing, in exact arithmetic. A moat earns ε for each unit that it grows with a live terminal, and
// spends that on growing afterwards. Only live terminals pay.
import { Rational } from '../../build/api/index.js';

const { ZERO } = Rational;

function distance(edges, [s, t]) {
  const best = new Map([[s, ZERO]]);
  const arcs = edges.flatMap(([u, v, cost]) => [
    [u, v, cost],
    [v, u, cost],
  ]);
  for (let changed = true; changed;) {
    changed = false;
    for (const [from, to, cost] of arcs) {
      const length = best.get(from)?.add(cost);
      if (!length || best.get(to)?.le(length)) continue;
      best.set(to, length);
      changed = true;
    }
  }
  return best.get(t);
}

/** A pair is live until `lambda` times its distance, or without `lambda` until it is connected. */
export const relaxedMoats =
  ({ lambda, epsilon }) =>
  (instance) => {
    const { pairs } = instance;
    const edges = instance.edges.map(([u, v, cost]) => [u, v, Rational.from(cost)]);
    const deaths = lambda ? pairs.map((pair) => distance(edges, pair).mul(lambda)) : [];
    const vertices = new Set([...edges.flatMap(([u, v]) => [u, v]), ...pairs.flat()]);
    const moatOf = new Map([...vertices].map((vertex) => [vertex, { budget: ZERO, payers: [] }]));
    const shares = pairs.map(() => ZERO);
    let open = edges.map(([u, v, slack]) => ({ u, v, slack }));
    let now = ZERO;

    const merge = (kept, gone) => {
      if (kept === gone) return;
      kept.budget = kept.budget.add(gone.budget);
      for (const [vertex, moat] of moatOf) if (moat === gone) moatOf.set(vertex, kept);
    };
    const isLive = ([s, t], pair) => (lambda ? now.lt(deaths[pair]) : moatOf.get(s) !== moatOf.get(t));
    const grows = ({ payers, budget }) => payers.length > 0 || !budget.isZero;
    const rateOf = ({ u, v }) => Number(grows(moatOf.get(u))) + Number(grows(moatOf.get(v)));

    for (;;) {
      for (const { u, v, slack } of open) if (slack.isZero) merge(moatOf.get(u), moatOf.get(v));
      open = open.filter(({ u, v }) => moatOf.get(u) !== moatOf.get(v));
      if (!pairs.some(isLive)) return { shares };
      const moats = [...new Set(moatOf.values())];
      for (const moat of moats) moat.payers = [];
      for (const [pair, ends] of pairs.entries())
        if (isLive(ends, pair)) for (const end of ends) moatOf.get(end).payers.push(pair);

      const growing = moats.filter(grows);
      const paid = open.filter((edge) => rateOf(edge) > 0);
      const step = [
        ...paid.map((edge) => edge.slack.div(rateOf(edge))),
        ...deaths.filter((death) => now.lt(death)).map((death) => death.sub(now)),
        ...growing.filter(({ payers }) => payers.length === 0).map(({ budget }) => budget),
      ].reduce((a, b) => a.min(b));
      for (const edge of paid) edge.slack = edge.slack.sub(step.mul(rateOf(edge)));
      for (const moat of growing) {
        const { payers, budget } = moat;
        moat.budget = payers.length > 0 ? budget.add(step.mul(epsilon)) : budget.sub(step);
        for (const pair of payers) shares[pair] = shares[pair].add(step.div(payers.length));
      }
      now = now.add(step);
    }
  };

/** Neither is cross-monotonic. The search was tuned on them. */
export const RELAXED = {
  'relaxed-kls': relaxedMoats({ lambda: '1/2', epsilon: '1/10' }),
  'relaxed-akr': relaxedMoats({ epsilon: '1/10' }),
};
