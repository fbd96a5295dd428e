import { testLaw } from '../api/vitest.ts';

// The shares and the bounds depend on the metric and the pairs alone, which the paper's symmetry arguments use.

// How an instance is written down changes nothing.
testLaw('relabel-invariant', { runs: 200 });
testLaw('edge-order-invariant', { runs: 200 });
testLaw('pair-order-invariant', { runs: 200 });
testLaw('mate-swap-invariant', { runs: 200 });

// Nor does a change of the graph that keeps, or only scales, the distances.
testLaw('scale-invariant', { runs: 200 });
testLaw('subdivision-invariant', { runs: 200 });
testLaw('terminal-splitting-invariant', { runs: 200 });

// Players that an automorphism exchanges pay the same.
testLaw('automorphism-invariant', { runs: 200 });
