import { match } from 'ts-pattern';
import * as z from 'zod';
import { Rational } from '../../src/core/exact/rational.ts';
import type { Coalition } from '../../src/core/instance/instance.ts';
import { lowerBoundFamily, wholeClassAndOneOfEach } from '../../src/core/instance/named.ts';
import { atMost, equal } from '../../src/law/comparisons.ts';
import { all } from '../../src/law/outcome.ts';
import { OPTIMUM_PANEL } from '../common.ts';
import { lawOnFamily } from '../law-builders.ts';

/** Lemma 6 needs k ≥ 2: G(1, 2) has opt = 8, not 6. */
const sizes = z.object({ k: z.int().min(2).max(8), m: z.int().min(1).max(8) });
const affordable = ({ k, m }: z.infer<typeof sizes>) => m ** k <= 5000;

/** Bound (10) is below opt_Q only if m(k − 3) > k. */
const TELLING_SIZES = [
  [7, 2],
  [5, 3],
  [4, 5],
];

export const lowerBoundOptimum = lawOnFamily({
  id: 'lower-bound-optimum',
  statement:
    'In G(k, m) with k ≥ 2, one whole class and one player of each other class cost 2m + k + 1 to connect.',
  source: 'Lemma 6',
  status: 'theorem',
  schema: sizes.refine(affordable),
  members: [[2, 1], [2, 2], [3, 2], [2, 3], [2, 4], [4, 2], [3, 3], [3, 4], ...TELLING_SIZES].map(
    ([k, m]) => ({ k, m }),
  ),
  build({ k, m }) {
    const { instance, classes } = lowerBoundFamily(k, m);
    return instance.withPlayers(wholeClassAndOneOfEach(classes, 0));
  },
  check: async (analysis, { k, m }) =>
    equal(['opt', await analysis.optimum()], ['2m + k + 1', 2 * m + k + 1], { scenes: [OPTIMUM_PANEL] }),
});

const METHODS = ['kls', 'jain-vazirani'] as const;

export const lowerBoundRecovery = lawOnFamily({
  id: 'lower-bound-recovery',
  statement:
    'On G(k, m), KLS and Jain–Vazirani obey each step of (9) and (10), and so recover less than the optimum.',
  source: 'Theorem 2, inequalities (9) and (10)',
  status: 'theorem',
  schema: sizes
    .extend({ method: z.enum(METHODS) })
    .refine((size) => affordable(size) && size.m * (size.k - 3) > size.k),
  members: TELLING_SIZES.flatMap(([k, m]) => METHODS.map((method) => ({ k, m, method }))),
  build: ({ k, m }) => lowerBoundFamily(k, m).instance,
  async check(analysis, { k, m, method }) {
    const { classes } = lowerBoundFamily(k, m);
    const sharesOf = (coalition: Coalition) =>
      match(method)
        .with('kls', () => analysis.coalition(coalition).kls.shares)
        .with('jain-vazirani', () =>
          analysis.options.algorithms.jainVazirani(analysis.coalition(coalition).instance),
        )
        .exhaustive();
    const optimumOf = (coalition: Coalition) => analysis.coalition(coalition).optimum();

    // One player of each class, and the class i whose player pays least among them.
    const picks = classes.map(([first]) => first);
    const pickShares = sharesOf(picks);
    const i = pickShares.findIndex((share) => pickShares.every((other) => share.le(other)));
    const others = picks.toSpliced(i, 1);
    const q = wholeClassAndOneOfEach(classes, i);
    const qShares = sharesOf(q);
    const otherShares = sharesOf(others);
    const inQ = (player: number) => qShares[q.indexOf(player)];
    const standIns = classes[i].map((player) => sharesOf(picks.with(i, player))[i]);
    const bound = Rational.of(m * (k + 3), k).add(k + 2);

    return all([
      atMost(
        ['the total share of one player a class', Rational.sum(pickShares)],
        ['their optimum', await optimumOf(picks)],
      ),
      atMost(['the optimum of one player a class', await optimumOf(picks)], ['k + 3', k + 3]),
      atMost(['the least share among them', pickShares[i]], ['(k + 3)/k', Rational.of(k + 3, k)]),
      ...standIns.map((share) =>
        equal(['the share of a stand-in from that class', share], ['the least share', pickShares[i]]),
      ),
      ...classes[i].map((player, place) =>
        atMost(
          ['in (9), a share of the whole class', inQ(player)],
          ['its share as a stand-in', standIns[place]],
        ),
      ),
      ...others.map((player, place) =>
        atMost(
          ['in (9), a share of another class', inQ(player)],
          ['its share without the class', otherShares[place]],
        ),
      ),
      atMost(
        ['the total share of the other classes', Rational.sum(otherShares)],
        ['their optimum', await optimumOf(others)],
      ),
      atMost(['the optimum of the other classes', await optimumOf(others)], ['k + 2', k + 2]),
      atMost(['the total share of Q', Rational.sum(qShares)], ['bound (10)', bound]),
      // Both sides are multiples of 1/k, so this says that the bound is strictly below the optimum.
      atMost(['bound (10) + 1/k', bound.add(Rational.of(1, k))], ['opt_Q', await optimumOf(q)]),
    ]);
  },
});
