import { compareLists, ordersOf } from '../../src/core/support/lists.ts';
import { alignments } from './alignment.ts';
import type { Input } from './input.ts';

const swapped = (order: readonly number[], a: number, b: number) => order.with(a, order[b]).with(b, order[a]);

/** An order of the players: an arrival order, a priority, a tie rule. */
export function pairOrders(): Input<number[]> {
  const input: Input<number[], readonly number[]> = {
    read: (order) => [...order],
    draw: ({ players }, random) => random.shuffled(players),
    fits: ({ players }, json): json is number[] =>
      Array.isArray(json) &&
      json.length === players.length &&
      players.every((player) => json.includes(player)),
    carried: (order, from, to) =>
      alignments(from.draft.pairs, to.draft.pairs).map((origins) =>
        to.players.toSorted((a, b) => order.indexOf(origins[a]) - order.indexOf(origins[b])),
      ),
    near: (order, _, random) =>
      order.length < 2 ? order : swapped(order, random.below(order.length), random.below(order.length)),
    async shrink(order, { players }, take, goOn) {
      let best = order;
      for (const a of players) {
        for (const b of players) {
          const earlier = swapped(best, a, b);
          if (goOn() && compareLists(earlier, best) < 0 && (await take(earlier))) best = earlier;
        }
      }
    },
    *every({ players }) {
      for (const order of ordersOf(players)) yield { amounts: 0, build: () => order };
    },
  };
  return input;
}
