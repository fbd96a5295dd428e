import type { InstanceJson } from '../core/instance/instance.ts';
import { Deadline, GRACE_MILLISECONDS } from '../core/support/deadline.ts';
import { counted } from '../core/support/text.ts';
import type { Stored } from '../io/store.ts';
import { type Law, spaceFor } from '../law/law.ts';
import type { LawProgress } from '../law/results/law-progress.ts';
import { absorb, gaveUp } from '../law/results/tally.ts';
import { type Campaign, despiteFaults, INTERRUPTED, startProgress, workThrough } from './campaign.ts';
import { addRegion, isExplained, settle, settleMethodFailures } from './findings.ts';
import { replayLaw } from './replay.ts';
import { dependsOnStore, scheduleOf, type Stretch, type Shard } from './schedule.ts';
import type { SizeCaps } from './tasks/sample.ts';

export interface VerifyPlan {
  readonly seed: number;
  /** For each law. By default the law's own number, or as many as `seconds` allow. */
  readonly runs?: number;
  readonly seconds?: number;
  /** The seconds that one call of the method may take. `seconds` is kept to within that. */
  readonly timeout?: number;
  readonly caps?: SizeCaps;
  readonly shard?: Shard;
  readonly stored: readonly Stored[];
  readonly replay: boolean;
}

/** Replays the store, tries each law on random cases, climbs towards a violation, and shrinks and saves what fails. */
export async function verify(campaign: Campaign, plan: VerifyPlan): Promise<LawProgress[]> {
  const deadline = Deadline.in(plan.seconds);
  const grace = Math.min(GRACE_MILLISECONDS, 500 * (plan.timeout ?? Infinity));
  const clock = { deadline, withGrace: new Deadline(deadline.at + grace) };
  const lawRuns: LawRun[] = [];
  for (const law of campaign.laws) lawRuns.push(await new LawRun(law, campaign, plan, clock).afterReplay());
  const parts = lawRuns.map(({ part }) => part);

  // The law that has had the least time goes next, so an interrupted run has tried them all.
  await workThrough(campaign, () => {
    const open = deadline.passed ? [] : lawRuns.filter((lawRun) => lawRun.wantsMore || lawRun.wantsShrinking);
    const runs = parts.reduce((total, { tally }) => total + tally.runs, 0);
    campaign.progress(
      `${parts.length - open.length} of ${counted(parts.length, 'law')} done, ${counted(runs, 'run')}`,
    );
    if (open.length === 0) return undefined;
    const neediest = open.reduce((a, b) => (b.spent < a.spent ? b : a));
    // Once every law has had a turn, a finding goes first, however long it took to find.
    const finder = neediest.spent > 0 ? open.find((lawRun) => lawRun.wantsShrinking) : undefined;
    return (finder ?? neediest).takeTurn(open.length);
  });
  for (const lawRun of lawRuns) await lawRun.conclude();
  const foundBy = { command: 'verify', seed: plan.seed };
  await settleMethodFailures(campaign, parts, { foundBy, until: clock.withGrace.at, lastHang: deadline.at });
  return parts;
}

interface Clock {
  readonly deadline: Deadline;
  /** Replay and shrinking may go on until then, or a short `--time` would leave a finding unreadable. */
  readonly withGrace: Deadline;
}

const TURN_MILLISECONDS = 80;
/** A built-in law that could judge none of this many runs never will: the method gives no such answer, or always fails. */
const ENOUGH_IN_VAIN = 100;

const MOST_KNOWN = 40;
const MOST_EDGES_KNOWN = 100;

/** The saved instances that are small enough to climb from, the law's own first. What broke one law often strains another. */
function startsAmong(stored: readonly Stored[], { id }: Law): InstanceJson[] {
  return stored
    .map(({ counterexample }) => counterexample)
    .filter(({ instance }) => instance.edges.length <= MOST_EDGES_KNOWN)
    .toSorted((a, b) => Number(b.law === id) - Number(a.law === id))
    .slice(0, MOST_KNOWN)
    .map(({ instance }) => instance);
}

/** One law's share of the campaign. */
class LawRun {
  readonly part: LawProgress;
  spent = 0;
  private readonly schedule: Iterator<Stretch, undefined>;
  /** The stretches that were begun and wait for another turn, in their order. */
  private readonly waiting: Stretch[] = [];
  private readonly known: readonly InstanceJson[];
  private upcoming: Stretch | undefined;
  private batchSize = 4;
  private pending = 0;
  private shrinking = false;

  constructor(
    private readonly law: Law,
    private readonly campaign: Campaign,
    private readonly plan: VerifyPlan,
    private readonly clock: Clock,
  ) {
    this.part = {
      ...startProgress(law, campaign),
      required: law.requires({ ...spaceFor(law, campaign.options.subject), ...plan.caps }),
      mustBeRefuted: law.status === 'false',
    };
    this.known = plan.replay ? startsAmong(plan.stored, law) : [];
    const runs = plan.runs ?? (plan.seconds === undefined ? law.runs : Infinity);
    this.schedule = scheduleOf(
      law.cases.form === 'family' ? Math.min(runs, law.cases.count) : runs,
      plan.shard,
    );
    this.upcoming = this.schedule.next().value;
  }

  async afterReplay(): Promise<this> {
    const { law, campaign, plan, part } = this;
    if (!plan.replay || part.skipped) return this;
    const replayed = await replayLaw(law, plan.stored, campaign, this.clock.withGrace);
    const { tally, heldOn, stale, found, skippedFiles, unfinished } = replayed.part;
    if (found && isExplained(law, campaign)) await addRegion(campaign, found, this.clock.withGrace.at);
    Object.assign(part, {
      replayed: tally.runs || undefined,
      heldOn,
      stale,
      found,
      skippedFiles,
      unfinished,
    });
    Object.assign(part.tally, { error: tally.error, methodFailure: tally.methodFailure });
    return this;
  }

  get wantsMore(): boolean {
    const { skipped, found, tally } = this.part;
    // With saving asked for, a false claim is refuted afresh even though the store refutes it.
    const settled = found && !(this.law.status === 'false' && this.campaign.saveAll);
    const neverApplies = tally.runs >= ENOUGH_IN_VAIN && tally.held === 0 && this.law.scope !== 'user';
    if (skipped || settled || neverApplies || tally.error || gaveUp(tally)) return false;
    // A failure is known to be the first only when every earlier run is in.
    return ((this.waiting[0] ?? this.upcoming)?.next ?? Infinity) < (tally.failure?.run ?? Infinity);
  }

  get wantsShrinking(): boolean {
    return this.part.tally.failure !== undefined && !this.shrinking && this.pending === 0 && !this.wantsMore;
  }

  /** `among` laws are waiting for the time that is left. */
  async takeTurn(among: number): Promise<void> {
    const started = performance.now();
    const { deadline, withGrace } = this.clock;
    if (!this.wantsShrinking) await this.advance(among);
    else await this.shrinkFailure(among > 1 ? Deadline.in(deadline.secondsLeft / 2) : withGrace);
    this.spent += performance.now() - started;
  }

  async conclude(): Promise<void> {
    await this.shrinkFailure(this.clock.withGrace);
    const { part, campaign } = this;
    if (campaign.stop.requested && this.wantsMore && !part.tally.failure) part.unfinished = INTERRUPTED;
  }

  private async advance(among: number): Promise<void> {
    const { law, campaign, plan, part } = this;
    const { deadline } = this.clock;
    const time = {
      until: deadline.at,
      milliseconds: Math.min(TURN_MILLISECONDS, (500 * deadline.secondsLeft) / among),
      secondsARun: among > 1 ? Math.max(1, deadline.secondsLeft / among) : undefined,
    };
    const stretch = this.takeStretch();
    const task = {
      law: law.id,
      seed: plan.seed,
      stretch,
      known: stretch.round?.usesStore ? this.known : [],
      caps: plan.caps ?? {},
      ...time,
    };
    const started = performance.now();
    this.pending++;
    const result = await despiteFaults([part], () => campaign.executor.run('sample', task));
    this.pending--;
    if (!result) return;
    absorb(part.tally, result.tally);
    this.putBack(result.rest);
    const took = Math.max(performance.now() - started, 0.1);
    this.batchSize = Math.ceil(Math.max(1, result.tally.runs) * Math.min(2, TURN_MILLISECONDS / took));
  }

  private takeStretch(): Stretch {
    const stretch = this.waiting.shift() ?? this.upcoming!;
    if (stretch === this.upcoming) this.upcoming = this.schedule.next().value;
    const end = Math.min(stretch.end, this.part.tally.failure?.run ?? Infinity);
    const cut = stretch.round ? end : Math.min(end, stretch.next + this.batchSize * stretch.stride);
    this.putBack({ ...stretch, next: cut, end });
    return { ...stretch, end: cut };
  }

  private putBack(rest: Stretch): void {
    if (rest.next >= rest.end) return;
    this.waiting.push(rest);
    this.waiting.sort((a, b) => a.next - b.next);
  }

  private async shrinkFailure(deadline: Deadline): Promise<void> {
    const { law, campaign, plan, part } = this;
    const { failure } = part.tally;
    if (!failure || this.shrinking) return;
    this.shrinking = true;
    // Saving the finding changes the store, so such a run cannot be named for repeating.
    const run = this.known.length > 0 && dependsOnStore(failure.run) ? undefined : failure.run;
    await settle(campaign, part, {
      failure,
      runs: failure.run + 1,
      foundBy: { command: 'verify', seed: plan.seed, run, ...plan.caps },
      until: deadline.at,
      lastHang: this.clock.deadline.at,
      isNews: async () => !(await replayLaw(law, plan.stored, campaign)).part.found,
    });
  }
}
