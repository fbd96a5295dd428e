import { Form } from '../../checker/form.ts';
import { twosOf } from '../../checker/lists.ts';
import { Rational } from '../../src/core/exact/rational.ts';
import type { Instance } from '../../src/core/instance/instance.ts';
import { assume } from '../../src/core/support/errors.ts';
import { range } from '../../src/core/support/lists.ts';
import { atMost, equal } from '../../src/law/comparisons.ts';
import { all, fails, HOLDS } from '../../src/law/outcome.ts';
import { forestShapes, type TreeShape } from '../../src/prove/every-graph/forest-shapes.ts';
import { Packing } from '../../src/prove/every-graph/packing.ts';
import { inFloats, valueAt } from '../../src/prove/every-graph/values.ts';
import { LIFTED_PANEL, OPTIMUM_PANEL } from '../common.ts';
import { lawOnInstances } from '../law-builders.ts';
import { coverSteiner, GROWTHS, lemma, metricOf, notTraced, onTerminals } from './reduction.ts';

// The lemmas of docs/checker.md, on which every proof for every graph rests. M is the complete graph on the terminals.

export const moatsDependOnDistances = lawOnInstances({
  ...lemma,
  id: 'moats-depend-on-distances',
  statement:
    'A rule of moat growing gives a coalition the same shares on the graph as on its terminals’ distances.',
  source: 'Every graph, lemma 1',
  check(analysis) {
    const reduced = onTerminals(analysis);
    return all(
      [analysis.players, analysis.players.slice(1)].flatMap((players) =>
        GROWTHS.map(({ text, runOn }) =>
          equal(
            [`the shares under ${text}`, runOn(analysis.coalition(players)).shares],
            ['those on the distances', runOn(reduced.coalition(players)).shares],
          ),
        ),
      ),
    );
  },
});

export const optimumWithinMetric = lawOnInstances({
  ...lemma,
  id: 'optimum-within-metric',
  statement: 'The optimum is at most that on the terminals’ distances.',
  source: 'Every graph, lemma 2',
  check: async (analysis) =>
    atMost(
      ['opt', await analysis.optimum()],
      ['that on the distances', await onTerminals(analysis).optimum()],
    ),
});

export const optimumHasAShape = lawOnInstances({
  ...lemma,
  id: 'optimum-has-a-shape',
  statement:
    'An optimal forest gives lengths to one of the listed shapes, with no path shorter than its ends’ distance.',
  source: 'Every graph, lemma 3',
  instances: { vertices: 10, pairs: 3 },
  limit: { edges: 300, pairs: 3 },
  unprovable: notTraced,
  async check(analysis) {
    coverSteiner(analysis);
    const { instance, players } = analysis;
    const { metric, distances } = metricOf(instance);
    const { forest, value } = await analysis.optimalForest();
    const splits = splitsOf(instance, forest);
    const fits = (trees: readonly TreeShape[]) => {
      const edges = trees
        .flatMap(({ sides }) => sides)
        .map((side) => ({ side, length: splits.get(side) ?? Rational.ZERO }));
      const path = (u: number, v: number) => edges.filter(({ side }) => ((side >> u) ^ (side >> v)) & 1);
      const lengthOf = (own: typeof edges) => Rational.sum(own.map(({ length }) => length));
      const joined = trees.flatMap(({ leaves }) => twosOf(leaves));
      return (
        lengthOf(edges).eq(value) &&
        joined.every(([u, v]) => lengthOf(path(u, v)).ge(distances[metric.edge(u, v)]))
      );
    };
    return forestShapes(metric, players).some(fits)
      ? HOLDS
      : fails('no shape', 'no shape fits the optimal forest', [OPTIMUM_PANEL]);
  },
});

/** The cost of the forest's edges, by the terminals, as bits, that each cuts off from the first terminal of its tree. */
function splitsOf(instance: Instance, forest: readonly number[]): Map<number, Rational> {
  const { graph, pairs } = instance;
  const splits = new Map<number, Rational>();
  for (const edge of forest) {
    const parts = graph.joinedBy(forest.filter((other) => other !== edge));
    const [near, far] = graph.endsOf(edge).map((end) =>
      range(2 * pairs.length)
        .filter((terminal) => parts.together(end, instance.vertexOf(terminal)))
        .reduce((bits, terminal) => bits | (1 << terminal), 0),
    );
    const side = (near & -near) < (far & -far) ? far : near;
    splits.set(side, graph.cost(edge).add(splits.get(side) ?? 0));
  }
  return splits;
}

export const relaxationsWithinMetric = lawOnInstances({
  ...lemma,
  id: 'relaxations-within-metric',
  statement: 'opt_D and opt_LC-D are at most those on the terminals’ distances.',
  source: 'Every graph, lemma 4',
  sensitiveTo: ['tie-ranking'],
  async check(analysis) {
    const reduced = onTerminals(analysis);
    return all([
      atMost(
        ['opt_D', await analysis.undirectedCut()],
        ['that on the distances', await reduced.undirectedCut()],
      ),
      atMost(['opt_LC-D', await analysis.liftedCut()], ['that on the distances', await reduced.liftedCut()]),
    ]);
  },
});

export const uncrossedDualExtends = lawOnInstances({
  ...lemma,
  id: 'uncrossed-dual-extends',
  statement:
    'A dual solution on the terminals’ distances with no crossing cuts is worth at most opt_D, or opt_LC-D.',
  source: 'Every graph, lemma 5',
  instances: { vertices: 9, pairs: 3 },
  limit: { edges: 300, pairs: 4 },
  sensitiveTo: ['tie-ranking'],
  unprovable: notTraced,
  async check(analysis) {
    coverSteiner(analysis);
    const { instance, players } = analysis;
    const { metric, distances } = metricOf(instance);
    const valueOf = (packing: Packing) => {
      const { value, crosses } = optimalDual(packing, distances);
      assume(!crosses, 'the optimum has crossing cuts');
      return ['the dual on the distances', value] as const;
    };
    const ranking = players.toSorted((a, b) => distances[a].compare(distances[b]));
    return all([
      atMost(valueOf(new Packing(metric, players)), ['opt_D', await analysis.undirectedCut()]),
      atMost(valueOf(new Packing(metric, players, ranking)), ['opt_LC-D', await analysis.liftedCut()]),
    ]);
  },
});

export const undirectedDualUncrosses = lawOnInstances({
  ...lemma,
  id: 'undirected-dual-uncrosses',
  statement: 'On the terminals’ distances, a solution of (D) with no crossing cuts reaches opt_D.',
  source: 'Every graph, lemma 6',
  instances: { vertices: 9, pairs: 3 },
  limit: { edges: 300, pairs: 4 },
  unprovable: notTraced,
  async check(analysis) {
    coverSteiner(analysis);
    const { metric, distances } = metricOf(analysis.instance);
    const packing = new Packing(metric, analysis.players);
    const { value, crosses } = optimalDual(packing, distances);
    if (crosses) return fails('crossing', 'the optimum with the least Σ y·|S|·|R∖S| has crossing cuts');
    return atMost(['opt_D', await analysis.undirectedCut()], ['the dual on the distances', value]);
  },
});

/** Floats find the basis. Where costs are too far apart for them, the instance is discarded. */
function optimalDual(
  packing: Packing,
  distances: readonly Rational[],
): { value: Rational; crosses: boolean } {
  const dual = packing.solve(inFloats(distances)).dual();
  const isFeasible = packing.conditionsOf(dual).every((form) => !valueAt(form, distances).isNegative);
  assume(isFeasible, 'no optimal solution was found');
  return { value: valueAt(Form.sum([...dual.values()]), distances), crosses: packing.hasCrossingCuts(dual) };
}

export const liftedDependsOnDistances = lawOnInstances({
  ...lemma,
  id: 'lifted-depends-on-distances',
  statement: 'opt_LC-D depends only on the distances between the terminals.',
  source: 'Every graph, next to lemma 5',
  status: 'open',
  runs: 1000,
  instances: { vertices: 12, pairs: 5 },
  sensitiveTo: ['tie-ranking'],
  check: async (analysis) =>
    equal(
      ['opt_LC-D', await analysis.liftedCut()],
      ['that on the distances', await onTerminals(analysis).liftedCut()],
      {
        scenes: [LIFTED_PANEL],
      },
    ),
});
