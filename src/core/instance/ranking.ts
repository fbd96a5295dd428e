import { type Column, risingOrder } from '../exact/exact-int.ts';
import { pairDistances } from '../graph/pair-distances.ts';
import { choicesOf, groupBy, lookUp, ordersOf } from '../support/lists.ts';
import type { Instance } from './instance.ts';

/** Equation (3): half of each pair's distance, in the units of the graph's weights. */
export function scaledDeathTimes({ graph, pairs }: Instance, into?: Column): Column {
  const times = pairDistances(graph, pairs, into);
  for (let pair = 0; pair < pairs.length; pair++)
    times[pair] = graph.weights.arithmetic.divide(times[pair], 2);
  return times;
}

/** The players from the lowest rank to the highest: by death time, and ties by position. */
export function byRank(deathTimes: Column): number[] {
  return risingOrder(deathTimes);
}

/** The players, grouped by death time. */
function tiedGroups(instance: Instance): number[][] {
  const deathTimes = scaledDeathTimes(instance);
  return [...groupBy(instance.players, (player) => deathTimes[player]).values()];
}

/** One order of the players for each ranking of ties, starting with the instance's own. */
export function* tieOrders(instance: Instance, groups = tiedGroups(instance)): Generator<number[]> {
  for (const choice of choicesOf(groups.map((group) => [...ordersOf(group)]))) {
    const order = instance.players;
    groups.forEach((group, index) =>
      group.forEach((place, member) => {
        order[place] = choice[index][member];
      }),
    );
    yield order;
  }
}

/** The order nearest to `order` that keeps tied pairs in their relative order, so that (LC-D) is unchanged. */
export function keepingTies(instance: Instance, order: readonly number[]): number[] {
  const queueOf = new Map(tiedGroups(instance).flatMap((group) => group.map((player) => [player, group])));
  return order.map((player) => lookUp(queueOf, player).shift()!);
}
