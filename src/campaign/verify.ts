import { type Law, spaceFor } from '../law/law.ts';
import type { Stored } from '../store/store.ts';
import { Deadline } from '../support/deadline.ts';
import { range } from '../support/lists.ts';
import { counted } from '../support/text.ts';
import {
  type Campaign,
  despiteFaults,
  INTERRUPTED,
  type Shard,
  startProgress,
  workThrough,
} from './campaign.ts';
import { settle, settleMethodFailures } from './findings.ts';
import type { LawProgress } from './law-progress.ts';
import { replayLaw } from './replay.ts';
import { absorb, hasEnded } from './tally.ts';
import type { SizeCaps } from './tasks/sample.ts';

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
  const lawRuns: LawRun[] = [];
  for (const law of campaign.laws)
    lawRuns.push(await new LawRun(law, campaign, plan, deadline).afterReplay());
  const parts = lawRuns.map(({ part }) => part);

  // The law that has had the least time goes next, so an interrupted run has tried them all.
  await workThrough(campaign, () => {
    const open = deadline.passed ? [] : lawRuns.filter((lawRun) => lawRun.wantsMore);
    const runs = parts.reduce((total, { tally }) => total + tally.runs, 0);
    campaign.progress(
      `${parts.length - open.length} of ${counted(parts.length, 'law')} done, ${counted(runs, 'run')}`,
    );
    return open.length === 0 ? undefined : open.reduce((a, b) => (b.spent < a.spent ? b : a)).advance();
  });
  for (const lawRun of lawRuns) await lawRun.conclude();
  await settleMethodFailures(campaign, parts, {
    foundBy: { command: 'verify', seed: plan.seed },
    until: Infinity,
  });
  return parts;
}

const BATCH_MILLISECONDS = 80;
/** A built-in law that could judge none of this many runs never will: the method gives no such answer, or always fails. */
const ENOUGH_IN_VAIN = 100;

/** One law's share of the campaign. */
class LawRun {
  readonly part: LawProgress;
  spent = 0;
  private nextRun: number;
  private readonly endRun: number;
  private batchSize = 4;
  private pending = 0;
  private shrinking = false;

  constructor(
    private readonly law: Law,
    private readonly campaign: Campaign,
    private readonly plan: VerifyPlan,
    private readonly deadline: Deadline,
  ) {
    this.part = {
      ...startProgress(law, campaign),
      required: law.requires({ ...spaceFor(law, campaign.options.subject), ...plan.caps }),
      mustBeRefuted: law.status === 'false',
    };
    const runs = plan.runs ?? (plan.seconds === undefined ? law.runs : Infinity);
    this.endRun = law.cases.form === 'family' ? Math.min(runs, law.cases.count) : runs;
    this.nextRun = (plan.shard?.index ?? 1) - 1;
  }

  async afterReplay(): Promise<this> {
    const { law, campaign, plan, part } = this;
    if (!plan.replay || part.skipped) return this;
    const { tally, stale, found, skippedFiles } = (await replayLaw(law, plan.stored, campaign)).part;
    Object.assign(part, { replayed: tally.runs || undefined, stale, found, skippedFiles });
    Object.assign(part.tally, { error: tally.error, methodFailure: tally.methodFailure });
    return this;
  }

  get wantsMore(): boolean {
    const { skipped, found, tally } = this.part;
    // With saving asked for, a false claim is refuted afresh even though the store refutes it.
    const settled = found && !(this.law.status === 'false' && this.campaign.saveAll);
    const neverApplies = tally.runs >= ENOUGH_IN_VAIN && tally.held === 0 && this.law.scope !== 'user';
    return !(skipped || settled || neverApplies || hasEnded(tally)) && this.nextRun < this.endRun;
  }

  async advance(): Promise<void> {
    const { law, campaign, plan, part } = this;
    const stride = plan.shard?.count ?? 1;
    const runs = range(this.batchSize)
      .map((step) => this.nextRun + step * stride)
      .filter((run) => run < this.endRun);
    this.nextRun += runs.length * stride;
    const started = performance.now();
    this.pending++;
    const task = { law: law.id, seed: plan.seed, runs, caps: plan.caps ?? {}, until: this.deadline.at };
    const tally = await despiteFaults([part], () => campaign.executor.run('sample', task));
    if (tally) absorb(part.tally, tally);
    const took = Math.max(performance.now() - started, 0.1);
    this.spent += took;
    this.batchSize = Math.ceil(runs.length * Math.min(2, BATCH_MILLISECONDS / took));
    // Only when every earlier run is in is the failure known to be the first.
    if (--this.pending === 0) await this.shrinkFailure();
  }

  async conclude(): Promise<void> {
    await this.shrinkFailure();
    const { part, campaign } = this;
    const unfinished =
      this.wantsMore || part.tally.runs < Math.floor(this.endRun / (this.plan.shard?.count ?? 1));
    if (campaign.stop.requested && unfinished) part.unfinished = INTERRUPTED;
  }

  private async shrinkFailure(): Promise<void> {
    const { law, campaign, plan, part } = this;
    const { failure } = part.tally;
    if (!failure || this.shrinking) return;
    this.shrinking = true;
    await settle(campaign, part, {
      failure,
      runs: failure.run + 1,
      foundBy: { command: 'verify', seed: plan.seed, run: failure.run, ...plan.caps },
      until: Infinity,
      isNews: async () => !(await replayLaw(law, plan.stored, campaign)).part.found,
    });
  }
}
