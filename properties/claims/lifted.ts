import { tieOrders } from '../../src/core/instance/ranking.ts';
import { groupBy } from '../../src/core/support/lists.ts';
import { atMost, equal } from '../../src/law/comparisons.ts';
import { all, type Outcome } from '../../src/law/outcome.ts';
import { coverGap, LIFTED_PANEL, MODEST, OPTIMUM_PANEL, requiresGap, UNDIRECTED_PANEL } from '../common.ts';
import { lawOnInstances } from '../law-builders.ts';
import { gapFor } from '../paper/clique-gap.ts';

const falseOfTheLiftedBound = { status: 'false', scope: 'paper', sensitiveTo: ['tie-ranking'] } as const;

export const liftedEqualsUndirected = lawOnInstances({
  ...falseOfTheLiftedBound,
  id: 'lifted-equals-undirected',
  claims: () => ['undirectedCut == liftedCut'],
  statement: 'opt_D = opt_LC-D.',
  source: 'Lemma 3 denies it',
  check: async (analysis) =>
    equal(['opt_D', await analysis.undirectedCut()], ['opt_LC-D', await analysis.liftedCut()], {
      scenes: [UNDIRECTED_PANEL, LIFTED_PANEL],
    }),
});

export const liftedEqualsOptimum = lawOnInstances({
  ...falseOfTheLiftedBound,
  id: 'lifted-equals-optimum',
  claims: () => ['liftedCut == optimum'],
  statement: 'opt_LC-D = opt.',
  source: 'Lemma 4 denies it',
  check: async (analysis) =>
    equal(['opt_LC-D', await analysis.liftedCut()], ['opt', await analysis.optimum()], {
      scenes: [LIFTED_PANEL, OPTIMUM_PANEL],
    }),
});

const MOST_RANKINGS = 24;

export const liftedIgnoresTieOrder = lawOnInstances({
  id: 'lifted-ignores-tie-order',
  statement: 'opt_LC-D is the same for every ranking of tied pairs.',
  source: 'Section 3 leaves it unsaid',
  status: 'false',
  scope: 'paper',
  runs: 3000,
  instances: MODEST,
  limit: { edges: 300, pairs: 8 },
  async check(analysis) {
    const outcomes: Outcome[] = [];
    const { deathTimes } = analysis.kls;
    const tied = groupBy(analysis.players, (player) =>
      deathTimes.findIndex((time) => time.eq(deathTimes[player])),
    );
    for (const order of tieOrders(analysis.instance, [...tied.values()])) {
      if (outcomes.length === MOST_RANKINGS) {
        const outcome = all(outcomes);
        return outcome.holds
          ? { ...outcome, remark: `only ${MOST_RANKINGS} rankings of an instance are tried` }
          : outcome;
      }
      outcomes.push(
        equal(await analysis.liftedCut(), await analysis.liftedCut(order), {
          kind: 'rankings differ',
          explain: (own, other) =>
            `opt_LC-D is ${own}, but ${other} with the players listed as ${order.join(', ')}`,
          scenes: () =>
            [analysis.players, order].map((players) => ({
              label: `players listed as ${players.join(', ')}`,
              of: 'lifted',
              players,
            })),
        }),
      );
    }
    return all(outcomes);
  },
});

export const liftedGapByPairs = lawOnInstances({
  id: 'lifted-gap-by-pairs',
  claims: () => ['optimum <= (2 - 2 / (pairs + 1)) * liftedCut'],
  statement: 'With k pairs, opt ≤ (2 − 2/(k + 1))·opt_LC-D.',
  source: 'Next to Lemma 4',
  status: 'theorem',
  scope: 'paper',
  runs: 2000,
  requires: requiresGap,
  sensitiveTo: ['tie-ranking'],
  async check(analysis) {
    const optimum = await analysis.optimum();
    const k = analysis.players.length;
    coverGap(analysis, optimum);
    return atMost(
      ['opt', optimum],
      ['(2 − 2/(k + 1)) × opt_LC-D', (await analysis.liftedCut()).mul(gapFor(k))],
      {
        // A search follows each kind on its own, so that k = 1, which is always tight, does not hide the others.
        kind: `opt ≤ the bound for k = ${Math.min(k, 7)}${k >= 7 ? ' or more' : ''}`,
        scenes: [OPTIMUM_PANEL, LIFTED_PANEL],
      },
    );
  },
});
