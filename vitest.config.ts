import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    globalSetup: ['test/global-set-up.ts'],
    maxWorkers: '100%',
    projects: [
      {
        // What `npm test` runs. The files share their modules, since loading HiGHS once for each worker is much quicker.
        test: {
          name: 'quick',
          include: ['{src,checker,arbitraries,properties,workbench,cli}/**/*.test.ts', 'test/*.test.ts'],
          testTimeout: 120_000,
          isolate: false,
          setupFiles: ['test/forget-quantities.ts'],
        },
      },
      // These take long, or need more than Node, which `.ci/run` installs.
      { test: { name: 'ci', include: ['test/ci/*.test.ts'], testTimeout: 600_000, hookTimeout: 600_000 } },
      // These need Lean, and the programs that `npm run lean` builds.
      { test: { name: 'lean', include: ['test/lean/*.test.ts'], testTimeout: 600_000 } },
    ],
  },
});
