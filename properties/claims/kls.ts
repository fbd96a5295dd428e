import { checkDual } from '../../src/core/certificates/check-dual.ts';
import { checkForest } from '../../src/core/certificates/check-forest.ts';
import { Rational } from '../../src/core/exact/rational.ts';
import { atLeast, atMost } from '../../src/law/comparisons.ts';
import { accepted, AKR_PANEL, KLS_PANEL, LARGE, UNDIRECTED_PANEL } from '../common.ts';
import { lawOnInstances } from '../law-builders.ts';

// How KLS stands to the undirected cut relaxation, to AKR and to its own forest.

const isFalse = { status: 'false', scope: 'paper' } as const;
const scenes = [KLS_PANEL, UNDIRECTED_PANEL];

export const klsRaisesOnlySteinerCuts = lawOnInstances({
  ...isFalse,
  id: 'kls-raises-only-steiner-cuts',
  statement: 'The KLS dual is a solution of (D).',
  source: 'Section 2 denies it',
  check: ({ instance, kls }) => accepted('the KLS dual', checkDual(instance, 'undirected', kls.dual)),
});

export const klsWithinUndirected = lawOnInstances({
  ...isFalse,
  id: 'kls-within-undirected',
  claims: () => ['totalShare <= undirectedCut'],
  statement: 'The KLS total is at most opt_D.',
  source: 'Next to Corollary 1',
  check: async (analysis) =>
    atMost(['the KLS total', analysis.kls.total], ['opt_D', await analysis.undirectedCut()], { scenes }),
});

export const klsReachesUndirected = lawOnInstances({
  ...isFalse,
  id: 'kls-reaches-undirected',
  claims: () => ['totalShare >= undirectedCut'],
  statement: 'The KLS total is at least opt_D.',
  source: 'Next to Corollary 1',
  check: async (analysis) =>
    atLeast(['the KLS total', analysis.kls.total], ['opt_D', await analysis.undirectedCut()], { scenes }),
});

export const klsDominatesAkrDual = lawOnInstances({
  ...isFalse,
  id: 'kls-dominates-akr-dual',
  claims: () => ['totalShare >= akrDual'],
  statement: 'The KLS total is at least the value of AKR’s dual.',
  source: 'Next to Theorem 3',
  runs: 240_000,
  instances: { vertices: 10, pairs: 6 },
  check: ({ kls, akr }) =>
    atLeast(['the KLS total', kls.total], ['AKR’s dual', akr.total], { scenes: [KLS_PANEL, AKR_PANEL] }),
});

export const klsForestSavesLastDeath = lawOnInstances({
  id: 'kls-forest-saves-last-death',
  statement: 'The KLS forest costs at most twice the KLS total, less twice the latest death time.',
  source: 'Next to Theorem 4',
  status: 'theorem',
  scope: 'paper',
  instances: LARGE,
  sensitiveTo: ['edge-order'],
  check({ instance, kls }) {
    const latest = kls.deathTimes.reduce((most, time) => most.max(time), Rational.ZERO);
    const bound = kls.total.sub(latest).mul(2);
    return accepted('the KLS forest', checkForest(instance, kls.forest), (cost) =>
      atMost(['its cost', cost], ['2 × (the total − the latest death time)', bound], { scenes: [KLS_PANEL] }),
    );
  },
});
