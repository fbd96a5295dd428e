import { testLaws } from '../api/vitest.ts';

// Replays the whole store, and tries every law afresh. A failure is shrunk and saved in counterexamples/.
testLaws({ runs: 200 });
