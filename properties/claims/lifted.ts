import { equal } from '../../src/runner/outcome.ts';
import { LIFTED_SCENE, OPTIMUM_SCENE, UNDIRECTED_SCENE } from '../common.ts';
import { lawOnInstances } from '../define-law.ts';

const falseOfTheLiftedBound = { status: 'false', scope: 'paper', sensitiveTo: ['tie-ranking'] } as const;

export const liftedEqualsUndirected = lawOnInstances({
  ...falseOfTheLiftedBound,
  id: 'lifted-equals-undirected',
  statement: 'opt_D = opt_LC-D.',
  source: 'Lemma 3 denies it',
  check: async (analysis) =>
    equal(['opt_D', await analysis.undirectedCut()], ['opt_LC-D', await analysis.liftedCut()], {
      scenes: [UNDIRECTED_SCENE, LIFTED_SCENE],
    }),
});

export const liftedEqualsOptimum = lawOnInstances({
  ...falseOfTheLiftedBound,
  id: 'lifted-equals-optimum',
  statement: 'opt_LC-D = opt.',
  source: 'Lemma 4 denies it',
  check: async (analysis) =>
    equal(['opt_LC-D', await analysis.liftedCut()], ['opt', await analysis.optimum()], {
      scenes: [LIFTED_SCENE, OPTIMUM_SCENE],
    }),
});
