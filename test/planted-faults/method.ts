import { Rational } from '../../src/core/exact/rational.ts';
import { hasLoop } from '../../src/core/instance/domains.ts';
import { akr, kls } from '../../src/core/moats/moats.ts';
import { ALGORITHMS } from '../../src/law/analysis/algorithms.ts';
import { AKR, builtIn, KLS } from '../../src/law/method/built-in.ts';
import { underTest } from '../../src/law/method/method.ts';
import { algorithms, changed, method, shares, unpruned } from './plant.ts';

const { moulin } = ALGORITHMS;

const alternating = (() => {
  let calls = 0;
  return () => calls++ % 2 === 0;
})();

const throwsOnLoops = (part) => (instance) =>
  new Proxy(kls(instance), {
    get: (moats, key) => (key === part && hasLoop(instance) ? JSON.parse('') : moats[key]),
  });

export const METHOD_FAULTS = [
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
];
