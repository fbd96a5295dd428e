import * as z from 'zod';
import { Rational } from '../../src/core/exact/rational.ts';
import type { Coalition, Instance } from '../../src/core/instance/instance.ts';
import { lowerBoundFamily } from '../../src/core/instance/named.ts';
import { textbookDeathTimes, textbookRun } from '../../src/core/reference/textbook-moats.ts';
import { assume } from '../../src/core/support/errors.ts';
import { subsetsOf } from '../../src/core/support/lists.ts';
import { setOf } from '../../src/core/support/text.ts';
import { atLeast, atMost, equal } from '../../src/law/comparisons.ts';
import { all, type Outcome } from '../../src/law/outcome.ts';
import { allCoalitions } from '../common.ts';
import { lawOnFamily } from '../law-builders.ts';
import { nobodyPaysMoreInCompany } from '../method/cross-monotonic.ts';

/** Charges each KLS moat to its first live pair. As well balanced as KLS and cross-monotonic, but not symmetric. */
function firstPairPays(instance: Instance): Rational[] {
  return textbookRun(instance, {
    deathTimes: textbookDeathTimes(instance),
    epsilon: Rational.ZERO,
    weightsOf: (payers) => payers.map((player) => Rational.of(Number(player === Math.min(...payers)))),
  }).shares;
}

/** The shares of every coalition, at the index whose bits are its members. */
type Table = readonly (readonly Rational[])[];

const indexOf = (coalition: Coalition) => coalition.reduce((set, player) => set | (1 << player), 0);

/** Exchanging two players of a class exchanges their shares. That is both parts of Lemma 5, with both or one in the coalition. */
function symmetric(table: Table, coalitions: readonly Coalition[], classes: readonly Coalition[]): Outcome {
  const swaps = classes.flatMap((members) =>
    [...subsetsOf(members.length, 2)].map(([a, b]) => [members[a], members[b]]),
  );
  return all(
    swaps.flatMap(([c, d]) =>
      coalitions.flatMap((coalition, set) => {
        const swap = (player: number) => (player === c || player === d ? c + d - player : player);
        const image = indexOf(coalition.map(swap));
        return coalition.map((player, place) =>
          equal(table[set][place], table[image][coalitions[image].indexOf(swap(player))], {
            kind: 'symmetric',
            explain: (own, other) =>
              `player ${player} pays ${own} in ${setOf(coalition)}, but player ${swap(player)} pays ${other} in ${setOf(coalitions[image])}`,
          }),
        );
      }),
    ),
  );
}

export const symmetrisedMethod = lawOnFamily({
  id: 'symmetrised-method',
  statement:
    'On G(k, m), the average of an asymmetric cross-monotonic method is symmetric, cross-monotonic and as well balanced.',
  source: 'Lemma 5',
  status: 'theorem',
  schema: z.object({ k: z.int().min(1).max(4), m: z.int().min(2).max(4) }).refine(({ k, m }) => k * m <= 8),
  members: [
    [1, 2],
    [1, 3],
    [2, 2],
    [1, 4],
    [3, 2],
    [2, 3],
  ].map(([k, m]) => ({ k, m })),
  build: ({ k, m }) => lowerBoundFamily(k, m).instance,
  async check(analysis, { k, m }) {
    const { instance, options } = analysis;
    const { classes } = lowerBoundFamily(k, m);
    const coalitions = allCoalitions(instance.pairs.length);
    const monotonic = (table: Table) =>
      nobodyPaysMoreInCompany(instance, (coalition) => table[indexOf(coalition)], 'kls');

    const before = coalitions.map((coalition) => firstPairPays(instance.withPlayers(coalition)));
    assume(!symmetric(before, coalitions, classes).holds, 'the method is symmetric to begin with');
    assume((await monotonic(before)).holds, 'the method is not cross-monotonic to begin with');
    const average = options.algorithms.symmetrise((coalition) => before[indexOf(coalition)], classes);
    const after = await Promise.all(coalitions.map((coalition) => average(coalition)));

    const optima = await Promise.all(coalitions.map((coalition) => analysis.optimum(coalition)));
    const recovered = (table: Table) =>
      table.slice(1).map((shares, index) => Rational.sum(shares).div(optima[index + 1]));
    const least = (table: Table) => recovered(table).reduce((a, b) => a.min(b));
    return all([
      symmetric(after, coalitions, classes),
      await monotonic(after),
      atMost(
        [
          'the largest part of an optimum that the average charges',
          recovered(after).reduce((a, b) => a.max(b)),
        ],
        1,
      ),
      atLeast(
        ['the least part of an optimum that the average recovers', least(after)],
        ['that of the method', least(before)],
      ),
    ]);
  },
});
