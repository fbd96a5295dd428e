import { afterAll, describe, expect, test } from 'vitest';
import { shapesIn } from '../arbitraries/enumerate/scope.ts';
import { claimLaw } from '../properties/claim-law.ts';
import { laws as builtInLaws } from '../properties/laws.ts';
import { DEFAULT_OPTIONS } from '../src/analysis/analysis.ts';
import { claimOf } from '../src/analysis/claim.ts';
import { type Campaign, chooseLaws, openCampaign } from '../src/campaign/campaign.ts';
import { proveOnEveryGraph } from '../src/campaign/every-graph/prove-laws.ts';
import type { LawProgress } from '../src/campaign/law-progress.ts';
import { prove } from '../src/campaign/prove.ts';
import { isBroken, type LawResult } from '../src/campaign/results.ts';
import type { SizeCaps } from '../src/campaign/tasks/sample.ts';
import { resultOf } from '../src/campaign/verdict.ts';
import { verify } from '../src/campaign/verify.ts';
import { settingOf } from '../src/every-graph/scope.ts';
import type { InstanceInput } from '../src/formats/json-instance.ts';
import { conforming } from '../src/formats/json.ts';
import type { MethodUnderTest } from '../src/hosting/method.ts';
import { type MethodSpec, openMethodUnderTest } from '../src/hosting/open-method-under-test.ts';
import type { Law } from '../src/law/law.ts';
import { type AnyScope, anyScopeSchema } from '../src/proof/scope.ts';
import { violationAsText } from '../src/render/text/results.ts';
import { DEFAULT_STORE, readStore } from '../src/store/store.ts';
import { Deadline } from '../src/support/deadline.ts';
import { at, InputError } from '../src/support/errors.ts';
import { printable } from '../src/support/text.ts';
import { MATCHERS } from './matchers.ts';

export type { RationalMatchers } from './matchers.ts';

expect.extend(MATCHERS);

export interface SuiteOptions extends Omit<MethodSpec, 'inProcess' | 'paramsFromFiles'>, SizeCaps {
  /** Laws, or the ids of built-in ones. By default, the built-in laws that apply to the method. */
  readonly laws?: readonly (Law | string)[];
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

/** A fuzzing run may take any time. */
const TEST_MILLISECONDS = process.env.MOATCHECK_RUNS ? 0 : 600_000;

const warn = (message: string) => console.warn(printable(message));

/** Declares one test for each law. It replays the store, tries random cases, and shrinks and saves what fails. */
export function testLaws(options: SuiteOptions = {}): void {
  const caller = callerOf(testLaws);
  describe('moatcheck', () => {
    test('every saved counterexample can be read', ({ expect: own }) => {
      own(readStore(options.store ?? DEFAULT_STORE).unreadable).toEqual([]);
    });
    declareTests(options, caller);
  });
}

/** The same for one law, as one test that is named by its id. */
export function testLaw(law: Law | string, options: Omit<SuiteOptions, 'laws' | 'claims'> = {}): void {
  declareTests({ ...options, laws: [law] }, callerOf(testLaw));
}

/** A failure is thrown as this, so that it points at the user's line and not at ours. */
function callerOf(entry: (...given: never[]) => void): string {
  const place: { stack?: string } = {};
  Error.captureStackTrace(place, entry);
  return place.stack?.replace(/^.*\n/, '') ?? '';
}

function fromEnvironment(name: string, least: number): number | undefined {
  const text = process.env[name] || undefined;
  if (text === undefined || (Number.isSafeInteger(Number(text)) && Number(text) >= least))
    return text === undefined ? text : Number(text);
  throw new InputError(
    `${name}: it must be a whole number of at least ${least}, not ${JSON.stringify(text)}`,
  );
}

function declareTests(options: SuiteOptions, caller: string): void {
  const { store = DEFAULT_STORE, vertices, pairs } = options;
  const runs = fromEnvironment('MOATCHECK_RUNS', 1) ?? options.runs;
  const seed = fromEnvironment('MOATCHECK_SEED', 0) ?? options.seed ?? 0;
  const ofKls = options.methodCommand === undefined && (options.method ?? 'kls') === 'kls';
  const claims = options.claims?.map(claimLaw) ?? [];
  const picked = claims.length > 0 ? [...(options.laws ?? []), ...claims.map(({ id }) => id)] : options.laws;
  const choice = chooseLaws([...builtInLaws, ...claims], picked, ofKls);
  const scope =
    options.prove && at('prove', () => conforming(anyScopeSchema, JSON.parse(JSON.stringify(options.prove))));
  let subject: Promise<MethodUnderTest> | undefined;
  afterAll(async () => (await subject?.catch(() => undefined))?.method.close?.());

  for (const law of choice.laws) {
    test(
      claimOf(law.id, law.statement) ?? law.id,
      { timeout: TEST_MILLISECONDS },
      async ({ expect: own, skip, signal }) => {
        const analysisOptions = {
          ...DEFAULT_OPTIONS,
          subject: await (subject ??= openMethodUnderTest(
            { ...options, inProcess: scope !== undefined },
            warn,
          )),
        };
        const campaign = openCampaign({ ...choice, laws: [law] }, analysisOptions, { store, warn });
        signal.addEventListener('abort', () => campaign.stop.request());
        const { stored } = readStore(store);
        const parts = scope
          ? await proveIn(scope, campaign)
          : await verify(campaign, { seed, runs, caps: { vertices, pairs }, stored, replay: true });
        const results = parts.map(resultOf);
        if (results.every(({ verdict }) => verdict === 'skipped')) skip(results[0].reason);
        for (const { tally } of parts) if (tally.remark) warn(`${law.id}: ${tally.remark.text}`);
        const complaints = results.flatMap(complaintAbout).join('\n');
        if (complaints) throw failure(`${complaints}\n(seed ${seed})`, caller);
        own(results[0].runs).toBeGreaterThan(0);
      },
    );
  }
}

async function proveIn(scope: AnyScope, campaign: Campaign): Promise<LawProgress[]> {
  const deadline = Deadline.never;
  if (!('everyGraph' in scope))
    return (await prove(campaign, { shapes: () => shapesIn(scope), deadline })).parts;
  const setting = settingOf(campaign.options.subject, scope.pairs);
  return (await proveOnEveryGraph(campaign, { setting, deadline })).parts;
}

function complaintAbout(result: LawResult): string[] {
  if (isBroken(result)) return [violationAsText(result)];
  return result.verdict === 'inconclusive'
    ? [printable(`${result.id} is inconclusive: ${result.reason}`)]
    : [];
}

function failure(message: string, caller: string): Error {
  return Object.assign(new Error(message), { stack: `Error: ${message}\n${caller}` });
}
