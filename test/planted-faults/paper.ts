import { Rational } from '../../src/core/exact/rational.ts';
import { akr, kls } from '../../src/core/moats/moats.ts';
import { ALGORITHMS } from '../../src/law/analysis/algorithms.ts';
import { algorithms, boundDoubledIf, changed, relaxation, unpruned } from './plant.ts';

const {
  solveRelaxation,
  optimaOf,
  responsibility,
  primalFromForest,
  forestFromIntegralPrimal,
  jainVazirani,
  symmetrise,
} = ALGORITHMS;

export const PAPER_FAULTS = [
  [
    'shares-sum-to-dual',
    'AKR’s shares',
    algorithms({ kls: changed(kls, (_, instance) => ({ shares: akr(instance).shares })) }),
  ],
  [
    'kls-dual-feasible',
    'the last moat outlives its pair',
    algorithms({
      kls: changed(kls, ({ dual, total }) => ({
        dual: { ...dual, values: dual.values.with(-1, dual.values.at(-1).add(1)) },
        total: total.add(1),
      })),
    }),
  ],
  [
    'kls-within-lifted',
    '(D) in place of (LC-D)',
    relaxation((_, __, instance) => solveRelaxation(instance, 'undirected')),
  ],
  [
    'bound-chain',
    'the two bounds swapped',
    relaxation((_, which, instance) =>
      solveRelaxation(instance, which === 'lifted' ? 'undirected' : 'lifted'),
    ),
  ],
  [
    'bound-chain',
    'a pair left out of the optimum',
    algorithms({ optimaOf: (instance) => (all, time) => optimaOf(instance)(all.slice(1), time) }),
  ],
  [
    'lifted-strong-duality',
    'x_w dropped',
    relaxation(({ primal }) => ({
      primal: { ...primal, terminals: primal.terminals.map(() => Rational.ZERO) },
    })),
  ],
  [
    'lifted-strong-duality',
    'a cut dropped',
    relaxation(({ dual }) => ({ dual: { ...dual, cuts: dual.cuts.slice(1) } })),
  ],
  [
    'undirected-strong-duality',
    'a cut dropped',
    relaxation(({ dual }) => ({ dual: { ...dual, cuts: dual.cuts.slice(1) } })),
  ],
  ['akr-guarantee', 'no pruning', algorithms({ akr: changed(akr, unpruned) })],
  ['akr-guarantee', 'KLS in place of AKR', algorithms({ akr: kls })],
  [
    'responsibility-partition',
    'the lowest pair answers',
    algorithms({
      responsibility: (instance, order, marks) => responsibility(instance, order.toReversed(), marks),
    }),
  ],
  [
    'forest-gives-lifted-primal',
    'a lone vertex is no tree',
    algorithms({
      primalFromForest(instance, forest) {
        const x = primalFromForest(instance, forest);
        const touched = new Set(forest.flatMap((edge) => instance.graph.endsOf(edge)));
        return {
          ...x,
          terminals: x.terminals.map((value, w) =>
            touched.has(instance.vertexOf(w)) ? value : Rational.ZERO,
          ),
        };
      },
    }),
  ],
  [
    'forest-gives-lifted-primal',
    'the path is not halved',
    algorithms({
      primalFromForest(instance, forest) {
        const x = primalFromForest(instance, forest);
        return { ...x, edges: x.edges.map((value) => Rational.of(value.ceil())) };
      },
    }),
  ],
  ['symmetrised-dual-is-lifted', 'no averaging', algorithms({ averagedOverComplements: (_, dual) => dual })],
  [
    'integral-lifted-gives-forest',
    'no paths are added',
    algorithms({
      forestFromIntegralPrimal: (instance, x) =>
        forestFromIntegralPrimal(instance, { ...x, terminals: x.terminals.map(() => Rational.ZERO) }),
    }),
  ],
  ['clique-gap', 'a bound that is off from seven pairs', boundDoubledIf(({ pairs }) => pairs.length >= 7)],
  [
    'symmetrised-method',
    'only one class is permuted',
    algorithms({ symmetrise: (scheme, classes) => symmetrise(scheme, classes.slice(0, 1)) }),
  ],
  [
    'symmetrised-method',
    'an average that loses money',
    algorithms({
      symmetrise: (scheme, classes) =>
        symmetrise((q) => scheme(q).map((share) => share.mul('0.99')), classes),
    }),
  ],
  [
    'lower-bound-optimum',
    'a pair left out of the optimum',
    algorithms({ optimaOf: (instance) => (all, time) => optimaOf(instance)(all.slice(1), time) }),
  ],
  [
    'lower-bound-recovery',
    'the whole spanning tree is charged',
    algorithms({ jainVazirani: (instance) => jainVazirani(instance).map((share) => share.mul(2)) }),
  ],
  [
    'lower-bound-recovery',
    'shares that recover all of the optimum',
    algorithms({
      kls: changed(kls, (_, { pairs }) => ({
        shares: pairs.map(() => Rational.of(pairs.length > 7 ? 12 : pairs.length + 3, pairs.length)),
      })),
    }),
  ],
];
