import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src,arbitraries,properties,cli,test}/**/*.test.ts'],
    globalSetup: ['test/global-set-up.ts'],
    testTimeout: 120_000,
    // The tests share no state, and loading HiGHS once for each worker is much quicker.
    isolate: false,
    maxWorkers: '100%',
  },
});
