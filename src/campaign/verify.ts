import { parseInstance } from '../formats/json-instance.ts';
import { HANG } from '../hosting/method.ts';
import { domainFor, type Law, reasonToSkip } from '../law/law.ts';
import { tryCase } from '../law/trial.ts';
import type { Provenance } from '../store/counterexample.ts';
import type { Stored } from '../store/store.ts';
import { Deadline } from '../support/deadline.ts';
import { range } from '../support/lists.ts';
import { seedFrom } from '../support/random.ts';
import { counted } from '../support/text.ts';
import { type Campaign, INTERRUPTED, saveOrWarn, type Shard, workThrough } from './campaign.ts';
import { gaveUp, newProgress, type LawProgress } from './law-progress.ts';
import { replayLaw } from './replay-store.ts';
import { absorb, emptyTally, type Failure } from './tally.ts';
import { CLIMBED, type SizeCaps } from './task-runner.ts';

export interface VerifyPlan {
  readonly seed: number;
  /** For each law. By default the law's own number, or as many as `seconds` allow. */
  readonly runs?: number;
  readonly seconds?: number;
  readonly caps?: SizeCaps;
  readonly shard?: Shard;
  readonly stored: readonly Stored[];
  readonly replay: boolean;
}

/** Replays the store, tries each law on random cases, and shrinks and saves what fails. */
export async function verify(campaign: Campaign, plan: VerifyPlan): Promise<LawProgress[]> {
  const deadline = Deadline.in(plan.seconds);
  const searches: LawRun[] = [];
  for (const law of campaign.laws)
    searches.push(await new LawRun(law, campaign, plan, deadline).afterReplay());

  // The law that has had the least time goes next, so an interrupted run has tried them all.
  await workThrough(campaign, () => {
    const open = deadline.passed ? [] : searches.filter((search) => search.wantsMore);
    const runs = searches.reduce((total, { part }) => total + part.tally.runs, 0);
    campaign.progress(
      `${searches.length - open.length} of ${counted(searches.length, 'law')} done, ${counted(runs, 'run')}`,
    );
    return open.length === 0 ? undefined : open.reduce((a, b) => (b.spent < a.spent ? b : a)).advance();
  });
  for (const search of searches) await search.takeReferrals(searches.map(({ part }) => part));
  for (const search of searches) await search.conclude();
  return searches.map((search) => search.part);
}

const BATCH_MILLISECONDS = 80;
const RUNS_BEFORE_CLIMBING = 200;
const CLIMBING_SHARE = 0.7;
/** A built-in law that could judge none of this many runs never will: the method gives no such answer, or always fails. */
const ENOUGH_IN_VAIN = 100;
/** Orders a finding that was referred after any that the law could make itself. */
const AFTER_OWN_RUNS = 1e12;

/** One law's share of the campaign. */
class LawRun {
  readonly part: LawProgress;
  spent = 0;
  private nextRun: number;
  private readonly endRun: number;
  private batchSize = 4;
  private pending = 0;
  private spentClimbing = 0;
  private climbsStarted = 0;
  private shrinking = false;

  constructor(
    private readonly law: Law,
    private readonly campaign: Campaign,
    private readonly plan: VerifyPlan,
    private readonly deadline: Deadline,
  ) {
    const { subject } = campaign.setting;
    this.part = {
      ...newProgress(law, subject.tolerance),
      skipped: reasonToSkip(law, subject, campaign.named),
      required: law.requires({ domain: domainFor(law, subject), ...plan.caps }),
      mustBeRefuted: law.status === 'false',
    };
    const runs = plan.runs ?? (plan.seconds === undefined ? law.runs : Infinity);
    this.endRun = law.cases.form === 'family' ? Math.min(runs, law.cases.count) : runs;
    this.nextRun = (plan.shard?.index ?? 1) - 1;
  }

  async afterReplay(): Promise<this> {
    const { law, campaign, plan, part } = this;
    if (!plan.replay || part.skipped) return this;
    const { part: replayed } = await replayLaw(law, plan.stored, campaign);
    part.replayed = replayed.tally.runs || undefined;
    part.stale = replayed.stale;
    part.found = replayed.found;
    return this;
  }

  get wantsMore(): boolean {
    const { skipped, found, tally } = this.part;
    // With saving asked for, a false claim is refuted afresh even though the store refutes it.
    const settled = found && !(this.law.status === 'false' && this.campaign.saveAll);
    const neverApplies = tally.runs >= ENOUGH_IN_VAIN && tally.held === 0 && this.law.scope !== 'user';
    return (
      !(skipped || settled || tally.failure || neverApplies || gaveUp(this.part)) &&
      this.nextRun < this.endRun
    );
  }

  async advance(): Promise<void> {
    const { tally } = this.part;
    // Climbing depends on the clock, so it is only for a run that has no fixed number.
    const climbs =
      this.endRun === Infinity && tally.tightest.length > 0 && tally.runs >= RUNS_BEFORE_CLIMBING;
    const climbing = climbs && this.spentClimbing < CLIMBING_SHARE * this.spent;
    const started = performance.now();
    this.pending++;
    await (climbing ? this.climb() : this.sample());
    this.spent += performance.now() - started;
    if (climbing) this.spentClimbing += performance.now() - started;
    // Only when every earlier run is in is the failure known to be the first.
    if (--this.pending === 0) await this.shrinkFailure();
  }

  private async sample(): Promise<void> {
    const { law, campaign, plan, part } = this;
    const stride = plan.shard?.count ?? 1;
    const runs = range(this.batchSize)
      .map((step) => this.nextRun + step * stride)
      .filter((run) => run < this.endRun);
    this.nextRun += runs.length * stride;
    const started = performance.now();
    absorb(
      part.tally,
      await campaign.executor.sample({
        law: law.id,
        seed: plan.seed,
        runs,
        caps: plan.caps ?? {},
        until: this.deadline.at,
      }),
    );
    const took = Math.max(performance.now() - started, 0.1);
    this.batchSize = Math.ceil(runs.length * Math.min(2, BATCH_MILLISECONDS / took));
  }

  private async climb(): Promise<void> {
    const { law, campaign, plan, part } = this;
    const seed = seedFrom(plan.seed, law.id, 'climb', plan.shard?.index ?? 1, this.climbsStarted++);
    const until = Math.min(this.deadline.at, Date.now() + 2 * BATCH_MILLISECONDS);
    const { runs, tightest, failure, referral } = await campaign.executor.climb({
      law: law.id,
      seed,
      caps: plan.caps ?? {},
      until,
    });
    // Its steps are no random sample, so they stay out of the counts that coverage is judged by.
    absorb(part.tally, { ...emptyTally(), tightest, failure, referral });
    part.climbed = (part.climbed ?? 0) + runs;
  }

  /** A rare crash may show only in another law's runs. It must not get lost among their discards. */
  async takeReferrals(parts: readonly LawProgress[]): Promise<void> {
    const { law, part } = this;
    if (!law.answersFor || part.skipped || part.found || part.tally.failure) return;
    for (const [index, { tally }] of parts.entries()) {
      const { referral, failure } = tally;
      // Runs after a law's first violation depend on the scheduling, so they do not count.
      if (!referral || referral.run > (failure?.run ?? Infinity) || !law.answersFor(referral.kind)) continue;
      // The other laws give up on a slow call early, so a hang has to be confirmed.
      if (
        referral.kind === HANG &&
        (await tryCase(law, { instance: parseInstance(referral.instance) }, this.campaign.setting)).result ===
          'held'
      )
        continue;
      await this.report(
        referral,
        { run: AFTER_OWN_RUNS * (index + 1) + referral.run, runs: part.tally.runs + 1 },
        { command: 'verify', seed: this.plan.seed },
      );
      return;
    }
  }

  async conclude(): Promise<void> {
    await this.shrinkFailure();
    const { part, campaign } = this;
    const unfinished =
      this.wantsMore || part.tally.runs < Math.floor(this.endRun / (this.plan.shard?.count ?? 1));
    if (campaign.stop.requested && unfinished) part.unfinished = INTERRUPTED;
  }

  private async shrinkFailure(): Promise<void> {
    const { failure } = this.part.tally;
    if (!failure || this.shrinking) return;
    this.shrinking = true;
    const { run } = failure;
    const { seed, caps } = this.plan;
    if (run === CLIMBED)
      await this.report(failure, { run, runs: this.part.tally.runs }, { command: 'verify --time', seed });
    else await this.report(failure, { run, runs: run + 1 }, { command: 'verify', seed, run, ...caps });
  }

  private async report(
    failure: Failure,
    place: { run: number; runs: number },
    foundBy: Provenance,
  ): Promise<void> {
    const { law, campaign, plan, part } = this;
    campaign.progress(`shrinking a counterexample to ${law.id}`);
    const counterexample = await campaign.executor.shrink({ law: law.id, failure, foundBy });
    const known =
      law.status === 'false' && !campaign.saveAll && (await replayLaw(law, plan.stored, campaign)).part.found;
    part.found = { ...place, counterexample, file: known ? undefined : saveOrWarn(campaign, counterexample) };
  }
}
