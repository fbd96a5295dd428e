// Mutation testing: `npm run mutate`, or `npm run mutate -- GROUP` with any options of `stryker run` after it.

/** The code that decides verdicts, each part with the quick unit tests that must notice any change to it. */
export const GROUPS = {
  checkers: {
    sources: ['src/core/certificates/*.ts', '!**/*.test.ts'],
    tests: ['src/core/certificates/{check-*,claims,rank-pairs}.test.ts'],
  },
  'every-graph': {
    sources: ['checker/*.ts', '!checker/main.ts', '!**/*.test.ts'],
    tests: ['checker/{form,steps,claim,certificates,bad-certificates,moats}.test.ts'],
    // The reasons stand here, since the checker's own lines are for a referee. No survivor changes a verdict:
    // - A shortcut is dropped: in `commonMultiple`, `plus` or `equals`, or the cache of relaxations or of `paidBy`.
    // - `commonMultiple` gives a larger common multiple.
    // - < and ≤ are swapped where the two sides are never equal, or give one value.
    // - A filler changes that nothing reads: a default, a separator, the unit's name or place, the item after a list's last.
    // - `holdsWithNoPairs` takes no pairs as rooted, or gives undefined for false.
    // - A test of type is dropped that `Number.isInteger` repeats.
    // - `after` loses its care for two gaps that close a cycle of moats at one event. A generic point has no such event.
    leastScore: 97,
  },
  comparisons: {
    sources: ['src/law/{outcome,comparisons}.ts', 'src/core/exact/tolerance.ts'],
    tests: ['src/law/outcome.test.ts', 'src/core/exact/tolerance.test.ts'],
  },
  simplex: {
    sources: ['src/core/exact/{simplex,linear-system,programme}.ts'],
    tests: ['src/core/exact/{integer-,}simplex.test.ts'],
    // The survivors change no result. Each drops a shortcut (for a 0, a denominator of 1, an equation of one
    // term or a feasible basis), swaps < and ≤ where both give one value, or lists the reduced costs twice.
    leastScore: 96,
  },
};

const group = process.env.MUTATE_GROUP;

export default {
  mutate: GROUPS[group]?.sources,
  testRunner: 'vitest',
  vitest: { configFile: 'test/mutation.config.ts', related: false },
  ignorePatterns: ['build', 'dist', 'reports'],
  // Stryker rewrites a tsconfig.json with the compiler's JavaScript API, which TypeScript 7 lacks.
  tsconfigFile: '',
  disableTypeChecks: false,
  timeoutMS: 2000,
  reporters: ['clear-text', 'progress-append-only', 'html'],
  clearTextReporter: { reportTests: false, logTests: false },
  htmlReporter: { fileName: `reports/mutation/${group}.html` },
  thresholds: { high: 100, low: 100, break: GROUPS[group]?.leastScore ?? 100 },
};
