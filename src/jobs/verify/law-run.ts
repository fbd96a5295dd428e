import type { InstanceJson } from '../../core/instance/instance.ts';
import { Deadline } from '../../core/support/deadline.ts';
import type { Stored } from '../../io/store.ts';
import type { Counterexample } from '../../law/counterexample/counterexample.ts';
import { describeMethod } from '../../law/counterexample/to-counterexample.ts';
import { type Law, spaceFor } from '../../law/law.ts';
import { DEFAULT_TIMEOUT_SECONDS, tooManyPairs } from '../../law/method/method.ts';
import type { LawProgress } from '../../law/results/law-progress.ts';
import { absorb, gaveUp } from '../../law/results/tally.ts';
import { Fault, INTERRUPTED } from '../../run/fault.ts';
import { type Run, type Unit, unit } from '../../run/job.ts';
import { tallyAfter } from '../blame.ts';
import { type Campaign, startProgress } from '../campaign.ts';
import { addRegion, isExplained, settle, type Settling } from '../findings/findings.ts';
import { replayLaw } from '../replay/replay.ts';
import { dependsOnStore, scheduleOf, type Stretch } from './schedule.ts';
import { sample, type SizeCaps } from './tasks.ts';

export interface VerifyPlan {
  readonly seed: number;
  /** For each law. By default the law's own number, or as many as the time allows. */
  readonly runs?: number;
  /** The seconds that one call of the method may take. The time is kept to within that. */
  readonly timeout?: number;
  readonly caps?: SizeCaps;
  readonly stored: readonly Stored[];
  readonly replay: boolean;
  /** The time bounds the search alone, and a failure is shrunk to the end. */
  readonly shrinksFully?: boolean;
}

/** Replay and shrinking get a short grace, and a call that is running then still gets its timeout. */
export function settlingFor(
  plan: VerifyPlan,
  { deadline, withGrace }: Run,
): Settling & { deadline: Deadline } {
  const { seed, caps, timeout = DEFAULT_TIMEOUT_SECONDS, shrinksFully } = plan;
  const shortGrace = deadline.plus(timeout / 2);
  const graced = shortGrace.at < withGrace.at ? shortGrace : withGrace;
  return {
    foundBy: { command: 'verify', seed },
    bounds: caps,
    deadline: shrinksFully ? Deadline.never : graced,
    overtime: timeout + 1,
    lastHang: shrinksFully ? Deadline.never : deadline,
  };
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

/** One law's share of the job. */
export class LawRun {
  readonly part: LawProgress;
  spent = 0;
  private readonly schedule: Iterator<Stretch, undefined>;
  /** The stretches that were begun and wait for another turn, in their order. */
  private readonly waiting: Stretch[] = [];
  private readonly known: readonly InstanceJson[];
  private readonly settling: ReturnType<typeof settlingFor>;
  private upcoming: Stretch | undefined;
  private batchSize = 4;
  private pending = 0;
  private shrinking = false;

  constructor(
    private readonly law: Law,
    private readonly campaign: Campaign,
    private readonly plan: VerifyPlan,
    private readonly run: Run,
  ) {
    this.settling = settlingFor(plan, run);
    this.part = {
      ...startProgress(law, campaign),
      required: law.requires(spaceFor(law, campaign.options.subject, plan.caps)),
      mustBeRefuted: law.status === 'false',
    };
    this.known = plan.replay ? startsAmong(plan.stored, law) : [];
    const runs = plan.runs ?? (run.deadline.at === Infinity ? law.runs : Infinity);
    this.schedule = scheduleOf(
      law.cases.form === 'family' ? Math.min(runs, law.cases.count) : runs,
      run.shard,
    );
    this.upcoming = this.schedule.next().value;
  }

  async replay(): Promise<void> {
    const { law, campaign, plan, part, run, settling } = this;
    if (!plan.replay) return;
    // A law that this method once broke must not pass by ceasing to apply, as when the method stops giving shares.
    const { subject } = campaign.options;
    const isOwn = ({ law: id, method, instance }: Counterexample) =>
      id === law.id &&
      method.name === describeMethod(subject).name &&
      !tooManyPairs(subject, instance.pairs.length);
    if (law.scope === 'method' && plan.stored.some(({ counterexample }) => isOwn(counterexample)))
      part.mustBeJudged = true;
    if (part.skipped) return;
    const replayed = await replayLaw(law, plan.stored, campaign, run, settling);
    const { tally, heldOn, stale, found, skippedFiles, note, unfinished } = replayed.part;
    if (found && isExplained(law, campaign)) await addRegion(run, found, settling.deadline);
    Object.assign(part, {
      replayed: tally.runs || undefined,
      heldOn,
      stale,
      found,
      skippedFiles,
      note,
      unfinished,
    });
    const { error, abandoned, methodFailure, usedFactor, usedReference } = tally;
    Object.assign(part.tally, { error, abandoned, methodFailure, usedFactor, usedReference });
  }

  get wantsMore(): boolean {
    const { skipped, found, tally } = this.part;
    // With saving asked for, a false claim is refuted afresh even though the store refutes it.
    const settled = found && !(this.law.status === 'false' && this.campaign.saveAll);
    const neverApplies = tally.runs >= ENOUGH_IN_VAIN && tally.held === 0 && this.law.scope !== 'user';
    if (skipped || settled || neverApplies || tally.error || tally.abandoned || gaveUp(tally)) return false;
    // A failure is known to be the first only when every earlier run is in.
    return ((this.waiting[0] ?? this.upcoming)?.next ?? Infinity) < (tally.failure?.run ?? Infinity);
  }

  get wantsShrinking(): boolean {
    return this.part.tally.failure !== undefined && !this.shrinking && this.pending === 0 && !this.wantsMore;
  }

  get isUnderWay(): boolean {
    return this.pending > 0 || this.wantsMore || this.wantsShrinking;
  }

  /** `among` laws are waiting for the time that is left. */
  turn(among: number): Unit {
    const { deadline } = this.run;
    const share = among > 1 ? deadline.within(deadline.secondsLeft / 2) : this.settling.deadline;
    return unit({
      work: () => (this.wantsShrinking ? this.shrinkFailure(share) : this.advance(among)),
      merge: (_, milliseconds) => {
        this.spent += milliseconds;
      },
    });
  }

  async conclude(): Promise<void> {
    await this.shrinkFailure(this.settling.deadline);
    const { part, run } = this;
    if (run.isInterrupted && this.wantsMore && !part.tally.failure) part.unfinished = INTERRUPTED;
  }

  /** Tallies join in any order, so the result is taken in at once. */
  private async advance(among: number): Promise<void> {
    const { law, plan, part, run } = this;
    const { deadline } = run;
    const stretch = this.takeStretch();
    const input = {
      law: law.id,
      seed: plan.seed,
      stretch,
      known: stretch.round?.usesStore ? this.known : [],
      caps: plan.caps ?? {},
      milliseconds: Math.min(TURN_MILLISECONDS, (500 * deadline.secondsLeft) / among),
      secondsARun: among > 1 ? Math.max(1, deadline.secondsLeft / among) : undefined,
    };
    const started = performance.now();
    this.pending++;
    const result = await run.perform(sample, input, { deadline, overtime: this.settling.overtime });
    this.pending--;
    if (result instanceof Fault) return void absorb(part.tally, tallyAfter(result, stretch.next));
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
    const { law, campaign, plan, part, run, settling } = this;
    const { failure } = part.tally;
    if (!failure || this.shrinking) return;
    this.shrinking = true;
    // Saving the finding changes the store, so such a run cannot be named for repeating.
    const repeatable = this.known.length > 0 && dependsOnStore(failure.run) ? undefined : failure.run;
    const foundBy = { ...settling.foundBy, run: repeatable, ...plan.caps };
    const isNews = async () => !(await replayLaw(law, plan.stored, campaign, run)).part.found;
    const failed = { failure, runs: failure.run + 1, where: 'run' as const };
    await settle(campaign, run, part, { ...settling, foundBy, deadline, isNews }, failed);
  }
}
