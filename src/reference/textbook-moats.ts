import { Rational } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import { filled, range } from '../support/lists.ts';

export interface TextbookRun {
  readonly shares: Rational[];
  readonly total: Rational;
}

/** Equation (3), by Bellman and Ford. */
export function textbookDeathTimes({ graph, pairs }: Instance): Rational[] {
  const edges = range(graph.edgeCount).map((edge) => ({ ends: graph.endsOf(edge), cost: graph.cost(edge) }));
  return pairs.map(([s, t]) => {
    const distance = new Map([[s, Rational.ZERO]]);
    for (let changed = true; changed;) {
      changed = false;
      for (const { ends, cost } of edges) {
        for (const [u, v] of [ends, ends.toReversed()]) {
          const through = distance.get(u)?.add(cost);
          if (!through || distance.get(v)?.le(through)) continue;
          distance.set(v, through);
          changed = true;
        }
      }
    }
    return distance.get(t)!.div(2);
  });
}

/** Section 2 as it is written: find the tight components, grow the active ones to the next event, repeat. */
export function textbookMoats(instance: Instance, rule: 'kls' | 'akr'): TextbookRun {
  const { graph, pairs } = instance;
  const deathTimes = rule === 'kls' ? textbookDeathTimes(instance) : [];
  const slack = range(graph.edgeCount).map((edge) => graph.cost(edge));
  const shares = filled(pairs.length, Rational.ZERO);
  let total = Rational.ZERO;
  for (let now = Rational.ZERO; ;) {
    const moatOf = componentsOf(instance, (edge) => slack[edge].isZero);
    const live = instance.players.filter((player) =>
      rule === 'kls' ? deathTimes[player].gt(now) : moatOf[pairs[player][0]] !== moatOf[pairs[player][1]],
    );
    if (live.length === 0) return { shares, total };
    const liveTerminals = filled(graph.vertexCount, 0);
    for (const player of live) for (const vertex of pairs[player]) liveTerminals[moatOf[vertex]]++;
    const rates = slack.map((_, edge) => {
      const [u, v] = graph.endsOf(edge).map((vertex) => moatOf[vertex]);
      return u === v ? 0 : Math.sign(liveTerminals[u]) + Math.sign(liveTerminals[v]);
    });

    const step = [
      ...rates.flatMap((rate, edge) => (rate > 0 ? [slack[edge].div(rate)] : [])),
      ...deathTimes.filter((time) => time.gt(now)).map((time) => time.sub(now)),
    ].reduce((least, wait) => least.min(wait));
    rates.forEach((rate, edge) => (slack[edge] = slack[edge].sub(step.mul(rate))));
    for (const player of live) {
      for (const vertex of pairs[player])
        shares[player] = shares[player].add(step.div(liveTerminals[moatOf[vertex]]));
    }
    total = total.add(step.mul(liveTerminals.filter((count) => count > 0).length));
    now = now.add(step);
  }
}

/** For each vertex, a label of its component among the chosen edges. */
export function componentsOf({ graph }: Instance, isChosen: (edge: number) => boolean): number[] {
  let labels = range(graph.vertexCount);
  for (const edge of range(graph.edgeCount).filter(isChosen)) {
    const [kept, lost] = graph.endsOf(edge).map((vertex) => labels[vertex]);
    labels = labels.map((label) => (label === lost ? kept : label));
  }
  return labels;
}
