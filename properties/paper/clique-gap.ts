import * as z from 'zod';
import { Rational } from '../../src/core/exact/rational.ts';
import { rootedClique } from '../../src/core/instance/named.ts';
import { range } from '../../src/core/support/lists.ts';
import { equal } from '../../src/law/comparisons.ts';
import { LIFTED_PANEL, OPTIMUM_PANEL } from '../common.ts';
import { lawOnFamily } from '../law-builders.ts';

/** 2 − 2/(k + 1). */
export const gapFor = (k: number) => Rational.of(2 * k, k + 1);

export const cliqueGap = lawOnFamily({
  id: 'clique-gap',
  statement: 'On the unit clique with k pairs from one vertex, opt / opt_LC-D = 2 − 2/(k + 1).',
  source: 'Lemma 4',
  status: 'theorem',
  schema: z.object({ k: z.int().min(1).max(18) }),
  members: range(12).map((index) => ({ k: index + 1 })),
  build: ({ k }) => rootedClique(k),
  check: async (analysis, { k }) =>
    equal(
      ['opt', await analysis.optimum()],
      ['(2 − 2/(k + 1)) × opt_LC-D', (await analysis.liftedCut()).mul(gapFor(k))],
      {
        scenes: [OPTIMUM_PANEL, LIFTED_PANEL],
      },
    ),
});
