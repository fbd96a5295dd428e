import { testLaws } from 'moatcheck/vitest';
import { describe } from 'vitest';

const method = './method.ts';

// One test for each law that applies to the method, and one for each file in counterexamples/.
describe('on random instances', () => {
  testLaws({ method, runs: 100 });
});

describe('for all costs on small graphs', () => {
  testLaws({ method, laws: ['cross-monotonic', 'competitive'], prove: { vertices: 3, pairs: 2 } });
});
