import { Rational } from '../exact/rational.ts';
import { compareValues } from '../exact/tolerance.ts';
import type { Coalition } from '../instance/instance.ts';
import { range } from '../support/lists.ts';

/** A cost sharing method on one instance: a share for each member of a non-empty coalition, in its order. */
export type Scheme = (coalition: Coalition) => readonly Rational[] | Promise<readonly Rational[]>;

export interface Round {
  readonly players: Coalition;
  readonly shares: readonly Rational[];
  readonly dropped: Coalition;
}

export interface Allocation {
  readonly rounds: readonly Round[];
  readonly served: Coalition;
  /** One for each player, and 0 for a player who is not served. */
  readonly prices: readonly Rational[];
}

/** Moulin's mechanism: drop every player whose bid is strictly below its share, and repeat. */
export async function moulin(method: Scheme, bids: readonly Rational[]): Promise<Allocation> {
  const rounds: Round[] = [];
  const prices = bids.map(() => Rational.ZERO);
  for (let players = range(bids.length); players.length > 0;) {
    const shares = await method(players);
    const dropped = players.filter((player, place) => compareValues(bids[player], shares[place]) < 0);
    rounds.push({ players, shares, dropped });
    if (dropped.length === 0) {
      for (const [place, player] of players.entries()) prices[player] = shares[place];
      return { rounds, served: players, prices };
    }
    players = players.filter((player) => !dropped.includes(player));
  }
  return { rounds, served: [], prices };
}
