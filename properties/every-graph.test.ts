import { testLaw, testLaws } from '../api/vitest.ts';

// The lemmas that reduce a claim about every graph to one about the terminals' distances.
testLaw('moats-depend-on-distances', { runs: 100 });
testLaw('optimum-within-metric', { runs: 100 });
testLaw('optimum-has-a-shape', { runs: 100 });
testLaw('relaxations-within-metric', { runs: 100 });
testLaw('uncrossed-dual-extends', { runs: 100 });
testLaw('undirected-dual-uncrosses', { runs: 100 });

// An open claim. With it, lemma 5 would always give the best bound.
testLaw('lifted-depends-on-distances', { runs: 100 });

// The paper's theorems and the gap of (LC-D), on every graph with two pairs.
testLaws({
  laws: ['cross-monotonic', 'competitive', 'kls-within-lifted', 'bound-chain', 'lifted-gap-by-pairs'],
  claims: ['optimum <= 4/3 * totalShare'],
  prove: { everyGraph: true, pairs: 2 },
});
