import { testLaw } from '../api/vitest.ts';

// Theorem 2: no cross-monotonic method recovers much more than half of the cost. These run on listed members of G(k, m).

// Lemma 5: averaging over the symmetries keeps a method cross-monotonic, and makes it symmetric.
testLaw('symmetrised-method');

// Lemma 6 gives the optimum, and bound (10) what a symmetric method can charge.
testLaw('lower-bound-optimum');
testLaw('lower-bound-recovery');
