import { testLaw } from '../api/vitest.ts';

// Forest-BCR, the relaxation that today's research compares against. Most instances start from a known gap.

// opt_D ≤ Forest-BCR ≤ opt, on a value that the checkers accept.
testLaw('bidirected-bound-chain', { runs: 60 });
testLaw('bidirected-strong-duality', { runs: 60 });

// Unlike opt_LC-D it ignores the order of the pairs, and grows with them.
testLaw('bidirected-ignores-pair-order', { runs: 60 });
testLaw('bidirected-grows-with-players', { runs: 60 });

// On a tree instance it is BCR, which is exact for paths and for spanning trees.
testLaw('bidirected-ignores-root', { runs: 100 });
testLaw('bidirected-exact-cases', { runs: 100 });

// On such an instance it is at least opt_LC-D.
testLaw('lifted-within-bidirected-on-trees', { runs: 100 });
