import { afterAll, test } from 'vitest';
import { shapesIn } from '../arbitraries/enumerate/shapes-in-scope.ts';
import { claimLaw } from '../properties/claim-law.ts';
import { laws as builtInLaws } from '../properties/laws.ts';
import { wallClock } from '../src/core/support/deadline.ts';
import { InputError } from '../src/core/support/errors.ts';
import { counted, printable } from '../src/core/support/text.ts';
import { type MethodSpec, openMethodUnderTest } from '../src/io/hosting/open-method-under-test.ts';
import { DEFAULT_STORE, readStore, type Stored } from '../src/io/store.ts';
import { chooseLaws, type LawChoice } from '../src/jobs/campaign.ts';
import { proveOnEveryGraph } from '../src/jobs/every-graph/prove-laws.ts';
import { prove } from '../src/jobs/prove/prove.ts';
import { replay } from '../src/jobs/replay/replay.ts';
import { otherMethod } from '../src/jobs/replay/saved-terms.ts';
import type { SizeCaps } from '../src/jobs/verify/tasks.ts';
import { verify } from '../src/jobs/verify/verify.ts';
import { DEFAULT_OPTIONS } from '../src/law/analysis/analysis.ts';
import { claimOf } from '../src/law/analysis/claim.ts';
import { idleCaps, type Law } from '../src/law/law.ts';
import type { MethodUnderTest } from '../src/law/method/method.ts';
import type { LawProgress } from '../src/law/results/law-progress.ts';
import { isBroken, type LawResult } from '../src/law/results/law-result.ts';
import type { AnyScope } from '../src/law/results/scope.ts';
import type { Tally } from '../src/law/results/tally.ts';
import { resultOf } from '../src/law/results/verdict.ts';
import { settingOf } from '../src/prove/every-graph/setting.ts';
import { loggingProgress } from '../src/run/progress.ts';
import { runJob } from '../src/run/runner.ts';
import { violationAsText } from '../src/view/text/results.ts';
import { applicableLaws } from './applicable.ts';
import { localCampaign } from './local-campaign.ts';

/** The options of `testLaws`, once they have been checked. */
export interface SuitePlan extends MethodSpec, SizeCaps {
  readonly laws?: readonly (Law | string)[];
  readonly claims?: readonly string[];
  readonly runs?: number;
  readonly seed?: number;
  readonly store?: string;
  readonly prove?: AnyScope;
}

type Local = ReturnType<typeof localCampaign>;

/** A fuzzing run may take any time. */
const TEST_MILLISECONDS = process.env.MOATCHECK_RUNS ? 0 : 600_000;
/** A law's own number of runs is meant for fast code. Unless `runs` is given, a user's code gets only so long. */
const SECONDS_UNASKED = 20;

const tell = (message: string) => console.warn(printable(message));

function fromEnvironment(name: string, least: number): number | undefined {
  const text = process.env[name] || undefined;
  if (text === undefined) return undefined;
  if (Number.isSafeInteger(Number(text)) && Number(text) >= least) return Number(text);
  throw new InputError(
    `${name}: it must be a whole number of at least ${least}, not ${JSON.stringify(text)}`,
  );
}

const nameOf = ({ id, statement }: Law) => claimOf(id, statement) ?? id;

/** Tests that share one method. */
export class Suite {
  readonly store: string;
  readonly choice: LawChoice;
  private readonly runs: number | undefined;
  private readonly seed: number;
  private readonly tallies: Tally[] = [];
  private subject: Promise<MethodUnderTest> | undefined;

  /** A failure is thrown with the stack `caller`, so that it points at the user's line and not at ours. */
  constructor(
    private readonly plan: SuitePlan,
    private readonly caller: string,
  ) {
    this.store = plan.store ?? DEFAULT_STORE;
    this.runs = fromEnvironment('MOATCHECK_RUNS', 1) ?? plan.runs;
    this.seed = fromEnvironment('MOATCHECK_SEED', 0) ?? plan.seed ?? 0;
    const ofKls = (plan.methodCommand ?? plan.rule) === undefined && (plan.method ?? 'kls') === 'kls';
    const claims = plan.claims?.map((claim) => claimLaw(claim)) ?? [];
    const picked = [...(plan.laws ?? []), ...claims.map(({ id }) => id)];
    const reference = plan.sameAs === undefined ? [] : ['same-as-reference'];
    this.choice = chooseLaws(
      [...builtInLaws, ...claims],
      picked.length > 0 ? [...picked, ...reference] : undefined,
      ofKls,
    );
    afterAll(() => {
      for (const { measure, reason } of idleCaps(this.choice.laws, plan))
        tell(`The option ${measure} had no effect: ${reason}.`);
      const isIdle = this.tallies.length > 0 && !this.tallies.some(({ usedFactor }) => usedFactor);
      if (plan.factor !== undefined && isIdle)
        tell('The option factor had no effect: no law that was run read it.');
      return this.close();
    });
  }

  /** What there is to test depends on the method. It is closed again, since a filter may leave no test to do that. */
  async contents(stored: readonly Stored[]): Promise<{ laws: readonly Law[]; fixtures: readonly Stored[] }> {
    const { choice } = this;
    const { prove: scope } = this.plan;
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
    const { prove: scope } = this.plan;
    this.declare(nameOf(law), law, (campaign) =>
      scope ? proveIn(scope, campaign) : this.verify(law, campaign),
    );
  }

  declareFixture(law: Law, fixture: Stored): void {
    this.declare(printable(`${nameOf(law)} replays ${fixture.file}`), law, async (campaign) => {
      const [{ part }] = await runJob(campaign.runner, replay(campaign, [fixture]));
      return [part];
    });
  }

  private async verify(law: Law, campaign: Local): Promise<LawProgress[]> {
    const { seed, runs = law.runs } = this;
    const { vertices, pairs, timeout } = this.plan;
    const { stored } = readStore(this.store);
    const isOwnCode = law.scope === 'user' || campaign.options.subject.method.origin !== 'built-in';
    const seconds = this.runs === undefined && isOwnCode ? SECONDS_UNASKED : undefined;
    const plan = { seed, runs, timeout, caps: { vertices, pairs }, stored, replay: true, shrinksFully: true };
    const started = Date.now();
    const parts = await runJob(campaign.runner, verify(campaign, plan), { seconds });
    const [{ tally, found }] = parts;
    if (seconds && !found && tally.runs < runs && Date.now() - started >= 1000 * seconds)
      tell(
        `${nameOf(law)}: stopped after ${seconds} s, at ${tally.runs} of ${counted(runs, 'run')}; the option runs sets the number.`,
      );
    return parts;
  }

  private declare(name: string, law: Law, run: (campaign: Local) => Promise<LawProgress[]>): void {
    test(name, { timeout: TEST_MILLISECONDS }, async ({ expect, skip, signal }) => {
      const campaign = await this.campaignFor([law]);
      signal.addEventListener('abort', () => campaign.runner.stop.request());
      const parts = await run(campaign);
      this.tallies.push(...parts.map(({ tally }) => tally));
      const results = parts.map(resultOf);
      if (results.every(({ verdict }) => verdict === 'skipped')) skip(results[0].reason);
      const complaints = results.flatMap(complaintAbout).join('\n');
      const message = `${complaints}\n(seed ${this.seed})`;
      if (complaints) throw Object.assign(new Error(message), { stack: `Error: ${message}\n${this.caller}` });
      expect(results[0].runs).toBeGreaterThan(0);
    });
  }

  private async campaignFor(laws: readonly Law[]): Promise<Local> {
    const { prove: scope } = this.plan;
    const pairs = scope && 'pairs' in scope ? scope.pairs : this.plan.pairs;
    this.subject ??= openMethodUnderTest({ ...this.plan, pairs, inProcess: scope !== undefined }, tell);
    const options = { ...DEFAULT_OPTIONS, subject: await this.subject };
    const reporter = { tell, warn: tell, progress: loggingProgress(tell, wallClock) };
    return localCampaign({ ...this.choice, laws }, options, { store: this.store, reporter });
  }

  private async close(): Promise<void> {
    const subject = await this.subject?.catch(() => undefined);
    this.subject = undefined;
    await subject?.method.close?.();
  }
}

async function proveIn(scope: AnyScope, campaign: Local): Promise<LawProgress[]> {
  const { runner, options } = campaign;
  const { parts } = await ('everyGraph' in scope
    ? runJob(runner, proveOnEveryGraph(campaign, { setting: settingOf(options.subject, scope.pairs) }))
    : runJob(runner, prove(campaign, { scope, shapes: () => shapesIn(scope) })));
  return parts;
}

function complaintAbout(result: LawResult): string[] {
  if (isBroken(result)) return [violationAsText(result)];
  return result.verdict === 'inconclusive'
    ? [printable(`${result.id} is inconclusive: ${result.reason}`)]
    : [];
}
