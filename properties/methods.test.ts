import { testLaw } from '../api/vitest.ts';

// What any method owes as a program. Pass `method` to run these, or any of the suites' laws, on your own.

// It answers, in time and well formed, and the same each time.
testLaw('method-answers', { runs: 200 });
testLaw('method-stable', { runs: 200 });

// The fast engine gives the shares of the textbook version.
testLaw('same-as-reference', { runs: 200 });
