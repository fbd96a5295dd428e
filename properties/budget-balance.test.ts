import { atMost, defineLaw } from '../api/index.ts';
import { testLaw } from '../api/vitest.ts';

// Theorem 4: the KLS shares are 2-budget balanced, so c(F)/2 ≤ Σ shares ≤ opt.

// The upper bound.
testLaw('competitive', { runs: 200 });

// The lower bound, on a forest that joins every pair.
testLaw('cost-recovery', { runs: 200 });
testLaw('forest-feasible', { runs: 200 });
testLaw('shares-non-negative', { runs: 200 });

// Together they make the forest a 2-approximation, as AKR's is by Theorem 3.
testLaw('forest-within-ratio', { runs: 200 });
testLaw('akr-guarantee', { runs: 200 });

// A law of your own is tested in the same way.
testLaw(
  defineLaw({
    id: 'nobody-pays-above-its-own-path',
    check: async ({ players, shares, optimum }) =>
      atMost(
        ['shares', await shares()],
        ['own paths', await Promise.all(players.map((player) => optimum([player])))],
      ),
  }),
  { runs: 100 },
);
