import { testLaw, testLaws } from '../api/vitest.ts';

// The lemmas that reduce a claim about every graph to one about the terminals' distances.
testLaw('moats-depend-on-distances', { runs: 100 });
testLaw('optimum-within-metric', { runs: 100 });
testLaw('optimum-has-a-shape', { runs: 100 });
testLaw('relaxations-within-metric', { runs: 100 });
testLaw('uncrossed-dual-extends', { runs: 100 });
testLaw('undirected-dual-uncrosses', { runs: 100 });
testLaw('forest-within-metric', { runs: 100 });
testLaw('loads-depend-on-distances', { runs: 100 });

// An open claim. With it, lemma 5 would always give the best bound.
testLaw('lifted-depends-on-distances', { runs: 100 });

// The paper's theorems and the gap of (LC-D), on every graph with two pairs.
testLaws({
  laws: [
    'cross-monotonic',
    'competitive',
    'cost-recovery',
    'forest-feasible',
    'forest-within-ratio',
    'kls-dual-feasible',
    'kls-within-lifted',
    'bound-chain',
    'lifted-gap-by-pairs',
  ],
  claims: ['optimum <= 4/3 * totalShare'],
  prove: { everyGraph: true, pairs: 2 },
});

// A rule of one's own.
testLaws({
  rule: 'death = distance / 2; split = rank + a',
  params: { a: 1 },
  laws: ['cross-monotonic', 'competitive', 'cost-recovery', 'dual-feasible'],
  claims: ['2 * distance(0) <= distance(1) implies optimum <= 6/5 * totalShare'],
  prove: { everyGraph: true, pairs: 2 },
});
