import { Rational } from '../../src/core/exact/rational.ts';
import { kls } from '../../src/core/moats/moats.ts';
import { range } from '../../src/core/support/lists.ts';
import { boundDoubledIf, shares } from './plant.ts';

const doubledIf = (condition) =>
  shares((share, player, instance) => (condition(instance, player) ? share.mul(2) : share));

export const SYMMETRY_FAULTS = [
  [
    'relabel-invariant',
    'a favoured name',
    doubledIf(({ draft }, player) => draft.pairs[player].includes('a')),
  ],
  [
    'edge-order-invariant',
    'the first edge matters',
    doubledIf(({ graph }) => graph.edgeCount > 0 && graph.cost(0).gt(1)),
  ],
  ['pair-order-invariant', 'the first player pays double', doubledIf((_, player) => player === 0)],
  [
    'mate-swap-invariant',
    's < t matters',
    doubledIf(({ pairs }, player) => pairs[player][0] < pairs[player][1]),
  ],
  ['scale-invariant', 'an absolute epsilon', shares((share) => (share.lt('1e-9') ? Rational.ZERO : share))],
  ['subdivision-invariant', 'edges are counted', doubledIf((instance) => kls(instance).forest.length >= 9)],
  [
    'terminal-splitting-invariant',
    'shared vertices matter',
    doubledIf(({ pairs }) => new Set(pairs.flat()).size < 2 * pairs.length),
  ],
  ['automorphism-invariant', 'the first player pays double', doubledIf((_, player) => player === 0)],
  [
    'relabel-invariant',
    'a bound depends on a name',
    boundDoubledIf(({ graph }) => range(graph.vertexCount).some((v) => graph.name(v) === '0')),
  ],
  [
    'automorphism-invariant',
    'a bound depends on a vertex',
    boundDoubledIf(({ pairs }) => pairs[0]?.includes(0)),
  ],
];
