// Shares for prize-collecting Steiner forests, after Gupta, Könemann, Leonardi, Ravi and Schäfer:
// run KLS, and let a pair die as soon as it has paid its penalty.
import { atMost, defineLaw, equal, type InstanceAnalysis, Rational, subsets } from 'moatcheck';
import { perPair } from 'moatcheck/arbitraries';
import { distancesFrom, nearest } from './distances.ts';

export function prizeCollecting({ edges, pairs, players, kls }: InstanceAnalysis, penalty: Rational[]) {
  const moat = new Map(
    [...edges.flatMap(([u, v]) => [u, v]), ...pairs.flat()].map((vertex) => [vertex, vertex]),
  );
  const slack = edges.map((edge) => edge[2]);
  const shares = players.map(() => Rational.ZERO);
  const tight: number[] = [];
  const served: number[] = [];
  let live = players;
  let now = Rational.ZERO;
  while (live.length > 0) {
    const company = (vertex: string) =>
      live.flatMap((player) => pairs[player]).filter((w) => moat.get(w) === moat.get(vertex)).length;
    const filling = edges.map(([u, v]) =>
      moat.get(u) === moat.get(v) ? 0 : Math.sign(company(u)) + Math.sign(company(v)),
    );
    const paying = (player: number) => Rational.sum(pairs[player].map((w) => Rational.of(1, company(w))));
    const event = nearest<{ length: Rational } & ({ edge: number } | { player: number })>([
      ...filling.flatMap((rate, at) => (rate > 0 ? { edge: at, length: slack[at].div(rate) } : [])),
      ...live.map((at) => ({
        player: at,
        length: kls.deathTimes[at].sub(now).min(penalty[at].sub(shares[at]).div(paying(at))),
      })),
    ]);
    const { length } = event;
    for (const [at, rate] of filling.entries()) slack[at] = slack[at].sub(length.mul(rate));
    for (const at of live) shares[at] = shares[at].add(length.mul(paying(at)));
    now = now.add(length);
    const [u, v] = 'player' in event ? pairs[event.player] : edges[event.edge];
    if ('player' in event) {
      live = live.filter((other) => other !== event.player);
      if (moat.get(u) === moat.get(v)) served.push(event.player);
    } else {
      tight.push(event.edge);
      const kept = moat.get(u) ?? u;
      const lost = moat.get(v);
      for (const [vertex, own] of moat) if (own === lost) moat.set(vertex, kept);
    }
  }
  const joins = (chosen: number[], player: number) =>
    distancesFrom(
      chosen.map((at) => [edges[at][0], edges[at][1], Rational.ZERO]),
      pairs[player][0],
    ).has(pairs[player][1]);
  const forest = tight.filter(
    (_, place) => !served.every((player) => joins(tight.toSpliced(place, 1), player)),
  );
  return {
    shares,
    forestCost: Rational.sum(forest.map((at) => edges[at][2])),
    penalties: Rational.sum(penalty.filter((_, player) => !joins(forest, player))),
  };
}

const terms = { inputs: { penalty: perPair() }, instances: { vertices: 8, pairs: 4 } };

export const laws = [
  defineLaw({
    ...terms,
    id: 'prize-cross-monotonic',
    check(analysis, { penalty }) {
      const { shares } = prizeCollecting(analysis, penalty);
      return analysis.players.map((gone) => {
        const fewer = prizeCollecting(
          analysis.coalition(analysis.players.toSpliced(gone, 1)),
          penalty.toSpliced(gone, 1),
        );
        return atMost(['with one more', shares.toSpliced(gone, 1)], ['without', fewer.shares]);
      });
    },
  }),
  defineLaw({
    ...terms,
    id: 'prize-budget-balance',
    statement: 'Nobody pays above its penalty, and the shares are 3-budget balanced.',
    async check(analysis, { penalty }) {
      const { shares, forestCost, penalties } = prizeCollecting(analysis, penalty);
      const total = ['the total share', Rational.sum(shares)] as const;
      const solutions = subsets(analysis.players).map(async (served) =>
        (await analysis.optimum(served)).add(
          Rational.sum(penalty.filter((_, player) => !served.includes(player))),
        ),
      );
      return [
        atMost(['shares', shares], ['penalties', penalty]),
        (await Promise.all(solutions)).map((cost) => atMost(total, ['the cost of a solution', cost])),
        atMost(['half the forest', forestCost.div(2)], total),
        atMost(['the penalties paid', penalties], total),
      ];
    },
  }),
  defineLaw({
    instances: terms.instances,
    id: 'prize-extends-kls',
    statement: 'With the distances as penalties, the shares are those of KLS.',
    check: (analysis) =>
      equal(
        prizeCollecting(
          analysis,
          analysis.kls.deathTimes.map((time) => time.mul(2)),
        ).shares,
        analysis.kls.shares,
      ),
  }),
  defineLaw({
    ...terms,
    id: 'prize-caps-kls',
    statement: 'A share is the KLS share or the penalty, whichever is less.',
    status: 'false',
    check: (analysis, { penalty }) =>
      equal(
        ['shares', prizeCollecting(analysis, penalty).shares],
        ['capped', analysis.kls.shares.map((share, player) => share.min(penalty[player]))],
      ),
  }),
];
