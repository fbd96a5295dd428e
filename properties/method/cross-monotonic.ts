import { z } from 'zod';
import { type NestedCoalitions, nestedCoalitions } from '../../arbitraries/selections.ts';
import type { Rational } from '../../src/exact/rational.ts';
import type { Coalition, Instance } from '../../src/instance/instance.ts';
import { all, atMost, type Outcome, type Scene } from '../../src/runner/outcome.ts';
import { setOf } from '../../src/support/text.ts';
import { allCoalitions, coalitionScenes, isSubsetOf } from '../common.ts';
import { type Inputs, lawOnInstances } from '../law-builders.ts';

const MOST_PLAYERS_IN_FULL = 7;

/** `null` stands for all coalitions. With more players, one nested pair of them is sampled. */
export const coalitionsToCompare: Inputs<NestedCoalitions | null | undefined> = {
  schema: z.object({ smaller: z.array(z.int()), larger: z.array(z.int()) }).nullish(),
  onlyWhenLarge: true,
  derive: ({ pairs }) =>
    pairs.length <= MOST_PLAYERS_IN_FULL ? [undefined] : nestedCoalitions(pairs.length),
  fits({ pairs }, nested) {
    if (!nested) return pairs.length <= MOST_PLAYERS_IN_FULL;
    const larger = new Set(nested.larger);
    const inOrder = (players: Coalition) =>
      players.every((player, place) => place === 0 || players[place - 1] < player);
    const inside = nested.smaller.every((player) => larger.has(player));
    return (
      inside && isSubsetOf(nested.larger, pairs.length) && inOrder(nested.smaller) && inOrder(nested.larger)
    );
  },
};

/** Adding one player at a time is enough: any two nested coalitions are joined by a chain of such steps. */
export async function nobodyPaysMoreInCompany(
  instance: Instance,
  sharesOf: (coalition: Coalition) => readonly Rational[] | Promise<readonly Rational[]>,
  of: Scene['of'],
  nested?: NestedCoalitions | null,
): Promise<Outcome> {
  const coalitions = nested ? [nested.smaller, nested.larger] : allCoalitions(instance.pairs.length);
  const shares: (readonly Rational[])[] = [];
  for (const coalition of coalitions) shares.push(coalition.length === 0 ? [] : await sharesOf(coalition));

  const outcomes: Outcome[] = [];
  const compare = (few: number, many: number) => {
    const [smaller, larger] = [coalitions[few], coalitions[many]];
    let placeInLarger = 0;
    smaller.forEach((player, place) => {
      while (larger[placeInLarger] !== player) placeInLarger++;
      outcomes.push(
        atMost(shares[many][placeInLarger], shares[few][place], {
          kind: 'share in more company ≤ share in less',
          explain: (after, before) =>
            `${instance.describePlayer(player)} pays ${before} in ${setOf(smaller)} but ${after} in ${setOf(larger)}`,
          scenes: () => coalitionScenes(of, smaller, larger),
        }),
      );
    });
  };
  if (nested) compare(0, 1);
  else
    coalitions.forEach((coalition, set) =>
      coalition.forEach((newcomer) => compare(set ^ (1 << newcomer), set)),
    );
  return all(outcomes);
}

export const crossMonotonic = lawOnInstances({
  id: 'cross-monotonic',
  statement: 'No player pays more when others join.',
  source: 'Theorem 4',
  status: 'theorem',
  scope: 'method',
  inputs: coalitionsToCompare,
  check: (analysis, nested) =>
    nobodyPaysMoreInCompany(analysis.instance, (coalition) => analysis.shares(coalition), 'method', nested),
});
