import { type Case, together } from './expression.ts';
import { demand } from './faults.ts';
import { Form } from './form.ts';
import { mapped, twosOf } from './lists.ts';
import type { Pair, Points } from './points.ts';
import type { Rule } from './rule.ts';

/** After the wait, the moats of two points meet (`ends`), a `player` dies, or the budget of a `moat` runs out. */
export interface Event {
  readonly wait: Form;
  readonly ends?: Pair;
  readonly player?: number;
  readonly moat?: number;
}

/** What stays the same in one run. Its players are listed from the highest rank, if the rule needs that. */
interface Run {
  readonly points: Points;
  readonly rule: Rule;
  readonly players: readonly number[];
}

/**
 * Moat growing for one coalition, between two events. Every amount is a form in the distances.
 *
 * A moat goes by its least point, and `moatOf` gives that for each point. A moat has an entry in `budgets` until the
 * event that ends it. `gaps` are between points in different moats: the slack is their distance less both radii.
 * `last` is the state before the last event.
 */
export class Moats {
  /** For each moat, the number of its live terminals. */
  private readonly terminals: number[];
  /** For each point, the rate of its moat, in the proportion of `rule.speeds`. */
  private readonly rates: readonly bigint[];
  private paid?: { players: readonly number[]; total: Form };

  private constructor(
    private readonly run: Run,
    readonly moatOf: readonly number[],
    private readonly budgets: readonly (Form | undefined)[],
    private readonly gaps: readonly { ends: Pair; slack: Form }[],
    readonly live: readonly { player: number; timeLeft?: Form }[],
    readonly last?: { moats: Moats; wait: Form; event?: Event },
  ) {
    this.terminals = mapped(moatOf, () => 0);
    for (const { player } of live) {
      for (const point of run.points.pairs[player]) this.terminals[moatOf[point]] += 1;
    }
    this.rates = mapped(moatOf, (moat) =>
      this.terminals[moat] > 0 || budgets[moat] ? run.rule.speeds[this.terminals[moat]] : 0n,
    );
  }

  /** The state at time 0, for each case of the death times. Every pair starts live. */
  static starts(
    points: Points,
    rule: Rule,
    players: readonly number[],
    ranking?: readonly number[],
  ): Case<Moats>[] {
    demand(ranking !== undefined || !rule.needsRanking, 'this rule needs a ranking');
    const ranked = (ranking ?? players).filter((player) => players.includes(player)).toReversed();
    const distanceOf = (player: number) => points.distance(points.pairs[player]);
    const timesOf = (player: number) =>
      rule.deathTimes(distanceOf(player), distanceOf(ranked[0]), distanceOf(ranked[ranked.length - 1]));
    const own = points.of(players);
    const budgets = mapped(points.all, (point) =>
      own.includes(point) && !rule.budget.isZero ? Form.ZERO : undefined,
    );
    const gaps = mapped(twosOf(own), (ends) => ({ ends, slack: points.distance(ends) }));
    return together(rule.hasDeath ? players.map(timesOf) : []).map(({ value: times, guards }) => {
      const live = mapped(players, (player, place) => ({ player, timeLeft: times.at(place) }));
      return {
        value: new Moats({ points, rule, players: ranked }, mapped(points.all, Number), budgets, gaps, live),
        guards,
      };
    });
  }

  /** Those that could come next: the meetings, then the deaths, and then the ends of budgets. */
  events(): Event[] {
    const events: Event[] = [];
    const unit = this.run.rule.speeds[0];
    for (const { ends, slack } of this.gaps) {
      const rate = this.rates[ends[0]] + this.rates[ends[1]];
      if (rate > 0n)
        events.push({ wait: (unit === 1n ? slack : Form.ZERO.plus(slack, unit)).over(rate), ends });
    }
    for (const { player, timeLeft } of this.live) {
      if (timeLeft || this.joins(player)) events.push({ wait: timeLeft ?? Form.ZERO, player });
    }
    this.budgets.forEach(
      (budget, moat) => budget && this.terminals[moat] === 0 && events.push({ wait: budget, moat }),
    );
    return events;
  }

  /** Events with one form happen together, and neither is strictly first. */
  waits(): Form[] {
    const waits: Form[] = [];
    for (const { wait } of this.events()) if (!waits.some((other) => other.equals(wait))) waits.push(wait);
    return waits;
  }

  /** Grows for this long. Then it takes the one event that is given or, with none, each whose wait is the form 0. */
  after(wait: Form, event?: Event): Moats {
    const tick = wait.over(this.run.rule.speeds[0]);
    const budgets = mapped(this.budgets, (budget, moat) => {
      if (this.terminals[moat] === 0) return budget?.minus(wait);
      const { budget: earned } = this.run.rule;
      return earned.isZero ? undefined : (budget ?? Form.ZERO).plus(tick.times(earned), this.rates[moat]);
    });
    let { moatOf } = this;
    const areApart = (ends: Pair) => moatOf[ends[0]] !== moatOf[ends[1]];
    const gaps = mapped(this.gaps, (gap) => {
      const rate = this.rates[gap.ends[0]] + this.rates[gap.ends[1]];
      return rate === 0n ? gap : { ends: gap.ends, slack: gap.slack.plus(tick, -rate) };
    });
    for (const { ends, slack } of gaps) {
      if (!(event ? ends === event.ends : slack.isZero) || !areApart(ends)) continue;
      const kept = Math.min(moatOf[ends[0]], moatOf[ends[1]]);
      const absorbed = Math.max(moatOf[ends[0]], moatOf[ends[1]]);
      budgets[kept] = budgets[kept]?.plus(budgets[absorbed] ?? Form.ZERO) ?? budgets[absorbed];
      budgets[absorbed] = undefined;
      moatOf = mapped(moatOf, (moat) => (moat === absorbed ? kept : moat));
    }
    const live = mapped(this.live, ({ player, timeLeft }) => ({
      player,
      timeLeft: timeLeft?.minus(wait),
    })).filter(({ player, timeLeft }) => {
      if (event) return player !== event.player;
      return timeLeft ? !timeLeft.isZero : areApart(this.run.points.pairs[player]);
    });
    const left = mapped(budgets, (budget, moat) =>
      (event ? moat === event.moat : budget?.isZero) ? undefined : budget,
    );
    const open = gaps.filter(({ ends }) => areApart(ends));
    return new Moats(this.run, moatOf, left, open, live, { moats: this, wait, event });
  }

  hasLive(players: readonly number[]): boolean {
    return this.live.some(({ player }) => players.includes(player));
  }

  joins(player: number): boolean {
    const [s, t] = this.run.points.pairs[player];
    return this.moatOf[s] === this.moatOf[t];
  }

  /** What these players have paid so far. */
  paidBy(players: readonly number[]): Form {
    if (!this.last) return Form.ZERO;
    // Every later state asks again, so the latest answer is kept.
    if (this.paid?.players === players) return this.paid.total;
    const { moats, wait } = this.last;
    const total = moats.withPayments(moats.paidBy(players), players, wait);
    this.paid = { players, total };
    return total;
  }

  /** For each moat that has grown with a live terminal, under its points as bits: by how much. */
  raised(): Map<number, Form> {
    if (!this.last) return new Map();
    const { moats, wait } = this.last;
    const raised = moats.raised();
    const tick = wait.over(this.run.rule.speeds[0]);
    for (const moat of this.run.points.all.filter((point) => moats.terminals[point] > 0)) {
      const bits = moats.moatOf.reduce(
        (total, own, point) => (own === moat ? total | (1 << point) : total),
        0,
      );
      raised.set(bits, (raised.get(bits) ?? Form.ZERO).plus(tick, moats.rates[moat]));
    }
    return raised;
  }

  /** The meetings so far, if each was taken as an event of its own. */
  meetings(): Pair[] {
    const earlier = this.last?.moats.meetings() ?? [];
    return this.last?.event?.ends ? [...earlier, this.last.event.ends] : earlier;
  }

  /** The live terminals of a moat pay for its growth in proportion to their weights. With equal weights this is (4). */
  withPayments(before: Form, payers: readonly number[], wait: Form): Form {
    const { points, rule, players } = this.run;
    const ranked = players.filter((own) => this.live.some(({ player }) => player === own));
    let total = before;
    for (const moat of points.all) {
      if (this.terminals[moat] === 0) continue;
      let rank = 0;
      let whole = 0n;
      let part = 0n;
      for (const player of ranked) {
        const hasSource = this.moatOf[points.pairs[player][0]] === moat;
        const hasTarget = this.moatOf[points.pairs[player][1]] === moat;
        if (!hasSource && !hasTarget) continue;
        const weight = rule.weights[this.terminals[moat]][rank++] * (hasSource && hasTarget ? 2n : 1n);
        whole += weight;
        if (payers.includes(player)) part += weight;
      }
      if (part > 0n) total = total.plus(wait.over(whole * rule.speeds[0]), part * this.rates[moat]);
    }
    return total;
  }
}

/**
 * Whether an event that ties with an earlier one in the list must let that one go first. Meetings go in any order, and
 * before a death time or the end of a budget. A pair that dies by being joined may do so between two meetings.
 */
export function givesWay(event: Event, earlier: Event, rule: Rule): boolean {
  if (event.ends) return false;
  return !earlier.ends || rule.hasDeath || event.player === undefined;
}
