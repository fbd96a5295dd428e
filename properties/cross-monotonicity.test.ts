import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { instances } from '../api/arbitraries.ts';
import { kls } from '../api/index.ts';
import { testLaw } from '../api/vitest.ts';

// Theorem 4: under KLS no player pays more when others join. Each test replays the law's saved counterexamples, tries
// random instances, and shrinks and saves a failure. MOATCHECK_RUNS and MOATCHECK_SEED change how many, and which.

// Every coalition against each one with a player more.
testLaw('cross-monotonic', { runs: 200 });

// What cross-monotonicity is for: in Moulin's mechanism no coalition gains by lying.
testLaw('moulin-group-strategyproof', { runs: 100 });

describe('for all real costs', () =>
  testLaw('cross-monotonic', { prove: { vertices: 4, pairs: 2, edges: 5 } }));

test('the same claim with bare fast-check: the last player leaves, and nobody pays less', () => {
  fc.assert(
    fc.property(instances(), ({ edges, pairs }) => {
      const without = kls({ edges, pairs: pairs.slice(0, -1) }).shares;
      expect(kls({ edges, pairs }).shares.slice(0, -1)).toBeAtMost(without);
    }),
    { seed: 1 },
  );
});
