import { kls } from '../../src/core/moats/moats.ts';
import { range } from '../../src/core/support/lists.ts';
import { ALGORITHMS } from '../../src/law/analysis/algorithms.ts';
import { ruleMethod } from '../../src/law/method/built-in.ts';
import { underTest } from '../../src/law/method/method.ts';
import { algorithms, boundDoubledIf, changed, relaxation, unpruned } from './plant.ts';

const { solveRelaxation, optimaOf } = ALGORITHMS;

const hasSteinerVertex = ({ graph, pairs }) => new Set(pairs.flat()).size < graph.vertexCount;

const doubledOnLongForests = ({ forest, shares: own }) =>
  forest.length > 3 ? { shares: own.map((share) => share.mul(2)) } : {};

const raisedBySteinerVertex = ({ dual }, instance) =>
  hasSteinerVertex(instance)
    ? { dual: { ...dual, values: dual.values.map((value) => value.mul('1.01')) } }
    : {};

const optima = (change) =>
  algorithms({
    optimaOf: (instance) => async (coalition, time) => {
      const forest = change(instance, (await optimaOf(instance)(coalition, time)).forest);
      return { forest, value: instance.graph.costOf(forest) };
    },
  });

export const EVERY_GRAPH_FAULTS = [
  [
    'lifted-gap-by-pairs',
    '(D) in place of (LC-D)',
    relaxation((_, __, instance) => solveRelaxation(instance, 'undirected')),
  ],
  ['kls-forest-saves-last-death', 'no pruning', algorithms({ kls: changed(kls, unpruned) })],
  ['moats-depend-on-distances', 'edges are counted', algorithms({ kls: changed(kls, doubledOnLongForests) })],
  ['forest-within-metric', 'no pruning', algorithms({ kls: changed(kls, unpruned) })],
  [
    'forest-within-metric',
    'an edge too few',
    algorithms({ kls: changed(kls, ({ forest }) => ({ forest: forest.slice(1) })) }),
  ],
  [
    'loads-depend-on-distances',
    'a Steiner vertex raises the dual',
    algorithms({ kls: changed(kls, raisedBySteinerVertex) }),
  ],
  [
    'dual-feasible',
    'a moat with more terminals grows faster',
    { subject: underTest(ruleMethod('speed = live')) },
  ],
  ['optimum-within-metric', 'every edge is bought', optima(({ graph }) => range(graph.edgeCount))],
  ['optimum-has-a-shape', 'an edge too few', optima((_, forest) => forest.slice(1))],
  ...['relaxations-within-metric', 'undirected-dual-uncrosses', 'lifted-depends-on-distances'].map((id) => [
    id,
    'a Steiner vertex raises the bound',
    boundDoubledIf(hasSteinerVertex),
  ]),
  ...['uncrossed-dual-extends', 'lifted-depends-on-distances'].map((id) => [
    id,
    'a Steiner vertex lowers the bound',
    relaxation(({ value }, _, instance) => (hasSteinerVertex(instance) ? { value: value.mul('0.99') } : {})),
  ]),
];
