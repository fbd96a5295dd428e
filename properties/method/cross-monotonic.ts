import * as z from 'zod';
import { type NestedCoalitions, nestedCoalitions } from '../../arbitraries/generate/selections.ts';
import { approximate, type Rational, TRACE } from '../../src/exact/rational.ts';
import { exceeds } from '../../src/exact/tolerance.ts';
import type { Coalition, Instance } from '../../src/instance/instance.ts';
import { atMost } from '../../src/law/comparisons.ts';
import { HOLDS, type Outcome, type PanelSpec } from '../../src/law/outcome.ts';
import { cached } from '../../src/support/lists.ts';
import { setOf } from '../../src/support/text.ts';
import { allCoalitions, coalitionPanels, isSubsetOf } from '../common.ts';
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

/** Adding one player at a time is enough: any two nested coalitions are joined by a chain of such steps. */
export async function nobodyPaysMoreInCompany(
  instance: Instance,
  sharesOf: (coalition: Coalition) => readonly Rational[] | Promise<readonly Rational[]>,
  of: PanelSpec['of'],
  nested?: NestedCoalitions | null,
): Promise<Outcome> {
  const coalitions = nested ? [nested.smaller, nested.larger] : allCoalitions(instance.pairs.length);
  const shares: (readonly Rational[])[] = [];
  for (const coalition of coalitions) shares.push(coalition.length === 0 ? [] : await sharesOf(coalition));

  const worst = worstChange(coalitions, shares, nested ? [[0, 1]] : stepsAmong(instance.pairs.length));
  if (!worst) return HOLDS;
  const { player, smaller, larger, before, after } = worst;
  return atMost(after, before, {
    kind: 'share in more company ≤ share in less',
    explain: (more, less) =>
      `${instance.describePlayer(player)} pays ${less} in ${setOf(smaller)} but ${more} in ${setOf(larger)}`,
    scenes: () => coalitionPanels(of, smaller, larger),
  });
}

/** Two coalitions, by their places in a list. */
type Step = readonly [few: number, many: number];

const knownSteps = new Map<number, Step[]>();

const stepsAmong = (players: number) =>
  cached(knownSteps, players, () =>
    allCoalitions(players).flatMap((coalition, set) =>
      coalition.map((newcomer): Step => [set ^ (1 << newcomer), set]),
    ),
  );

/** The first share that rises, or else the one that comes nearest. There are hundreds, and only that one is put into words. */
function worstChange(
  coalitions: readonly Coalition[],
  shares: readonly (readonly Rational[])[],
  steps: readonly Step[],
) {
  let worst;
  let highest = -1;
  for (const { 0: few, 1: many } of steps) {
    const smaller = coalitions[few];
    const larger = coalitions[many];
    for (let place = 0, placeInLarger = 0; place < smaller.length; place++) {
      while (larger[placeInLarger] !== smaller[place]) placeInLarger++;
      const before = shares[few][place];
      const after = shares[many][placeInLarger];
      const rises = after !== before && exceeds(after, before);
      if (!rises && highest >= 1) continue;
      const ratio = (after[TRACE] ?? before[TRACE]) ? NaN : approximate(after) / approximate(before);
      if (!rises && !(ratio > highest)) continue;
      worst = { player: smaller[place], smaller, larger, before, after };
      if (rises) return worst;
      highest = ratio;
    }
  }
  return worst;
}

export const crossMonotonic = lawOnInstances({
  id: 'cross-monotonic',
  statement: 'No player pays more when others join.',
  source: 'Theorem 4',
  status: 'theorem',
  scope: 'method',
  pairsInClimbs: 4,
  inputs: coalitionsToCompare,
  check: (analysis, nested) =>
    nobodyPaysMoreInCompany(analysis.instance, (coalition) => analysis.shares(coalition), 'method', nested),
});
