import * as z from 'zod';
import { type NestedCoalitions, nestedCoalitions } from '../../arbitraries/generate/selections.ts';
import { twoScales } from '../../arbitraries/generate/starts.ts';
import type { Rational } from '../../src/core/exact/rational.ts';
import type { Coalition, Instance } from '../../src/core/instance/instance.ts';
import { cached, range } from '../../src/core/support/lists.ts';
import { setOf } from '../../src/core/support/text.ts';
import { atMostInEach } from '../../src/law/comparisons.ts';
import type { Answer } from '../../src/law/method/method.ts';
import type { Outcome, PanelSpec } from '../../src/law/outcome.ts';
import { allCoalitions, coalitionPanels, isSubsetOf, listed } from '../common.ts';
import { type Inputs, lawOnInstances } from '../law-builders.ts';

const MOST_PLAYERS_IN_FULL = 7;

/** `null` stands for all coalitions. With more players, one nested pair of them is sampled. */
export const coalitionsToCompare: Inputs<NestedCoalitions | null | undefined> = {
  schema: z.object({ smaller: z.array(z.int()), larger: z.array(z.int()) }).nullish(),
  onlyWhenLarge: true,
  every: ({ pairs }) =>
    allCoalitions(pairs.length)
      .flatMap((larger) =>
        larger.map((_, place) => ({
          amounts: 0,
          build: () => ({ smaller: larger.toSpliced(place, 1), larger }),
        })),
      )
      .filter(({ build }) => build().smaller.length > 0 || pairs.length === 1),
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

/** Theorem 4: for coalitions Q ⊆ R and each player of Q, its share in R is at most its share in Q. */
export async function nobodyPaysMoreInCompany(
  instance: Instance,
  sharesOf: (coalition: Coalition) => readonly Rational[] | Promise<readonly Rational[]>,
  of: PanelSpec['of'],
  nested?: NestedCoalitions | null,
  /** What to draw, where it is not the answer of the method under test. */
  answerFor?: (coalition: Coalition) => Answer,
): Promise<Outcome> {
  const coalitions = nested ? [nested.smaller, nested.larger] : allCoalitions(instance.pairs.length);
  const shares: (readonly Rational[])[] = [];
  for (const coalition of coalitions) {
    const own = coalition.length === 0 ? [] : sharesOf(coalition);
    shares.push(own instanceof Promise ? await own : own);
  }
  const shareOf = ({ coalition, place }: Membership) => shares[coalition][place];

  return atMostInEach(
    nested ? membersOfBoth(coalitions, 0, 1) : membersAsOneJoins(instance.pairs.length),
    ({ inLarger }) => shareOf(inLarger),
    ({ inSmaller }) => shareOf(inSmaller),
    ({ player, smaller, larger }) => ({
      kind: 'share in more company ≤ share in less',
      explain: (more, less) =>
        `${instance.describePlayer(player)} pays ${less} in ${setOf(smaller)} but ${more} in ${setOf(larger)}`,
      scenes: () =>
        coalitionPanels(of, smaller, larger).map((panel) => ({
          ...panel,
          answer: answerFor?.(panel.players ?? larger),
        })),
    }),
  );
}

/** A coalition by its number in a list, and a player's place in it. */
interface Membership {
  readonly coalition: number;
  readonly place: number;
}

interface Member extends NestedCoalitions {
  readonly player: number;
  readonly inSmaller: Membership;
  readonly inLarger: Membership;
}

function membersOfBoth(coalitions: readonly Coalition[], few: number, many: number): Member[] {
  const smaller = [...coalitions[few]];
  const larger = [...coalitions[many]];
  return smaller.map((player, place) => ({
    player,
    smaller,
    larger,
    inSmaller: { coalition: few, place },
    inLarger: { coalition: many, place: larger.indexOf(player) },
  }));
}

const knownMembers = new Map<number, Member[]>();

/** Adding one player at a time is enough: any two nested coalitions are joined by a chain of such steps. */
function membersAsOneJoins(players: number): Member[] {
  return cached(knownMembers, players, () =>
    allCoalitions(players).flatMap((larger, set, coalitions) =>
      larger.flatMap((newcomer) => membersOfBoth(coalitions, set ^ (1 << newcomer), set)),
    ),
  );
}

export const crossMonotonic = lawOnInstances({
  id: 'cross-monotonic',
  // The rules of moat growing ignore the order of the players, so any player may be first, and any newcomer last.
  claims: (pairs) =>
    range(pairs)
      .slice(1)
      .map((newcomer) => `share(0, ${listed(range(newcomer + 1))}) <= share(0, ${listed(range(newcomer))})`),
  statement: 'No player pays more when others join.',
  source: 'Theorem 4',
  status: 'theorem',
  scope: 'method',
  // What others change in a moat's timing shows in the share of a pair that outlives them.
  climbs: { pairs: 4, start: twoScales },
  inputs: coalitionsToCompare,
  unsuitedTo: ({ maxPairs }) =>
    maxPairs === 1 ? 'the method takes one pair, so nobody can join' : undefined,
  check: (analysis, nested) =>
    nobodyPaysMoreInCompany(
      analysis.instance,
      (coalition) => analysis.sharesSoon(coalition),
      'method',
      nested,
    ),
});
