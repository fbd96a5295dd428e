import { approximate } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import type { InstanceSource, Space } from '../law/law.ts';
import { Climber, type Heights } from '../local-search/climber.ts';
import { isInside } from '../local-search/space.ts';
import { Deadline } from '../support/deadline.ts';
import { Random } from '../support/random.ts';
import type { Stop } from '../support/stop.ts';
import { DesignClimber } from './design-climber.ts';
import type { Evaluator } from './evaluator.ts';
import { polish } from './polish.ts';
import { compareReach, reachOf, Records, type Valued } from './records.ts';
import { simplify } from './simplify.ts';

export interface MaximizePlan {
  readonly source: InstanceSource;
  readonly space: Space;
  readonly seed: number;
  /** With this and no deadline, the result depends on the seed alone. */
  readonly evaluations?: number;
  readonly from?: Instance;
  readonly stop: Stop;
  /** Hears of the records whenever they change, and now and then between. */
  onProgress(records: Records): void;
}

/** The rest of the time is for shrinking. */
const SEARCH_SHARE = 0.85;
/** One evaluation in a polish comes with linear programmes, and takes as long as many others. */
const POLISH_SHARE = { ofTime: 0.25, ofEvaluations: 0.06 };
/** The larger a graph, the less one move on it can do, and the more of the steps go to whole designs. */
const designShare = (vertices = Infinity) => Math.min(0.75, vertices / 28);
/** Of the starts, so many are the instance that the user gave. */
const FROM_SHARE = 0.7;
const STEPS_BETWEEN_POLISHES = 50;
/** An expression that had no cell so many times in a row has none: its method uses floats, say. */
const MOST_WITHOUT_CELL = 10;
const NEIGHBOURS_IN_VAIN = 4;
const ENOUGH_IN_VAIN = 2000;
/** The part of a value by which a wholly fractional LP raises its height. */
const FRACTIONALITY_WEIGHT = 0.01;

/** Searches for the instances with the largest values. The values are exact; that none beats them is not proved. */
export async function maximize(evaluator: Evaluator, plan: MaximizePlan): Promise<Records> {
  const search = new Search(evaluator, plan);
  await search.explore();
  await search.simplify();
  return search.records;
}

class Search {
  readonly records = new Records();
  private readonly random: Random;
  private readonly climber: Climber;
  private readonly designs: DesignClimber;
  private readonly startedAt = Date.now();
  private readonly seconds: number;
  /** The most promising instance since the last polish, and how it compares with its record. */
  private promising: { found: Valued; standing: number } | undefined;
  private readonly polished = new Set<string>();
  private withoutCell = 0;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly plan: MaximizePlan,
  ) {
    this.random = Random.seeded(plan.seed);
    this.designs = new DesignClimber((random) => plan.source.start(random, plan.space), this.random);
    this.seconds = evaluator.deadline.secondsLeft;
    this.climber = new Climber({ ...plan.source, start: (random) => this.start(random) }, plan.space);
  }

  /** Annealing, with a share of the budget for polishing the best that it meets. */
  async explore(): Promise<void> {
    const { evaluator, plan, climber, random } = this;
    const share = POLISH_SHARE[this.seconds === Infinity ? 'ofEvaluations' : 'ofTime'];
    if (plan.from) climber.note({ instance: plan.from }, await this.measure(plan.from));
    for (let step = 1, polishing = 0; await this.maySearch(); step++) {
      if (evaluator.count >= ENOUGH_IN_VAIN && !climber.knowsHeights) break;
      if (random.chance(designShare(plan.space.vertices) * (plan.from ? 1 - FROM_SHARE : 1)))
        await this.tryDesign();
      else {
        const tried = climber.propose(random)!;
        climber.learn(tried, await this.measure(tried.instance), random);
      }
      if (step % STEPS_BETWEEN_POLISHES !== 0) continue;
      plan.onProgress(this.records);
      const { promising, used } = this;
      if (!promising || polishing > share * used) continue;
      this.promising = undefined;
      this.polished.add(likenessOf(promising.found));
      const better = await this.polish(promising.found, () => this.maySearch());
      this.polished.add(likenessOf(better));
      if (await this.offer(better)) climber.note(better, heightsOf(better, 0));
      polishing += this.used - used;
    }
  }

  /** Makes each record as small as its value allows. The best goes first, and none takes all the time that is left. */
  async simplify(): Promise<void> {
    const { records, plan, evaluator } = this;
    const queue = records.all.toSorted((a, b) => compareReach(b, a));
    for (const record of queue) {
      const deadline = Deadline.in((record === queue.at(-1) ? 1 : 0.6) * evaluator.deadline.secondsLeft);
      const goOn = () => !plan.stop.requested && !deadline.passed;
      await simplify(record, {
        ...plan,
        goOn,
        valueOf: async (instance) => ((await plan.stop.poll()) ? undefined : evaluator.valueOf(instance)),
        polish: (found, neighbours) =>
          this.polish(found, async () => !(await plan.stop.poll()) && goOn(), neighbours),
        onSimpler(found) {
          records.put(found);
          plan.onProgress(records);
        },
      });
    }
  }

  /** The part of the budget that is gone. */
  private get used(): number {
    const ofTime = (Date.now() - this.startedAt) / (1000 * this.seconds * SEARCH_SHARE);
    return Math.max(ofTime, this.evaluator.count / (this.plan.evaluations ?? Infinity));
  }

  private async maySearch(): Promise<boolean> {
    return this.used < 1 && !(await this.plan.stop.poll());
  }

  private async tryDesign(): Promise<void> {
    const instance = this.designs.propose();
    const heights = await this.measure(instance);
    this.designs.learn(heights[0]?.ratio ?? -Infinity);
    this.climber.note({ instance }, heights);
  }

  private start(random: Random): Instance {
    const { source, space, from } = this.plan;
    if (from && random.chance(FROM_SHARE)) return from;
    return source.start(random, space);
  }

  private async measure(instance: Instance): Promise<Heights> {
    const { value, fractionality } = await this.evaluator.measure(instance);
    if (!value) return [];
    const found = { instance, value };
    await this.offer(found);
    const record = approximate(reachOf(this.records.for(instance.pairs.length)!));
    const [{ ratio }] = heightsOf(found, fractionality);
    const standing = (ratio - record) / (Math.abs(record) || 1);
    if (standing > (this.promising?.standing ?? -Infinity) && !this.polished.has(likenessOf(found)))
      this.promising = { found, standing };
    return heightsOf(found, fractionality);
  }

  /** Whether it is a record. */
  private async offer(found: Valued): Promise<boolean> {
    if (!this.records.offer(found)) return false;
    this.plan.onProgress(this.records);
    await this.carryOn(found);
    return true;
  }

  /** Most values survive a repeated pair, which gives the search for k + 1 pairs the record for k to start from. */
  private async carryOn(found: Valued): Promise<void> {
    const { players } = found.instance;
    const next = this.records.for(players.length + 1);
    if (players.length === 0 || (next && compareReach(found, next) <= 0)) return;
    const instance = found.instance.withPlayers([...players, players.length - 1]);
    if (isInside(instance, this.plan.space) && (await this.maySearch()))
      this.climber.note({ instance }, await this.measure(instance));
  }

  private async polish(
    found: Valued,
    goOn: () => Promise<boolean>,
    neighbours = NEIGHBOURS_IN_VAIN,
  ): Promise<Valued> {
    if (this.withoutCell >= MOST_WITHOUT_CELL) return found;
    const { evaluator, random, plan } = this;
    const better = await polish(found, { evaluator, space: plan.space, random, goOn, neighbours });
    this.withoutCell = better ? 0 : this.withoutCell + 1;
    return better ?? found;
  }
}

function heightsOf({ instance, value }: Valued, fractionality: number): Heights {
  const height = approximate(value);
  return [
    {
      kind: String(instance.pairs.length),
      ratio: height + Math.abs(height) * FRACTIONALITY_WEIGHT * fractionality,
    },
  ];
}

/** Instances that agree in this are mostly the same one under other names. */
const likenessOf = ({ instance, value }: Valued) => `${Object.values(instance.size)} ${value}`;
