import { checkDual } from '../../src/core/certificates/check-dual.ts';
import { checkForest } from '../../src/core/certificates/check-forest.ts';
import { Rational } from '../../src/core/exact/rational.ts';
import { atMost, equal } from '../../src/law/comparisons.ts';
import { all, HOLDS } from '../../src/law/outcome.ts';
import { accepted, AKR_PANEL, coverGap, LARGE, METHOD_PANEL, OPTIMUM_PANEL, requiresGap } from '../common.ts';
import { lawOnInstances } from '../law-builders.ts';

const ofThePaper = { status: 'theorem', scope: 'paper' } as const;

export const sharesSumToDual = lawOnInstances({
  ...ofThePaper,
  id: 'shares-sum-to-dual',
  statement: 'The KLS shares add up to the value of the KLS dual.',
  source: 'Equation (4), Corollary 1',
  instances: LARGE,
  limit: { pairs: 1000 },
  check: ({ kls }) =>
    equal(
      ['the total share', Rational.sum(kls.shares)],
      ['the value of the dual', Rational.sum(kls.dual.values)],
    ),
});

export const klsDualFeasible = lawOnInstances({
  ...ofThePaper,
  id: 'kls-dual-feasible',
  claims: () => ['overload <= 0'],
  statement: 'The KLS dual is a feasible solution of (LC-D).',
  source: 'Theorem 1',
  instances: LARGE,
  sensitiveTo: ['tie-ranking'],
  check: ({ instance, kls }) =>
    accepted('the KLS dual', checkDual(instance, 'lifted', kls.dual), (value) =>
      equal(['the value of the dual', value], ['the KLS total', kls.total]),
    ),
});

export const dualFeasible = lawOnInstances({
  id: 'dual-feasible',
  claims: () => ['overload <= 0'],
  statement: 'The moats that the rule pays for are a feasible solution of (LC-D).',
  source: 'Theorem 1, for any rule',
  status: 'theorem',
  scope: 'on-request',
  runs: 300,
  sensitiveTo: ['tie-ranking'],
  unsuitedTo: ({ method }) =>
    method.rule ? undefined : 'the method is no rule of moat growing, so it has no dual',
  async check(analysis) {
    const judgement = checkDual(analysis.instance, 'lifted', await analysis.part('dual'));
    return accepted('the dual', judgement, () => HOLDS, [METHOD_PANEL]);
  },
});

export const akrGuarantee = lawOnInstances({
  ...ofThePaper,
  id: 'akr-guarantee',
  statement: 'AKR gives a feasible forest and a solution y of (D) with c(F) ≤ (2 − 1/k)·Σy and Σy ≤ opt.',
  source: 'Theorem 3',
  requires: requiresGap,
  sensitiveTo: ['edge-order'],
  async check(analysis) {
    const optimum = await analysis.optimum();
    const { instance, akr } = analysis;
    coverGap(analysis, optimum);
    const factor = Rational.of(2).sub(Rational.of(1, Math.max(1, instance.pairs.length)));
    const scenes = [AKR_PANEL, OPTIMUM_PANEL];
    const bounds = (cost: Rational, dual: Rational) =>
      all([
        atMost(['the cost of AKR’s forest', cost], ['(2 − 1/k) × its dual', dual.mul(factor)], { scenes }),
        atMost(['AKR’s dual', dual], ['opt', optimum], { scenes }),
      ]);
    const withDual = (cost: Rational) =>
      accepted(
        'AKR’s dual',
        checkDual(instance, 'undirected', akr.dual),
        (dual) => bounds(cost, dual),
        scenes,
      );
    return accepted('AKR’s forest', checkForest(instance, akr.forest), withDual, scenes);
  },
});
