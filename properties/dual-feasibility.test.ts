import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { instances } from '../api/arbitraries.ts';
import { assertHolds, checkDual, equal, kls, parseInstance } from '../api/index.ts';
import { testLaw } from '../api/vitest.ts';

// Theorem 1: the dual that KLS grows is feasible for the lifted-cut LP, although it is not for (D).

// A checker that shares no code with the engine accepts the dual, and the shares add up to its value.
testLaw('kls-dual-feasible', { runs: 200 });
testLaw('dual-feasible', { rule: 'death = distance / 2; split = rank', runs: 50 });
testLaw('shares-sum-to-dual', { runs: 200 });

// So Corollary 1 follows: the KLS total is at most opt_LC-D.
testLaw('kls-within-lifted', { runs: 200 });

// Constraint (6) makes sense because exactly one terminal answers for each Steiner cut.
testLaw('responsibility-partition', { runs: 200 });

test('the same claim with bare fast-check and the checker', () => {
  fc.assert(
    fc.property(instances(), (json) => {
      const instance = parseInstance(json);
      const judgement = checkDual(instance, 'lifted', kls(instance).dual);
      expect(judgement.valid).toBe(true);
      assertHolds(equal(['the dual', judgement.value], ['the total', kls(instance).total]));
    }),
    { seed: 1 },
  );
});
