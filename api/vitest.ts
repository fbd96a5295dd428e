import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import type { BuiltInLawId, CheckedId } from '../properties/laws.ts';
import { intactLaw } from '../properties/user-law.ts';
import { InputError } from '../src/core/support/errors.ts';
import { type InstanceInput, parseInstance } from '../src/formats/json-instance.ts';
import { conforming } from '../src/formats/json.ts';
import { listOf, mustBe, objectWith, optionsWith, readBy, strict } from '../src/formats/strict.ts';
import type { MethodSpec } from '../src/io/hosting/open-method-under-test.ts';
import { TERMS } from '../src/io/hosting/open.ts';
import { readStore } from '../src/io/store.ts';
import type { SizeCaps } from '../src/jobs/verify/tasks.ts';
import type { Law } from '../src/law/law.ts';
import { isMethodExport } from '../src/law/method/export.ts';
import { anyScopeSchema } from '../src/law/results/scope.ts';
import { MATCHERS } from './matchers.ts';
import { Suite, type SuitePlan } from './suite.ts';

export type { RationalMatchers } from './matchers.ts';

expect.extend(MATCHERS);

export interface SuiteOptions<Id extends string = string>
  extends Omit<MethodSpec, 'inProcess' | 'paramsFromFiles'>, SizeCaps {
  /** Laws, or the ids of built-in ones. By default, the built-in laws that apply to the method. */
  readonly laws?: readonly (Law | BuiltInLawId | CheckedId<Id>)[];
  /** Laws in one line each, as `--claim` takes them. */
  readonly claims?: readonly string[];
  /** For each law; by default the law's own number. */
  readonly runs?: number;
  /** 0 by default, so that a test run repeats. */
  readonly seed?: number;
  /** `counterexamples` by default. */
  readonly store?: string;
  /** Prove the laws for all real costs, in place of trying random cases: `{vertices, pairs, edges}`, `{graph}` or `{everyGraph: true, pairs}`. */
  readonly prove?:
    | { readonly vertices: number; readonly pairs: number; readonly edges?: number }
    | { readonly graph: InstanceInput }
    | { readonly everyGraph: true; readonly pairs: number };
}

const aText = z.string().min(1, 'it is empty');
const aLawOrId = readBy((given: unknown) => (typeof given === 'string' ? given : intactLaw(given)));
const isNotEmpty = [({ length }: readonly unknown[]) => length > 0, 'it is empty; leave it out'] as const;

/** The keys are checked first, so that a mistyped one is named. */
const scopeKeys = objectWith({
  vertices: z.unknown().optional(),
  pairs: z.unknown().optional(),
  edges: z.unknown().optional(),
  everyGraph: z.unknown().optional(),
  graph: readBy((given: InstanceInput) => parseInstance(given).toJSON()).optional(),
});
const aScope = readBy((given) => conforming(anyScopeSchema, conforming(scopeKeys, given)));

const OF_ONE_LAW = {
  ...TERMS,
  method: mustBe(
    'a name, a file, a function or an object with `run`',
    (given) => typeof given === 'string' || isMethodExport(given),
  ),
  methodCommand: aText,
  rule: aText,
  sameAs: aText,
  timeout: z.number().positive(),
  runs: z.int().min(1),
  seed: z.int(),
  vertices: z.int().min(2),
  pairs: z.int().min(1),
  store: aText,
  prove: aScope,
};

/** The schemas have turned the options into a plan. */
function suiteOf(options: object, entry: (...given: never[]) => void): () => Suite {
  const plan: SuitePlan = options;
  const drawing = (['runs', 'seed', 'vertices', 'pairs'] as const).find((key) => plan[key] !== undefined);
  if (plan.prove && drawing)
    throw new InputError(
      `${entry.name}: ${drawing} is for random cases, so it does not go with prove, which has its own scope`,
    );
  const place: { stack?: string } = {};
  Error.captureStackTrace(place, entry);
  return () => new Suite(plan, place.stack?.replace(/^.*\n/, '') ?? '');
}

/**
 * Declares one test for each law that applies, and one for each of its saved counterexamples. A law's test replays the
 * store, tries random cases, and shrinks and saves what fails.
 */
export const testLaws: <const Id extends string = never>(options?: SuiteOptions<Id>) => void = strict(
  'testLaws',
  {
    options: optionsWith({
      ...OF_ONE_LAW,
      laws: listOf(aLawOrId).refine(...isNotEmpty),
      claims: listOf(aText).refine(...isNotEmpty),
    }),
  },
  (options = {}) => {
    const open = suiteOf(options, testLaws);
    describe('moatcheck', async () => {
      const suite = open();
      const { stored, unreadable } = readStore(suite.store);
      test('every saved counterexample can be read', ({ expect: own }) => own(unreadable).toEqual([]));
      const { laws, fixtures } = await suite.contents(stored);
      for (const law of laws) {
        suite.declareLaw(law);
        for (const fixture of fixtures)
          if (fixture.counterexample.law === law.id) suite.declareFixture(law, fixture);
      }
    });
  },
);

/** The same for one law, as one test that is named by its id. */
export const testLaw: <const Id extends string = never>(
  law: Law | BuiltInLawId | CheckedId<Id>,
  options?: Omit<SuiteOptions, 'laws' | 'claims'>,
) => void = strict('testLaw', { law: aLawOrId, options: optionsWith(OF_ONE_LAW) }, (law, options = {}) => {
  const suite = suiteOf({ ...options, laws: [law] }, testLaw)();
  for (const own of suite.choice.laws) suite.declareLaw(own);
});
