import { overCommonDenominator, Rational } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import { filled, groupBy, range } from '../support/lists.ts';
import { setOf } from '../support/text.ts';

// A checker trusts nothing, so it finds death times and ranks here, with none of the solvers' code.

export interface Ranking {
  readonly deathTimes: readonly Rational[];
  /** The pairs, from the highest rank down. */
  readonly highestFirst: readonly number[];
}

export function rankPairs(instance: Instance): Ranking {
  const { graph, pairs } = instance;
  const costs = overCommonDenominator(range(graph.edgeCount).map((edge) => graph.cost(edge)));
  const incident = range(graph.vertexCount).map((): [number, bigint][] => []);
  costs.values.forEach((cost, edge) => {
    const [u, v] = graph.endsOf(edge);
    incident[u].push([v, cost]);
    incident[v].push([u, cost]);
  });
  const deathTimes = filled(pairs.length, Rational.ZERO);
  for (const [source, players] of groupBy(instance.players, (player) => pairs[player][0])) {
    const distance = distancesFrom(incident, source, new Set(players.map((player) => pairs[player][1])));
    for (const player of players)
      deathTimes[player] = Rational.of(distance[pairs[player][1]], 2n * costs.denominator);
  }
  return {
    deathTimes,
    highestFirst: instance.players.toSorted((a, b) => deathTimes[b].compare(deathTimes[a]) || b - a),
  };
}

export function describeCut(instance: Instance, vertices: readonly number[]): string {
  return setOf(vertices.map((vertex) => instance.describeVertex(vertex)));
}

export function describeTerminal(instance: Instance, terminal: number): string {
  return `terminal ${instance.describeVertex(instance.vertexOf(terminal))} of ${instance.describePlayer(terminal >> 1)}`;
}

interface Waiting {
  readonly vertex: number;
  readonly distance: bigint;
  left?: Waiting;
  right?: Waiting;
}

function distancesFrom(
  incident: readonly [number, bigint][][],
  source: number,
  targets: Set<number>,
): bigint[] {
  const best = filled(incident.length, -1n);
  best[source] = 0n;
  let queue: Waiting | undefined = waiting(source, 0n);
  while (queue && targets.size > 0) {
    const { vertex, distance }: Waiting = queue;
    queue = skewMerge(queue.left, queue.right);
    if (distance > best[vertex]) continue;
    targets.delete(vertex);
    for (const [next, cost] of incident[vertex]) {
      if (best[next] >= 0n && best[next] <= distance + cost) continue;
      best[next] = distance + cost;
      queue = skewMerge(queue, waiting(next, best[next]));
    }
  }
  return best;
}

const waiting = (vertex: number, distance: bigint): Waiting => ({
  vertex,
  distance,
  left: undefined,
  right: undefined,
});

function skewMerge(first: Waiting | undefined, second: Waiting | undefined): Waiting | undefined {
  const top = waiting(-1, 0n);
  let [tail, a, b] = [top, first, second];
  while (a && b) {
    if (b.distance < a.distance) [a, b] = [b, a];
    tail = tail.left = a;
    a = tail.right;
    tail.right = tail.left;
  }
  tail.left = a ?? b;
  return top.left;
}
