import { afterAll, describe, expect, test } from 'vitest';
import { shapesIn } from '../arbitraries/enumerate/shapes-in-scope.ts';
import { claimLaw } from '../properties/claim-law.ts';
import { type BuiltInLawId, type CheckedId, laws as builtInLaws } from '../properties/laws.ts';
import { Deadline } from '../src/core/support/deadline.ts';
import { at, InputError } from '../src/core/support/errors.ts';
import { printable } from '../src/core/support/text.ts';
import type { InstanceInput } from '../src/formats/json-instance.ts';
import { conforming } from '../src/formats/json.ts';
import { type MethodSpec, openMethodUnderTest } from '../src/io/hosting/open-method-under-test.ts';
import { DEFAULT_STORE, readStore, type Stored } from '../src/io/store.ts';
import { type Campaign, chooseLaws, type LawChoice, openCampaign } from '../src/jobs/campaign.ts';
import { proveOnEveryGraph } from '../src/jobs/every-graph/prove-laws.ts';
import { prove } from '../src/jobs/prove.ts';
import { replayLaw } from '../src/jobs/replay.ts';
import { otherMethod } from '../src/jobs/tasks/replay.ts';
import type { SizeCaps } from '../src/jobs/tasks/sample.ts';
import { verify } from '../src/jobs/verify.ts';
import { DEFAULT_OPTIONS } from '../src/law/analysis/analysis.ts';
import { claimOf } from '../src/law/analysis/claim.ts';
import type { Law } from '../src/law/law.ts';
import type { MethodUnderTest } from '../src/law/method/method.ts';
import type { LawProgress } from '../src/law/results/law-progress.ts';
import { isBroken, type LawResult } from '../src/law/results/law-result.ts';
import { type AnyScope, anyScopeSchema } from '../src/law/results/scope.ts';
import { resultOf } from '../src/law/results/verdict.ts';
import { settingOf } from '../src/prove/every-graph/setting.ts';
import { violationAsText } from '../src/view/text/results.ts';
import { applicableLaws } from './applicable.ts';
import { MATCHERS } from './matchers.ts';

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

/** A fuzzing run may take any time. */
const TEST_MILLISECONDS = process.env.MOATCHECK_RUNS ? 0 : 600_000;

const warn = (message: string) => console.warn(printable(message));

/**
 * Declares one test for each law that applies, and one for each of its saved counterexamples. A law's test replays the
 * store, tries random cases, and shrinks and saves what fails.
 */
export function testLaws<const Id extends string = never>(options: SuiteOptions<Id> = {}): void {
  const caller = callerOf(testLaws);
  describe('moatcheck', async () => {
    const suite = new Suite(options, caller);
    const { stored, unreadable } = readStore(suite.store);
    test('every saved counterexample can be read', ({ expect: own }) => own(unreadable).toEqual([]));
    const { laws, fixtures } = await suite.contents(stored);
    for (const law of laws) {
      suite.declareLaw(law);
      for (const fixture of fixtures)
        if (fixture.counterexample.law === law.id) suite.declareFixture(law, fixture);
    }
  });
}

/** The same for one law, as one test that is named by its id. */
export function testLaw<const Id extends string = never>(
  law: Law | BuiltInLawId | CheckedId<Id>,
  options: Omit<SuiteOptions, 'laws' | 'claims'> = {},
): void {
  const suite = new Suite({ ...options, laws: [law] }, callerOf(testLaw));
  suite.declareLaw(suite.choice.laws[0]);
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

const nameOf = ({ id, statement }: Law) => claimOf(id, statement) ?? id;

/** Tests that share one method. */
class Suite {
  readonly store: string;
  readonly choice: LawChoice;
  private readonly scope: AnyScope | undefined;
  private readonly runs: number | undefined;
  private readonly seed: number;
  private subject: Promise<MethodUnderTest> | undefined;

  constructor(
    private readonly options: SuiteOptions,
    private readonly caller: string,
  ) {
    this.store = options.store ?? DEFAULT_STORE;
    this.runs = fromEnvironment('MOATCHECK_RUNS', 1) ?? options.runs;
    this.seed = fromEnvironment('MOATCHECK_SEED', 0) ?? options.seed ?? 0;
    const ofKls = options.methodCommand === undefined && (options.method ?? 'kls') === 'kls';
    const claims = options.claims?.map(claimLaw) ?? [];
    const picked =
      claims.length > 0 ? [...(options.laws ?? []), ...claims.map(({ id }) => id)] : options.laws;
    this.choice = chooseLaws([...builtInLaws, ...claims], picked, ofKls);
    this.scope =
      options.prove &&
      at('prove', () => conforming(anyScopeSchema, JSON.parse(JSON.stringify(options.prove))));
    afterAll(() => this.close());
  }

  /** What there is to test depends on the method. It is closed again, since a filter may leave no test to do that. */
  async contents(stored: readonly Stored[]): Promise<{ laws: readonly Law[]; fixtures: readonly Stored[] }> {
    const { choice, scope } = this;
    try {
      const campaign = await this.campaignFor(choice.laws);
      const { subject } = campaign.options;
      return {
        laws: choice.named ? choice.laws : await applicableLaws(campaign, scope),
        fixtures: scope
          ? []
          : stored.filter(({ counterexample }) => !otherMethod(counterexample.method, subject)),
      };
    } catch {
      // Each law's own test meets the fault again, and reports it.
      return { laws: choice.laws, fixtures: [] };
    } finally {
      await this.close();
    }
  }

  declareLaw(law: Law): void {
    const { scope, seed, runs } = this;
    const { vertices, pairs } = this.options;
    this.declare(nameOf(law), law, (campaign) => {
      if (scope) return proveIn(scope, campaign);
      const { stored } = readStore(this.store);
      return verify(campaign, { seed, runs, caps: { vertices, pairs }, stored, replay: true });
    });
  }

  declareFixture(law: Law, fixture: Stored): void {
    this.declare(printable(`${nameOf(law)} replays ${fixture.file}`), law, async (campaign) => [
      (await replayLaw(law, [fixture], campaign)).part,
    ]);
  }

  private declare(name: string, law: Law, run: (campaign: Campaign) => Promise<LawProgress[]>): void {
    test(name, { timeout: TEST_MILLISECONDS }, async ({ expect: own, skip, signal }) => {
      const campaign = await this.campaignFor([law]);
      signal.addEventListener('abort', () => campaign.stop.request());
      const parts = await run(campaign);
      const results = parts.map(resultOf);
      if (results.every(({ verdict }) => verdict === 'skipped')) skip(results[0].reason);
      for (const { tally } of parts) if (tally.remark) warn(`${law.id}: ${tally.remark.text}`);
      const complaints = results.flatMap(complaintAbout).join('\n');
      if (complaints) throw failure(`${complaints}\n(seed ${this.seed})`, this.caller);
      own(results[0].runs).toBeGreaterThan(0);
    });
  }

  private async campaignFor(laws: readonly Law[]): Promise<Campaign> {
    this.subject ??= openMethodUnderTest({ ...this.options, inProcess: this.scope !== undefined }, warn);
    const options = { ...DEFAULT_OPTIONS, subject: await this.subject };
    return openCampaign({ ...this.choice, laws }, options, { store: this.store, warn });
  }

  private async close(): Promise<void> {
    const subject = await this.subject?.catch(() => undefined);
    this.subject = undefined;
    await subject?.method.close?.();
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
