import * as z from 'zod';
import { inLeastIntegers, Rational } from '../../src/core/exact/rational.ts';
import { Instance } from '../../src/core/instance/instance.ts';
import { withCost } from '../../src/core/instance/transformations.ts';
import { range, subsetsOf } from '../../src/core/support/lists.ts';
import { setOf } from '../../src/core/support/text.ts';
import type { Analysis } from '../../src/law/analysis/analysis.ts';
import { atMost } from '../../src/law/comparisons.ts';
import { all, type Outcome, type PanelSpec } from '../../src/law/outcome.ts';
import { allCoalitions, coalitionPanels, fractionText, listed, MODEST } from '../common.ts';
import { lawOnInstances } from '../law-builders.ts';

// How the totals and the bounds respond to more players or dearer edges.

const isFalse = { status: 'false', scope: 'paper' } as const;

export async function growsWithPlayers(
  { players, instance }: Analysis,
  name: string,
  of: PanelSpec['of'],
  valueOf: (coalition: readonly number[]) => Rational | Promise<Rational>,
): Promise<Outcome> {
  const outcomes: Outcome[] = [];
  for (const newcomer of players) {
    const others = players.toSpliced(newcomer, 1);
    outcomes.push(
      atMost(await valueOf(others), await valueOf(players), {
        kind: `${name} without a player ≤ with it`,
        explain: (before, after) =>
          `${name} is ${before} for ${setOf(others)}, but falls to ${after} when ${instance.describePlayer(newcomer)} joins`,
        scenes: () => coalitionPanels(of, others, players),
      }),
    );
  }
  return all(outcomes);
}

const claimsOfGrowth = (quantity: string) => (pairs: number) =>
  range(pairs - 1)
    .map((fewer) => range(fewer + 2))
    .flatMap((players) =>
      players.map(
        (newcomer) =>
          `${quantity}(${listed(players.toSpliced(newcomer, 1))}) <= ${quantity}(${listed(players)})`,
      ),
    );

export const klsTotalGrowsWithPlayers = lawOnInstances({
  ...isFalse,
  id: 'kls-total-grows-with-players',
  claims: claimsOfGrowth('totalShare'),
  statement: 'One more player never lowers the KLS total.',
  source: 'Next to Theorem 4',
  limit: { edges: 20_000, pairs: 100 },
  check: (analysis) =>
    growsWithPlayers(
      analysis,
      'the KLS total',
      'kls',
      (coalition) => analysis.coalition(coalition).kls.total,
    ),
});

export const liftedGrowsWithPlayers = lawOnInstances({
  ...isFalse,
  id: 'lifted-grows-with-players',
  claims: claimsOfGrowth('liftedCut'),
  statement: 'One more player never lowers opt_LC-D.',
  source: 'Next to Lemma 1',
  runs: 3000,
  instances: MODEST,
  limit: { edges: 300, pairs: 12 },
  sensitiveTo: ['tie-ranking'],
  check: (analysis) =>
    growsWithPlayers(analysis, 'opt_LC-D', 'lifted', (coalition) => analysis.liftedCut(coalition)),
});

export const klsTotalGrowsWithCosts = lawOnInstances({
  ...isFalse,
  id: 'kls-total-grows-with-costs',
  statement: 'A dearer edge never lowers the KLS total.',
  source: 'Next to Theorem 4',
  runs: 10_000,
  instances: { vertices: 9, pairs: 5 },
  limit: { edges: 500, pairs: 100 },
  inputs: {
    schema: z.object({ edge: z.int().nonnegative(), raise: fractionText }).optional(),
    onlyWhenLarge: true,
    derive: () => [undefined],
    fits: ({ graph }, given) => !given || given.edge < graph.edgeCount,
    every: ({ draft }) =>
      draft.edges.map((_, edge) => ({ amounts: 1, build: ([raise]) => ({ edge, raise }) })),
  },
  check(analysis, given) {
    const { instance, kls } = analysis;
    const { graph, draft } = instance;
    // With no raise given, each edge in turn goes up by one step of the grid that all costs lie on.
    const step = given ? Rational.from(given.raise) : inLeastIntegers(graph.listCosts()).unit;
    const mayRise = (edge: number) => !analysis.options.subject.maxCost?.lt(graph.cost(edge).add(step));
    return all(
      (given ? [given.edge] : range(graph.edgeCount).filter(mayRise)).map((edge) => {
        const cost = graph.cost(edge);
        const dearer = analysis.of(Instance.from(withCost(draft, edge, cost.add(step))));
        return atMost(kls.total, dearer.kls.total, {
          kind: 'the KLS total ≤ that with a dearer edge',
          explain: (before, after) =>
            `the KLS total falls from ${before} to ${after} when ${instance.describeEdge(edge)} costs ${cost.add(step)} instead of ${cost}`,
          scenes: () => [
            { label: 'before', of: 'kls' },
            {
              label: `with ${instance.describeEdge(edge)} at ${cost.add(step)}`,
              of: 'kls',
              instance: dearer.instance,
            },
          ],
        });
      }),
    );
  },
});

export const optimumSubmodular = lawOnInstances({
  ...isFalse,
  id: 'optimum-submodular',
  statement: 'The optimum is submodular in the players.',
  source: 'Section 1 denies it',
  instances: { vertices: 10, pairs: 5 },
  limit: { edges: 300, pairs: 6 },
  async check(analysis) {
    const coalitions = allCoalitions(analysis.players.length);
    const optima = await Promise.all(coalitions.map((coalition) => analysis.optimum(coalition)));
    return all(
      [...subsetsOf(analysis.players.length, 2)].flatMap(([newcomer, other]) =>
        coalitions.flatMap((smaller, set) => {
          if (smaller.includes(newcomer) || smaller.includes(other)) return [];
          const larger = set | (1 << other);
          const added = (base: number) => optima[base | (1 << newcomer)].sub(optima[base]);
          return atMost(added(larger), added(set), {
            kind: 'cost added to more players ≤ cost added to fewer',
            explain: (more, less) =>
              `${analysis.instance.describePlayer(newcomer)} adds ${less} to the optimum of ${setOf(smaller)} but ${more} to that of ${setOf(coalitions[larger])}`,
            scenes: () =>
              coalitionPanels(
                'optimum',
                ...[set, larger].flatMap((base) => [coalitions[base], coalitions[base | (1 << newcomer)]]),
              ),
          });
        }),
      ),
    );
  },
});
