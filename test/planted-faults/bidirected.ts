import { ALGORITHMS } from '../../src/law/analysis/algorithms.ts';
import { algorithms } from './plant.ts';

const { solveRelaxation } = ALGORITHMS;

const bidirected = (change) =>
  algorithms({
    async solveBidirected(instance) {
      const optimum = await ALGORITHMS.solveBidirected(instance);
      return { ...optimum, ...(await change(optimum, instance)) };
    },
  });

const bidirectedDoubledIf = (condition) =>
  bidirected(({ value }, instance) => (condition(instance) ? { value: value.mul(2) } : {}));

export const BIDIRECTED_FAULTS = [
  [
    'bidirected-bound-chain',
    'a value that is too high',
    bidirected(({ value }) => ({ value: value.mul('1.01') })),
  ],
  ['bidirected-strong-duality', 'the dual is lost', bidirected(() => ({ dual: { roots: [] } }))],
  [
    'bidirected-ignores-pair-order',
    'the first terminal matters',
    bidirectedDoubledIf(({ pairs }) => pairs[0]?.[0] === 0),
  ],
  [
    'bidirected-grows-with-players',
    'a lone pair is doubled',
    bidirectedDoubledIf(({ pairs }) => pairs.length === 1),
  ],
  ['bidirected-ignores-root', 'the root matters', bidirectedDoubledIf(({ pairs }) => pairs[0]?.[0] === 0)],
  ...['bidirected-exact-cases', 'lifted-within-bidirected-on-trees'].map((id) => [
    id,
    'the edges are not directed',
    bidirected((_, instance) => solveRelaxation(instance, 'undirected')),
  ]),
];
