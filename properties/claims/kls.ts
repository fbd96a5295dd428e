import { checkDual } from '../../src/certificates/check-dual.ts';
import { atLeast, atMost } from '../../src/law/comparisons.ts';
import { accepted, AKR_PANEL, KLS_PANEL, UNDIRECTED_PANEL } from '../common.ts';
import { lawOnInstances } from '../law-builders.ts';

// How the KLS dual stands to the undirected cut relaxation.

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
  statement: 'The KLS total is at most opt_D.',
  source: 'Next to Corollary 1',
  check: async (analysis) =>
    atMost(['the KLS total', analysis.kls.total], ['opt_D', await analysis.undirectedCut()], { scenes }),
});

export const klsReachesUndirected = lawOnInstances({
  ...isFalse,
  id: 'kls-reaches-undirected',
  statement: 'The KLS total is at least opt_D.',
  source: 'Next to Corollary 1',
  check: async (analysis) =>
    atLeast(['the KLS total', analysis.kls.total], ['opt_D', await analysis.undirectedCut()], { scenes }),
});

export const klsDominatesAkrDual = lawOnInstances({
  ...isFalse,
  id: 'kls-dominates-akr-dual',
  statement: 'The KLS total is at least the value of AKR’s dual.',
  source: 'Next to Theorem 3',
  runs: 240_000,
  instances: { vertices: 10, pairs: 6 },
  check: ({ kls, akr }) =>
    atLeast(['the KLS total', kls.total], ['AKR’s dual', akr.total], { scenes: [KLS_PANEL, AKR_PANEL] }),
});
