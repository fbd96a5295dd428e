import { expect, test } from 'vitest';
import { ALGORITHMS } from '../src/analysis/algorithms.ts';
import { Rational } from '../src/exact/rational.ts';
import { AKR, builtIn, KLS } from '../src/hosting/built-in.ts';
import { underTest } from '../src/hosting/method.ts';
import { hasLoop } from '../src/instance/domains.ts';
import { akr, kls } from '../src/moats/moats.ts';
import { range } from '../src/support/lists.ts';
import { lawNamed, verifyLaw } from '../test/helpers.ts';
import { laws } from './laws.ts';

const {
  solveRelaxation,
  optimaOf,
  responsibility,
  primalFromForest,
  forestFromIntegralPrimal,
  jainVazirani,
  symmetrise,
  moulin,
} = ALGORITHMS;

const method = (run) => ({ subject: underTest(builtIn('faulty', run)) });
const shares = (change) =>
  method((instance) => ({
    shares: kls(instance).shares.map((share, player) => change(share, player, instance)),
  }));
const algorithms = (faulty) => ({ algorithms: { ...ALGORITHMS, ...faulty } });
const changed = (run, change) => (instance) => {
  const { history, deathTimes, forest, dual, total, shares: own } = run(instance);
  const moats = { history, deathTimes, forest, dual, total, shares: own };
  return { ...moats, ...change(moats, instance) };
};
const relaxation = (change) =>
  algorithms({
    async solveRelaxation(instance, which) {
      const { value, primal, dual } = await solveRelaxation(instance, which);
      const optimum = { value, primal, dual };
      return { ...optimum, ...(await change(optimum, which, instance)) };
    },
  });
const bidirected = (change) =>
  algorithms({
    async solveBidirected(instance) {
      const optimum = await ALGORITHMS.solveBidirected(instance);
      return { ...optimum, ...(await change(optimum, instance)) };
    },
  });
const bidirectedDoubledIf = (condition) =>
  bidirected(({ value }, instance) => (condition(instance) ? { value: value.mul(2) } : {}));
const unpruned = ({ history }) => ({ forest: [...history.merges.edge.subarray(0, history.merges.count)] });
const doubledIf = (condition) =>
  shares((share, player, instance) => (condition(instance, player) ? share.mul(2) : share));
const boundDoubledIf = (condition) =>
  relaxation(({ value }, _, instance) => (condition(instance) ? { value: value.mul(2) } : {}));

const hasSteinerVertex = ({ graph, pairs }) => new Set(pairs.flat()).size < graph.vertexCount;
const doubledOnLongForests = ({ forest, shares: own }) =>
  forest.length > 3 ? { shares: own.map((share) => share.mul(2)) } : {};
const optima = (change) =>
  algorithms({
    optimaOf: (instance) => async (coalition, time) => {
      const forest = change(instance, (await optimaOf(instance)(coalition, time)).forest);
      return { forest, value: instance.graph.costOf(forest) };
    },
  });

const alternating = (() => {
  let calls = 0;
  return () => calls++ % 2 === 0;
})();

const throwsOnLoops = (part) => (instance) =>
  new Proxy(kls(instance), {
    get: (moats, key) => (key === part && hasLoop(instance) ? JSON.parse('') : moats[key]),
  });

const FAULTS = [
  ['method-answers', 'a throw in the engine', algorithms({ kls: throwsOnLoops('history') })],
  ['method-answers', 'a throw in the shares', algorithms({ kls: throwsOnLoops('shares') })],
  [
    'same-as-reference',
    'KLS against itself',
    { ...algorithms({ kls: akr }), subject: underTest(KLS, {}, KLS) },
  ],
  [
    'forest-within-ratio',
    'a stated cost below the optimum',
    method((instance) => ({ cost: kls(instance).total })),
  ],
  [
    'forest-feasible',
    'a wrong stated cost',
    method((instance) => ({ forest: kls(instance).forest, cost: kls(instance).total })),
  ],
  [
    'method-answers',
    'a throw on loops',
    method((instance) => (hasLoop(instance) ? JSON.parse('') : kls(instance))),
  ],
  [
    'method-stable',
    'state between calls',
    method((instance) => (alternating() ? kls(instance) : akr(instance))),
  ],
  ['same-as-reference', 'AKR in place of KLS', { subject: underTest(builtIn('kls', akr)) }],
  ['forest-within-ratio', 'no pruning', method(changed(kls, unpruned))],
  ['cross-monotonic', 'AKR in place of KLS', { subject: underTest(AKR) }],
  [
    'competitive',
    'each pair pays its own path',
    method((instance) => ({ shares: kls(instance).deathTimes.map((time) => time.mul(2)) })),
  ],
  ['cost-recovery', 'no pruning', method(changed(kls, unpruned))],
  ['cost-recovery', 'low shares and no forest', shares((share) => share.mul('0.6'))],
  ['shares-non-negative', 'a rebate', shares((share) => share.sub('1/1000'))],
  [
    'forest-feasible',
    'no zero-cost edges',
    method(
      changed(kls, ({ forest }, { graph }) => ({ forest: forest.filter((e) => !graph.cost(e).isZero) })),
    ),
  ],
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
  ['moulin-group-strategyproof', 'AKR shares', { subject: underTest(AKR) }],
  [
    'moulin-group-strategyproof',
    'nobody is dropped',
    algorithms({
      moulin: (scheme, bids) =>
        moulin(
          scheme,
          bids.map(() => Rational.from('1e30')),
        ),
    }),
  ],
  [
    'moulin-group-strategyproof',
    'nobody is served',
    algorithms({
      moulin: async (_, bids) => ({ rounds: [], served: [], prices: bids.map(() => Rational.ZERO) }),
    }),
  ],
  [
    'lifted-gap-by-pairs',
    '(D) in place of (LC-D)',
    relaxation((_, __, instance) => solveRelaxation(instance, 'undirected')),
  ],
  ['kls-forest-saves-last-death', 'no pruning', algorithms({ kls: changed(kls, unpruned) })],
  ['moats-depend-on-distances', 'edges are counted', algorithms({ kls: changed(kls, doubledOnLongForests) })],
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

test.each(FAULTS)('%s fails on a planted fault: %s', async (id, _, options) => {
  const result = await verifyLaw(lawNamed(id), options);
  expect(result).toMatchObject({
    verdict: 'violated',
    counterexample: { file: expect.stringContaining(id) },
  });
});

test('every law that is not known to be false has a planted fault', () => {
  const planted = new Set(FAULTS.map(([id]) => id));
  expect(laws.filter(({ id, status }) => status !== 'false' && !planted.has(id)).map(({ id }) => id)).toEqual(
    [],
  );
});
