import { checkDual } from '../../src/core/certificates/check-dual.ts';
import { checkPrimal } from '../../src/core/certificates/check-primal.ts';
import type { Relaxation } from '../../src/core/certificates/solutions.ts';
import type { Analysis } from '../../src/law/analysis/analysis.ts';
import { atMost, equal } from '../../src/law/comparisons.ts';
import { all, type Outcome } from '../../src/law/outcome.ts';
import {
  accepted,
  coverGap,
  KLS_PANEL,
  LIFTED_PANEL,
  OPTIMUM_PANEL,
  requiresGap,
  UNDIRECTED_PANEL,
  withSeveralPairs,
} from '../common.ts';
import { lawOnInstances } from '../law-builders.ts';

const onTheLiftedBound = { status: 'theorem', scope: 'paper', sensitiveTo: ['tie-ranking'] } as const;

export const klsWithinLifted = lawOnInstances({
  ...onTheLiftedBound,
  id: 'kls-within-lifted',
  claims: () => ['totalShare <= liftedCut'],
  statement: 'The KLS total is at most opt_LC-D.',
  source: 'Corollary 1',
  requires: withSeveralPairs({ 'KLS total below opt_LC-D': 0.1 }),
  async check(analysis) {
    const lifted = await analysis.liftedCut();
    analysis.cover('KLS total below opt_LC-D', () => analysis.kls.total.lt(lifted));
    return atMost(['the KLS total', analysis.kls.total], ['opt_LC-D', lifted], {
      scenes: [KLS_PANEL, LIFTED_PANEL],
    });
  },
});

export const boundChain = lawOnInstances({
  ...onTheLiftedBound,
  id: 'bound-chain',
  claims: () => ['undirectedCut <= liftedCut', 'liftedCut <= optimum'],
  statement: 'opt_D ≤ opt_LC-D ≤ opt.',
  source: 'Theorem 1, Lemmas 1 and 2',
  requires: withSeveralPairs({
    ...requiresGap({}),
    'opt_D below opt_LC-D': 0.01,
    'opt_LC-D below the optimum': 0.01,
  }),
  async check(analysis) {
    const optimum = await analysis.optimum();
    const undirected = await analysis.undirectedCut();
    const lifted = await analysis.liftedCut();
    coverGap(analysis, optimum);
    analysis.cover('opt_D below opt_LC-D', () => undirected.lt(lifted));
    analysis.cover('opt_LC-D below the optimum', () => lifted.lt(optimum));
    return all([
      atMost(['opt_D', undirected], ['opt_LC-D', lifted], { scenes: [UNDIRECTED_PANEL, LIFTED_PANEL] }),
      atMost(['opt_LC-D', lifted], ['opt', optimum], { scenes: [LIFTED_PANEL, OPTIMUM_PANEL] }),
    ]);
  },
});

/** The solver's own solutions against the checkers. A proof runs the textbook simplex in its place. */
async function solutionsAgree(analysis: Analysis, which: Relaxation): Promise<Outcome> {
  const { instance } = analysis;
  const { value, primal, dual } = await analysis.relaxation(which);
  const [ofPrimal, ofDual, optimum, panel] =
    which === 'lifted'
      ? ['(LC-P)', '(LC-D)', 'opt_LC-D', LIFTED_PANEL]
      : ['(LP)', '(D)', 'opt_D', UNDIRECTED_PANEL];
  const judgements = [
    [`the solution of ${ofPrimal}`, checkPrimal(instance, which, primal)],
    [`the solution of ${ofDual}`, checkDual(instance, which, dual)],
  ] as const;
  const scenes = [panel];
  return all(
    judgements.map(([what, judgement]) =>
      accepted(what, judgement, (own) => equal([what, own], [optimum, value], { scenes }), scenes),
    ),
  );
}

export const liftedStrongDuality = lawOnInstances({
  ...onTheLiftedBound,
  id: 'lifted-strong-duality',
  statement:
    'The solver’s solutions of (LC-P) and (LC-D) pass the checkers, and both have the value opt_LC-D.',
  source: 'Lemma 1',
  check: (analysis) => solutionsAgree(analysis, 'lifted'),
});

export const undirectedStrongDuality = lawOnInstances({
  status: 'theorem',
  scope: 'paper',
  id: 'undirected-strong-duality',
  statement: 'The solver’s solutions of (LP) and (D) pass the checkers, and both have the value opt_D.',
  source: 'Section 2',
  check: (analysis) => solutionsAgree(analysis, 'undirected'),
});
