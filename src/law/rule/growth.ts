import { DivisionByZero, Rational } from '../../core/exact/rational.ts';
import type { Instance } from '../../core/instance/instance.ts';
import { kls } from '../../core/moats/moats.ts';
import { traceAmong } from '../../core/reference/least.ts';
import {
  type Schedule,
  textbookDeathTimes,
  type TextbookRun,
  textbookRun,
} from '../../core/reference/textbook-moats.ts';
import { InputError } from '../../core/support/errors.ts';
import { cached, once, range } from '../../core/support/lists.ts';
import { joinedWith } from '../../core/support/text.ts';
import { evaluate, type Field, namesIn, placeOf, ranksTies, requireParameters, type Rule } from './rule.ts';

/** Past this, an illegal speed or weight is refused when a run first needs it. */
const MOST_PAIRS_TRIED = 20;

/** The distance between each pair's terminals. Only symbolic costs need the textbook's slow way. */
export function distancesOf(instance: Instance): Rational[] {
  const { graph } = instance;
  const isSymbolic = traceAmong(graph.listCosts());
  return (isSymbolic ? textbookDeathTimes(instance) : kls(instance).deathTimes).map((half) => half.mul(2));
}

/** The players by rank. Of two with one distance, the later is higher. */
export function highestFirst(distances: readonly Rational[]): number[] {
  const isAbove = (a: number, b: number) =>
    a > b ? distances[a].ge(distances[b]) : distances[a].gt(distances[b]);
  return range(distances.length).toSorted((a, b) => (isAbove(a, b) ? -1 : 1));
}

/** A rule with values for its parameters. It throws an `InputError` for a speed, a budget or a weight that is illegal. */
export class Growth {
  readonly budget: Rational;
  private legalPairs = 0;
  private readonly speeds = new Map<number, Rational>();
  private readonly weights = new Map<string, Rational>();

  constructor(
    readonly rule: Rule,
    private readonly params: Readonly<Record<string, Rational>>,
  ) {
    requireParameters(rule, Object.keys(params));
    this.budget = rule.fields.budget ? this.legalValue('budget', {}) : Rational.ZERO;
  }

  /** Tries every moat that so many pairs can make. */
  requireLegalFor(pairs: number): void {
    const { speed, split } = this.rule.fields;
    while ((speed ?? split) && this.legalPairs < Math.min(pairs, MOST_PAIRS_TRIED)) {
      try {
        this.tryMoatsOf(this.legalPairs + 1);
      } catch (error) {
        if (!(error instanceof InputError) || this.legalPairs === 0) throw error;
        throw new InputError(`${error.message}; the rule is legal only up to --pairs ${this.legalPairs}`);
      }
      this.legalPairs++;
    }
  }

  private tryMoatsOf(pairs: number): void {
    for (const live of range(2 * pairs + 1).slice(pairs)) {
      this.speedOf(live);
      for (const place of range(pairs)) this.weightOf(place + 1, live);
      // The fewest pairs make the moat in which the weights are likeliest to be all 0.
      this.weightsOf(range(live).map((terminal) => 1 + (terminal >> 1)));
    }
  }

  /** Whether the pair of one unit edge is joined before it dies. Otherwise the rule gives no forest. */
  readonly joinsLonePair = once(() => {
    const [time] = this.deathTimesOf(() => [Rational.ONE]) ?? [];
    return !time || time.mul(this.speedOf(1)).ge(Rational.HALF);
  });

  runOn(instance: Instance): TextbookRun {
    return textbookRun(instance, this.scheduleOn(instance));
  }

  scheduleOn(instance: Instance): Schedule {
    const { speed, split } = this.rule.fields;
    this.requireLegalFor(instance.pairs.length);
    const distances = once(() => distancesOf(instance));
    const order = once(() => (ranksTies(this.rule) ? highestFirst(distances()) : instance.players));
    const weightsOf = (payers: readonly number[]) => {
      const ranked = order().filter((player) => payers.includes(player));
      return this.weightsOf(payers.map((player) => ranked.indexOf(player) + 1));
    };
    return {
      deathTimes: this.deathTimesOf(distances),
      epsilon: this.budget,
      speedOf: speed && ((live) => this.speedOf(live)),
      weightsOf: split && weightsOf,
    };
  }

  private deathTimesOf(distancesOfPairs: () => readonly Rational[]): Rational[] | undefined {
    const { death } = this.rule.fields;
    if (!death) return undefined;
    const distances = distancesOfPairs();
    // A proof on small graphs splits its cases at each comparison, so none is made in vain.
    const extreme = (name: string, operation: 'min' | 'max') =>
      namesIn(death).includes(name)
        ? distances.reduce((best, own) => best[operation](own), distances[0])
        : Rational.ZERO;
    const values = {
      ...this.params,
      longest: extreme('longest', 'max'),
      shortest: extreme('shortest', 'min'),
    };
    return distances.map((distance) => evaluate(death, { ...values, distance }).max(Rational.ZERO));
  }

  private speedOf(live: number): Rational {
    return cached(this.speeds, live, () => this.legalValue('speed', { live }));
  }

  private weightOf(rank: number, live: number): Rational {
    return cached(this.weights, `${rank} ${live}`, () => this.legalValue('split', { rank, live }));
  }

  /** For the live terminals of one moat, from their ranks. */
  private weightsOf(ranks: readonly number[]): Rational[] {
    const weights = ranks.map((rank) => this.weightOf(rank, ranks.length));
    if (weights.some((weight) => !weight.isZero)) return weights;
    const highest = Math.max(...ranks);
    const where = `live = ${ranks.length} and rank ${highest === 1 ? '= 1' : `is 1 to ${highest}`}`;
    throw new InputError(
      `${placeOf(this.rule)}: split is 0 where ${where}, so nobody would pay for such a moat`,
    );
  }

  private legalValue(field: Field, counts: Readonly<Record<string, number>>): Rational {
    const formula = this.rule.fields[field];
    if (!formula) return Rational.ONE;
    const refuse = (what: string, demand = '') => {
      const used = Object.entries(counts).filter(([name]) => namesIn(formula).includes(name));
      const where = joinedWith(
        'and',
        used.map(([name, count]) => `${name} = ${count}`),
      );
      return new InputError(`${placeOf(this.rule)}: ${field} ${what}${where && ` where ${where}`}${demand}`);
    };
    const values = Object.entries(counts).map(([name, count]) => [name, Rational.of(count)]);
    try {
      const value = evaluate(formula, { ...this.params, ...Object.fromEntries(values) });
      if (field === 'speed' && value.le(0)) throw refuse(`is ${value}`, ', and must be positive');
      if (value.isNegative) throw refuse(`is ${value}`, ', and must be at least 0');
      return value.eq(1) ? Rational.ONE : value;
    } catch (error) {
      throw error instanceof DivisionByZero ? refuse('divides by 0') : error;
    }
  }
}
