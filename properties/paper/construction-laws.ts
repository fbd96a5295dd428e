import * as z from 'zod';
import {
  asPrimal,
  feasibleForests,
  integralPrimals,
  undirectedDuals,
} from '../../arbitraries/generate/feasible-solutions.ts';
import { checkDual } from '../../src/core/certificates/check-dual.ts';
import { checkForest } from '../../src/core/certificates/check-forest.ts';
import { checkPrimal } from '../../src/core/certificates/check-primal.ts';
import type { ListedDual } from '../../src/core/certificates/solutions.ts';
import { Rational } from '../../src/core/exact/rational.ts';
import { pruneForest } from '../../src/core/graph/pruning.ts';
import { verticesOf } from '../../src/core/instance/draft.ts';
import type { Instance } from '../../src/core/instance/instance.ts';
import { setOf } from '../../src/core/support/text.ts';
import { atMost, equal } from '../../src/law/comparisons.ts';
import { fails } from '../../src/law/outcome.ts';
import { accepted, fractionText, isSubsetOf } from '../common.ts';
import { lawOnInstances } from '../law-builders.ts';

const runsAProof = { status: 'theorem', scope: 'paper', runs: 400, sensitiveTo: ['tie-ranking'] } as const;

export const forestGivesLiftedPrimal = lawOnInstances({
  ...runsAProof,
  id: 'forest-gives-lifted-primal',
  statement: 'Any feasible forest F gives a half-integral solution of (LC-P) that costs at most c(F).',
  source: 'Lemma 1',
  limit: { edges: 5000, pairs: 100 },
  requires: { 'a forest that is not minimal': 0.1, 'a minimal forest': 0.1 },
  inputs: {
    schema: z.object({ forest: z.array(z.int()) }),
    derive: (instance) => feasibleForests(instance).map((forest) => ({ forest })),
    fits: (instance, { forest }) => checkForest(instance, forest).valid,
  },
  check(analysis, { forest }) {
    const { instance, options } = analysis;
    const minimal = pruneForest(instance.graph, forest, instance.pairs).length === forest.length;
    analysis.cover(minimal ? 'a minimal forest' : 'a forest that is not minimal');
    const x = options.algorithms.primalFromForest(instance, forest);
    const odd = [...x.edges, ...x.terminals].find((value) => !value.mul(2).isInteger);
    if (odd)
      return fails(
        'half-integral',
        `the solution built from the forest ${setOf(forest)} has the value ${odd}`,
      );
    return accepted('the solution built from the forest', checkPrimal(instance, 'lifted', x), (value) =>
      atMost(['the cost of the solution', value], ['the cost of the forest', instance.graph.costOf(forest)]),
    );
  },
});

const savedCuts = z.object({
  cuts: z.array(z.object({ vertices: z.array(z.string()), value: fractionText })),
});

function dualFrom({ draft }: Instance, { cuts }: z.infer<typeof savedCuts>): ListedDual {
  const names = verticesOf(draft);
  return {
    form: 'cuts',
    cuts: cuts.map(({ vertices, value }) => ({
      vertices: vertices.map((name) => names.indexOf(name)),
      value: Rational.from(value),
    })),
  };
}

export const symmetrisedDualIsLifted = lawOnInstances({
  ...runsAProof,
  id: 'symmetrised-dual-is-lifted',
  statement:
    'Any feasible solution of (D), averaged over each cut and its complement, is feasible for (LC-D) with the same value.',
  source: 'Lemma 2',
  limit: { vertices: 1000, edges: 5000, pairs: 1000 },
  requires: { 'a dual that breaks (6) until it is averaged': 0.1 },
  inputs: {
    schema: savedCuts,
    derive: (instance) =>
      undirectedDuals(instance).map(({ cuts }) => ({
        cuts: cuts.map(({ vertices, value }) => ({
          vertices: vertices.map((vertex) => instance.graph.name(vertex)),
          value: String(value),
        })),
      })),
    fits: (instance, inputs) => checkDual(instance, 'undirected', dualFrom(instance, inputs)).valid,
  },
  check(analysis, inputs) {
    const { instance, options } = analysis;
    const dual = dualFrom(instance, inputs);
    analysis.cover('a dual that breaks (6) until it is averaged', !checkDual(instance, 'lifted', dual).valid);
    const averaged = options.algorithms.averagedOverComplements(instance, dual);
    return accepted('the averaged dual', checkDual(instance, 'lifted', averaged), (value) =>
      equal(
        ['the value after averaging', value],
        ['the value before', Rational.sum(dual.cuts.map((cut) => cut.value))],
      ),
    );
  },
});

export const integralLiftedGivesForest = lawOnInstances({
  ...runsAProof,
  id: 'integral-lifted-gives-forest',
  statement: 'Any integral solution of (LC-P) rounds to a feasible forest that costs no more.',
  source: 'Section 3, before Lemma 1',
  instances: { vertices: 10, pairs: 4 },
  limit: { edges: 500, pairs: 25 },
  requires: { 'edges that leave a pair apart': 0.1 },
  inputs: {
    schema: z.object({ edges: z.array(z.int()), terminals: z.array(z.int()) }),
    derive: integralPrimals,
    fits: (instance, ones) =>
      isSubsetOf(ones.edges, instance.graph.edgeCount) &&
      isSubsetOf(ones.terminals, 2 * instance.pairs.length) &&
      checkPrimal(instance, 'lifted', asPrimal(instance, ones)).valid,
  },
  check(analysis, ones) {
    const { instance, options } = analysis;
    const x = asPrimal(instance, ones);
    const forest = options.algorithms.forestFromIntegralPrimal(instance, x);
    analysis.cover(
      'edges that leave a pair apart',
      forest.some((edge) => !ones.edges.includes(edge)),
    );
    return accepted('the integral solution', checkPrimal(instance, 'lifted', x), (value) =>
      accepted('the rounding', checkForest(instance, forest), (cost) =>
        atMost(['the cost of the forest', cost], ['the cost of the solution', value]),
      ),
    );
  },
});
