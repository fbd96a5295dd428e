import { checkForest } from '../../src/core/certificates/check-forest.ts';
import { Rational } from '../../src/core/exact/rational.ts';
import { shown } from '../../src/core/exact/tolerance.ts';
import { range } from '../../src/core/support/lists.ts';
import { INFEASIBLE } from '../../src/law/analysis/analysis.ts';
import { atLeast, atMost, equal } from '../../src/law/comparisons.ts';
import { growthOf, KLS } from '../../src/law/method/built-in.ts';
import type { MethodUnderTest } from '../../src/law/method/method.ts';
import { fails, HOLDS } from '../../src/law/outcome.ts';
import { coverGap, LARGE, METHOD_PANEL, OPTIMUM_PANEL, requiresGap } from '../common.ts';
import { lawOnInstances } from '../law-builders.ts';

const ofAnyMethod = { status: 'theorem', scope: 'method' } as const;

/** Corollary 1 and Lemma 1. Between them they say that the KLS total is at most the optimum. */
const THROUGH_LIFTED_CUT = ['totalShare <= liftedCut', 'liftedCut <= optimum'];

/**
 * From six points on, an optimal forest has over 100 shapes, and a direct proof branches on them in every cell of the
 * moats. The way through opt_LC-D does so once. It is known to succeed if the moats are those of KLS.
 */
function goesByLiftedCut(pairs: number, { method, domain }: MethodUnderTest): boolean {
  const growth = (rule: typeof method.rule) =>
    JSON.stringify([rule?.fields.death, rule?.fields.speed, rule?.fields.budget]);
  const points = domain.includes('rooted') ? pairs + 1 : 2 * pairs;
  return points >= 6 && growth(method.rule) === growth(KLS.rule);
}

export const competitive = lawOnInstances({
  ...ofAnyMethod,
  id: 'competitive',
  claims: (pairs, subject) =>
    goesByLiftedCut(pairs, subject) ? THROUGH_LIFTED_CUT : ['totalShare <= optimum'],
  statement: 'The shares add up to at most the optimum.',
  source: 'Theorem 4, Corollary 1',
  requires: requiresGap,
  async check(analysis) {
    const total = await analysis.totalShare();
    const optimum = await analysis.optimum();
    coverGap(analysis, optimum);
    return atMost(['the total share', total], ['opt', optimum], { scenes: [METHOD_PANEL, OPTIMUM_PANEL] });
  },
});

export const costRecovery = lawOnInstances({
  ...ofAnyMethod,
  id: 'cost-recovery',
  claims: (_, { method, factor }) => [
    `${growthOf(method)?.joinsLonePair() ? 'forestCost' : 'optimum'} <= ${factor} * totalShare`,
  ],
  statement: 'The forest, or the optimum if the method gives none, costs at most twice the total share.',
  statementWith: (factor) =>
    `The forest, or the optimum if the method gives none, costs at most ${factor} times the total share.`,
  source: 'Theorem 4',
  sensitiveTo: ['edge-order'],
  async check(analysis) {
    const { factor } = analysis;
    const recovered = [`${factor} × the total share`, (await analysis.totalShare()).mul(factor)] as const;
    const { forest, cost } = await analysis.answer();
    if (forest ?? cost) return atMost(['the cost of the forest', await analysis.forestCost()], recovered);
    return atMost(['opt', await analysis.optimum()], recovered, { scenes: [METHOD_PANEL, OPTIMUM_PANEL] });
  },
});

export const sharesNonNegative = lawOnInstances({
  ...ofAnyMethod,
  id: 'shares-non-negative',
  claims: (pairs) => range(pairs).map((player) => `share(${player}) >= 0`),
  statement: 'No share is negative.',
  source: 'Section 1',
  instances: LARGE,
  async check(analysis) {
    const shares = await analysis.shares();
    // Nothing is relatively near to 0, so a float's rounding is measured against the largest share.
    const largest = () => shares.reduce((most, share) => most.max(share.abs()), Rational.ZERO);
    const player = shares.findIndex(
      (share) => share.isNegative && share.abs().gt(largest().mul(share.tolerance)),
    );
    return player < 0
      ? HOLDS
      : fails('negative', `${analysis.instance.describePlayer(player)} pays ${shown(shares[player])}`);
  },
});

export const forestFeasible = lawOnInstances({
  ...ofAnyMethod,
  id: 'forest-feasible',
  // Moats buy an edge only where they meet, so a rule's forest has no cycle.
  claims: () => ['unjoined <= 0'],
  statement: 'The forest is made of edges of the instance, has no cycle, and joins every pair.',
  source: 'Section 1',
  instances: LARGE,
  sensitiveTo: ['edge-order'],
  answersFor: (kind) => kind === INFEASIBLE,
  async check(analysis) {
    const judgement = checkForest(analysis.instance, await analysis.forest());
    if (!judgement.valid) return fails(judgement.clause, judgement.reason);
    const { cost } = await analysis.answer();
    return cost ? equal(['the stated cost', cost], ['the cost of the forest', judgement.value]) : HOLDS;
  },
});

export const forestWithinRatio = lawOnInstances({
  ...ofAnyMethod,
  id: 'forest-within-ratio',
  claims: (pairs, subject) =>
    subject.factor.ge(2) && goesByLiftedCut(pairs, subject)
      ? [`forestCost <= ${subject.factor} * totalShare`, ...THROUGH_LIFTED_CUT]
      : [`forestCost <= ${subject.factor} * optimum`],
  statement: 'The forest costs at most twice the optimum.',
  statementWith: (factor) => `The forest costs at most ${factor} times the optimum.`,
  source: 'Theorems 3 and 4',
  runs: 2800,
  climbs: { vertices: 16, pairs: 12 },
  requires: requiresGap,
  sensitiveTo: ['edge-order'],
  async check(analysis) {
    const { factor } = analysis;
    const cost = await analysis.forestCost();
    const optimum = await analysis.optimum();
    coverGap(analysis, optimum);
    const scenes = [METHOD_PANEL, OPTIMUM_PANEL];
    const withinFactor = atMost(['the cost of the forest', cost], [`${factor} × opt`, optimum.mul(factor)], {
      scenes,
    });
    // A cost that comes without its forest can only be checked from both sides.
    if ((await analysis.answer()).forest) return withinFactor;
    const feasible = atLeast(['the stated cost', cost], ['opt', optimum], { scenes });
    return feasible.holds ? withinFactor : feasible;
  },
});
