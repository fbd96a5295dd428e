import { expect, test } from 'vitest';
import { testLaw } from '../api/vitest.ts';
import { compareLists } from '../src/core/support/lists.ts';
import SMALLEST from '../test/data/smallest-counterexamples.json';
import { sizeOf, verifyLaw } from '../test/helpers.ts';
import { laws } from './laws.ts';

// Claims that look true and are false. Each test passes by refuting its claim.

for (const law of laws.filter(({ status }) => status === 'false')) {
  const size = SMALLEST[law.id];
  // The two hard claims take thousands of runs, so their saved counterexamples refute them.
  if (!size) testLaw(law.id);
  else {
    // The others must fall from an empty store, and shrink to the smallest known (vertices, edges, pairs).
    test(law.id, async () => {
      const { verdict, counterexample } = await verifyLaw(
        law,
        {},
        { seed: Number(process.env.MOATCHECK_SEED || 1) },
      );
      expect(verdict).toBe('violated');
      expect(compareLists(sizeOf(counterexample.instance), size)).toBeLessThanOrEqual(0);
    });
  }
}
