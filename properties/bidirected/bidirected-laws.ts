import { drawNearGaps, gapsWithin } from '../../arbitraries/generate/bidirected-gaps.ts';
import type { InstanceOptions } from '../../arbitraries/generate/instances.ts';
import { UnionFind } from '../../src/core/graph/union-find.ts';
import { Instance } from '../../src/core/instance/instance.ts';
import { assume } from '../../src/core/support/errors.ts';
import type { Analysis } from '../../src/law/analysis/analysis.ts';
import { bidirectedOptimum, judgeBidirected } from '../../src/law/analysis/quantities/bidirected-cut.ts';
import { atMost, equal } from '../../src/law/comparisons.ts';
import { all } from '../../src/law/outcome.ts';
import { growsWithPlayers } from '../claims/monotonicity.ts';
import {
  accepted,
  KLS_PANEL,
  LIFTED_PANEL,
  OPTIMUM_PANEL,
  UNDIRECTED_PANEL,
  withSeveralPairs,
} from '../common.ts';
import { lawOnInstances } from '../law-builders.ts';

// Forest-BCR, the bidirected cut relaxation of Byrka, Grandoni and Traub, beside the paper's bounds.

const GAP = 'Forest-BCR below the optimum';
const ofForestBcr = {
  source: 'Byrka, Grandoni and Traub',
  status: 'theorem',
  scope: 'paper',
  runs: 300,
  instances: { vertices: 9, pairs: 4 },
  limit: { edges: 300, pairs: 8 },
  draw: drawNearGaps,
  // Where Forest-BCR is the optimum, a law about it shows little.
  requires: (options: InstanceOptions): Record<string, number> =>
    gapsWithin(options).length > 0 ? { [GAP]: 0.1 } : {},
} as const;

const valueOf = async (analysis: Analysis) => (await bidirectedOptimum(analysis)).value;

/** Forest-BCR as one side of a comparison. It also counts whether the instance has a gap. */
async function forestBcr(analysis: Analysis) {
  const value = await valueOf(analysis);
  await analysis.coverAfter(GAP, async () => value.lt(await analysis.optimum()));
  return ['Forest-BCR', value] as const;
}

/** Whether the pairs, read as edges, form one connected graph. */
function isTreeInstance({ graph, pairs }: Instance): boolean {
  const proper = pairs.filter(([s, t]) => s !== t);
  const groups = new UnionFind(graph.vertexCount, proper);
  return proper.every(([s]) => groups.together(s, proper[0][0]));
}

const terminalsOf = ({ pairs }: Instance) => [...new Set(pairs.filter(([s, t]) => s !== t).flat())];

export const bidirectedBoundChain = lawOnInstances({
  ...ofForestBcr,
  id: 'bidirected-bound-chain',
  statement: 'opt_D ≤ Forest-BCR ≤ opt.',
  async check(analysis) {
    const value = await forestBcr(analysis);
    return all([
      atMost(['opt_D', await analysis.undirectedCut()], value, { scenes: [UNDIRECTED_PANEL] }),
      atMost(value, ['opt', await analysis.optimum()], { scenes: [OPTIMUM_PANEL] }),
    ]);
  },
});

export const bidirectedStrongDuality = lawOnInstances({
  ...ofForestBcr,
  id: 'bidirected-strong-duality',
  statement: 'The solver’s solutions of Forest-BCR and its dual pass the checkers, and both have its value.',
  unprovable: () => 'it tests the solver’s own solutions, which a proof does not trace',
  async check(analysis) {
    const value = await forestBcr(analysis);
    const judgements = judgeBidirected(analysis.instance, await bidirectedOptimum(analysis));
    return all(
      Object.entries(judgements).map(([side, judgement]) =>
        accepted(`the ${side} solution`, judgement, (own) => equal([`the ${side} solution`, own], value)),
      ),
    );
  },
});

export const bidirectedIgnoresPairOrder = lawOnInstances({
  ...ofForestBcr,
  id: 'bidirected-ignores-pair-order',
  statement: 'Forest-BCR stays the same when the pairs are listed backwards, each from its other end.',
  async check(analysis) {
    const { graph, pairs } = analysis.instance;
    const turned = analysis.of(new Instance(graph, pairs.map(([s, t]) => [t, s] as const).toReversed()));
    return equal(await forestBcr(analysis), ['that with the pairs turned round', await valueOf(turned)]);
  },
  unsuitedTo: ({ domain }) =>
    domain.includes('rooted') ? 'swapping mates leaves the domain "rooted"' : undefined,
});

export const bidirectedGrowsWithPlayers = lawOnInstances({
  ...ofForestBcr,
  id: 'bidirected-grows-with-players',
  statement: 'One more player never lowers Forest-BCR.',
  async check(analysis) {
    await forestBcr(analysis);
    return growsWithPlayers(analysis, 'Forest-BCR', 'optimum', (coalition) =>
      valueOf(analysis.coalition(coalition)),
    );
  },
});

export const bidirectedIgnoresRoot = lawOnInstances({
  ...ofForestBcr,
  id: 'bidirected-ignores-root',
  statement: 'On a tree instance, Forest-BCR is BCR, whichever terminal is the root.',
  async check(analysis) {
    const { instance, options } = analysis;
    assume(isTreeInstance(instance), 'it is no tree instance');
    const value = await forestBcr(analysis);
    const terminals = terminalsOf(instance);
    const outcomes = [];
    // With every pair starting at one vertex, the solver has that one root, and its programme is BCR.
    for (const root of terminals) {
      const star = new Instance(
        instance.graph,
        terminals.filter((other) => other !== root).map((other) => [root, other]),
      );
      const rooted = await options.algorithms.solveBidirected(star, analysis.deadline);
      outcomes.push(
        equal(value, [`BCR from ${instance.describeVertex(root)}`, rooted.value], { kind: 'roots differ' }),
      );
    }
    return all(outcomes);
  },
});

export const bidirectedExactCases = lawOnInstances({
  ...ofForestBcr,
  id: 'bidirected-exact-cases',
  statement: 'On a tree instance with two terminals, or with no other vertices, Forest-BCR is the optimum.',
  source: 'Edmonds',
  draw: undefined,
  requires: withSeveralPairs({ 'a spanning tree of three or more vertices': 0.05 }),
  async check(analysis) {
    const { instance } = analysis;
    const terminals = terminalsOf(instance).length;
    assume(
      isTreeInstance(instance) && [2, instance.size.vertices].includes(terminals),
      'it is no path and no spanning tree',
    );
    analysis.cover('a spanning tree of three or more vertices', terminals > 2);
    return equal(['Forest-BCR', await valueOf(analysis)], ['opt', await analysis.optimum()], {
      scenes: [OPTIMUM_PANEL],
    });
  },
});

const besideTheLiftedBound = {
  ...ofForestBcr,
  source: 'Next to Theorem 1',
  sensitiveTo: ['tie-ranking'],
} as const;
const scenes = [LIFTED_PANEL, OPTIMUM_PANEL];
const liftedAtMostBidirected = async (analysis: Analysis) =>
  atMost(['opt_LC-D', await analysis.liftedCut()], await forestBcr(analysis), { scenes });

export const bidirectedWithinLifted = lawOnInstances({
  ...besideTheLiftedBound,
  id: 'bidirected-within-lifted',
  statement: 'Forest-BCR is at most opt_LC-D.',
  status: 'false',
  check: async (analysis) =>
    atMost(await forestBcr(analysis), ['opt_LC-D', await analysis.liftedCut()], { scenes }),
});

export const liftedWithinBidirected = lawOnInstances({
  ...besideTheLiftedBound,
  id: 'lifted-within-bidirected',
  statement: 'opt_LC-D is at most Forest-BCR.',
  status: 'false',
  check: liftedAtMostBidirected,
});

export const liftedWithinBidirectedOnTrees = lawOnInstances({
  ...besideTheLiftedBound,
  id: 'lifted-within-bidirected-on-trees',
  statement: 'On a tree instance, opt_LC-D is at most Forest-BCR.',
  status: 'theorem',
  check(analysis) {
    assume(isTreeInstance(analysis.instance), 'it is no tree instance');
    return liftedAtMostBidirected(analysis);
  },
});

export const klsWithinBidirected = lawOnInstances({
  ...ofForestBcr,
  id: 'kls-within-bidirected',
  statement: 'The KLS total is at most Forest-BCR.',
  source: 'Next to Corollary 1',
  status: 'false',
  runs: 1000,
  check: async (analysis) =>
    atMost(['the KLS total', analysis.kls.total], await forestBcr(analysis), {
      scenes: [KLS_PANEL, OPTIMUM_PANEL],
    }),
});
