import { approximate } from '../../core/exact/rational.ts';
import type { Instance } from '../../core/instance/instance.ts';
import type { Random } from '../../core/support/random.ts';
import type { InstanceSource, Space } from '../../law/law.ts';
import { Climber, type ClimberState, type Heights } from '../../law/local-search/climber.ts';
import { isInside } from '../../law/local-search/space.ts';
import type { Evaluator } from './evaluator.ts';
import { polish } from './polish.ts';
import {
  compareReach,
  parseRecord,
  reachOf,
  type RecordJson,
  Records,
  recordToJson,
  type Valued,
} from './records.ts';

/** Where a round stands, as plain data, so that another thread can go on with it. */
export interface RoundState {
  readonly steps: number;
  /** They start as those of earlier rounds. */
  readonly records: readonly RecordJson[];
  readonly climber?: ClimberState;
  /** The most promising instance since the last polish, and how it compares with its record. */
  readonly promising?: { readonly found: RecordJson; readonly standing: number };
  readonly polished?: readonly string[];
}

export interface RoundPlan {
  readonly evaluator: Evaluator;
  readonly source: InstanceSource;
  readonly space: Space;
  /** The instance that the user gave. */
  readonly from?: Instance;
  goOn(): boolean;
}

const STEPS_BETWEEN_POLISHES = 50;
/** The part of a value by which a wholly fractional LP raises its height. */
const FRACTIONALITY_WEIGHT = 0.01;

/** A stretch of climbing towards a large value. It keeps the exact records, and can polish the best that it meets. */
export class Round {
  /** How many records it has set since it was restored. */
  newRecords = 0;
  steps: number;
  private readonly records: Records;
  private readonly climber: Climber;
  private promising: { found: Valued; standing: number } | undefined;
  private readonly polished: Set<string>;

  constructor(
    private readonly plan: RoundPlan,
    { steps, records, climber, promising, polished }: RoundState,
  ) {
    this.steps = steps;
    this.records = new Records(records);
    this.promising = promising && { ...promising, found: parseRecord(promising.found) };
    this.polished = new Set(polished);
    const known = plan.from ? [plan.from] : [];
    this.climber = new Climber(plan.source, plan.space, known, climber);
    if (!climber) for (const record of this.records.all) this.climber.note(record, heightsOf(record, 0));
  }

  get saved(): RoundState {
    const { steps, promising } = this;
    return {
      steps,
      records: this.records.saved,
      climber: this.climber.saved,
      promising: promising && { ...promising, found: recordToJson(promising.found) },
      polished: [...this.polished],
    };
  }

  get wantsPolish(): boolean {
    return this.promising !== undefined && this.steps % STEPS_BETWEEN_POLISHES === 0;
  }

  async step(random: Random): Promise<void> {
    const { climber } = this;
    const { from } = this.plan;
    this.steps++;
    if (from && this.steps === 1) return climber.note({ instance: from }, await this.measure(from));
    const tried = climber.propose(random);
    if (tried) climber.learn(tried, await this.measure(tried.instance), random);
  }

  async polish(random: Random, goOn: () => Promise<boolean>): Promise<void> {
    const { evaluator, space } = this.plan;
    const found = this.promising?.found;
    if (!found) return;
    this.promising = undefined;
    const better = (await polish(found, { evaluator, space, random, goOn })) ?? found;
    this.polished.add(likenessOf(found)).add(likenessOf(better));
    if (await this.offer(better)) this.climber.note(better, heightsOf(better, 0));
  }

  private async measure(instance: Instance): Promise<Heights> {
    const { value, fractionality } = await this.plan.evaluator.measure(instance);
    if (!value) return [];
    const found = { instance, value };
    await this.offer(found);
    const record = approximate(reachOf(this.records.for(instance.pairs.length) ?? found));
    const heights = heightsOf(found, fractionality);
    const standing = (heights[0].ratio - record) / (Math.abs(record) || 1);
    if (standing > (this.promising?.standing ?? -Infinity) && !this.polished.has(likenessOf(found)))
      this.promising = { found, standing };
    return heights;
  }

  /** Whether it is a record. */
  private async offer(found: Valued): Promise<boolean> {
    if (!this.records.offer(found)) return false;
    this.newRecords++;
    await this.carryOn(found);
    return true;
  }

  /** Most values survive a repeated pair, which gives the search for k + 1 pairs the record for k to start from. */
  private async carryOn(found: Valued): Promise<void> {
    const { space } = this.plan;
    const { players } = found.instance;
    const next = this.records.for(players.length + 1);
    if (players.length === 0 || (next && compareReach(found, next) <= 0)) return;
    const instance = found.instance.withPlayers([...players, players.length - 1]);
    if (isInside(instance, space) && this.plan.goOn())
      this.climber.note({ instance }, await this.measure(instance));
  }
}

function heightsOf({ instance, value }: Valued, fractionality: number): Heights {
  const height = approximate(value);
  const ratio = height + Math.abs(height) * FRACTIONALITY_WEIGHT * fractionality;
  return [{ kind: String(instance.pairs.length), ratio }];
}

/** Instances that agree in this are mostly the same one under other names. */
const likenessOf = ({ instance, value }: Valued) => `${Object.values(instance.size)} ${value}`;
