// KLS in plain floating point, as one might first write it.
//   moatcheck verify --method examples/kls-in-floats.ts --same-as kls
import type { InstanceJson } from 'moatcheck';

type Edge = { u: string; v: string; slack: number };

function toNumber(cost: number | string): number {
  const [numerator, denominator = '1'] = String(cost).split('/');
  return Number(numerator) / Number(denominator);
}

function distance(edges: Edge[], s: string, t: string): number {
  const known = new Map([[s, 0]]);
  const to = (vertex: string) => known.get(vertex) ?? Infinity;
  for (let round = 0; round < edges.length; round++) {
    for (const { u, v, slack } of edges) {
      known.set(u, Math.min(to(u), to(v) + slack)).set(v, Math.min(to(v), to(u) + slack));
    }
  }
  return to(t);
}

export default function kls(instance: InstanceJson): number[] {
  const { pairs } = instance;
  const edges = instance.edges.map(([u, v, cost]) => ({ u, v, slack: toNumber(cost) }));
  const timeLeft = pairs.map(([s, t]) => distance(edges, s, t) / 2);
  const shares = pairs.map(() => 0);
  const parent = new Map<string, string>();
  const moatOf = (vertex: string): string => {
    const above = parent.get(vertex);
    return above === undefined ? vertex : moatOf(above);
  };

  while (timeLeft.some((time) => time > 0)) {
    for (const { u, v, slack } of edges) {
      if (slack <= 0 && moatOf(u) !== moatOf(v)) parent.set(moatOf(u), moatOf(v));
    }
    const liveMoats = pairs.flatMap((pair, player) => (timeLeft[player] > 0 ? pair.map(moatOf) : []));
    const liveIn = (vertex: string) => liveMoats.filter((moat) => moat === moatOf(vertex)).length;
    const rates = edges.map(({ u, v }) =>
      moatOf(u) === moatOf(v) ? 0 : Math.sign(liveIn(u)) + Math.sign(liveIn(v)),
    );
    const step = Math.min(
      ...timeLeft.filter((time) => time > 0),
      ...edges.map(({ slack }, edge) => (rates[edge] > 0 ? slack / rates[edge] : Infinity)),
    );
    for (const [index, edge] of edges.entries()) edge.slack -= step * rates[index];
    pairs.forEach(([s, t], player) => {
      if (timeLeft[player] > 0) shares[player] += step / liveIn(s) + step / liveIn(t);
      timeLeft[player] -= step;
    });
  }
  return shares;
}
