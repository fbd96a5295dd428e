import { Form } from './form.ts';
import { twosOf } from './lists.ts';
import { type Points } from './points.ts';

/** A pair is live until `lambda` times its distance or, with no `lambda`, until its terminals meet. */
export interface Rule {
  readonly name: string;
  readonly lambda?: Form;
  readonly epsilon: Form;
}

export const KLS: Rule = { name: 'kls', lambda: Form.constant(1n, 2n), epsilon: Form.ZERO };
export const AKR: Rule = { name: 'akr', epsilon: Form.ZERO };

/**
 * Moat growing for one coalition, between two events. Every amount is a form in the distances. At a generic point an
 * amount is 0 only if its form is, so the forms alone say what happens at an event.
 *
 * A pair is live until `rule.lambda` times its distance or, with no `lambda`, until its terminals meet. A moat with a
 * live terminal grows, and earns a budget of `rule.epsilon` for each unit. Any other moat grows while its budget lasts.
 *
 * A moat goes by its least point, and `moatOf` gives that for each point. `gaps` are between points in different moats:
 * the slack is their distance less both radii. `last` is the state before the last event.
 */
export class Moats {
  /** For each moat, the number of its live terminals. */
  private readonly terminals: number[];
  private paid?: { players: readonly number[]; total: Form };

  private constructor(
    private readonly points: Points,
    private readonly rule: Rule,
    private readonly moatOf: readonly number[],
    private readonly budgets: readonly Form[],
    private readonly gaps: readonly { u: number; v: number; slack: Form }[],
    readonly live: readonly { player: number; timeLeft?: Form }[],
    private readonly last?: { moats: Moats; wait: Form },
  ) {
    this.terminals = moatOf.map(() => 0);
    for (const { player } of live) {
      for (const point of points.pairs[player]) this.terminals[moatOf[point]] += 1;
    }
  }

  static start(points: Points, rule: Rule, players: readonly number[]): Moats {
    const gaps = twosOf(points.of(players)).map(([u, v]) => ({ u, v, slack: points.distance([u, v]) }));
    const live = players.map((player) => ({
      player,
      timeLeft: rule.lambda && Form.of(player).times(rule.lambda),
    }));
    const budgets = points.all.map(() => Form.ZERO);
    return new Moats(points, rule, points.all, budgets, gaps, live);
  }

  /** The time until each event that could come next: two moats meet, a pair dies, or a budget runs out. */
  waits(): Form[] {
    const waits: Form[] = [];
    // Events with one form happen together, and neither is strictly first.
    const add = (wait: Form) => waits.some((other) => other.equals(wait)) || waits.push(wait);
    for (const { u, v, slack } of this.gaps) {
      const rate = this.rateAt(u) + this.rateAt(v);
      if (rate > 0n) add(slack.over(rate));
    }
    for (const { timeLeft } of this.live) if (timeLeft) add(timeLeft);
    this.budgets.forEach((budget, moat) => this.terminals[moat] === 0 && !budget.isZero && add(budget));
    return waits;
  }

  /** Grows for this long, and takes every event that is then due. */
  after(wait: Form): Moats {
    const { points, rule } = this;
    const earned = wait.times(rule.epsilon);
    const budgets = this.budgets.map((budget, moat) => {
      if (this.terminals[moat] > 0) return budget.plus(earned);
      return budget.isZero ? budget : budget.minus(wait);
    });
    const gaps = this.gaps.map(({ u, v, slack }) => {
      return { u, v, slack: slack.plus(wait, -this.rateAt(u) - this.rateAt(v)) };
    });
    let { moatOf } = this;
    for (const { u, v, slack } of gaps) {
      if (!slack.isZero || moatOf[u] === moatOf[v]) continue;
      const kept = Math.min(moatOf[u], moatOf[v]);
      const absorbed = Math.max(moatOf[u], moatOf[v]);
      budgets[kept] = budgets[kept].plus(budgets[absorbed]);
      budgets[absorbed] = Form.ZERO;
      moatOf = moatOf.map((moat) => (moat === absorbed ? kept : moat));
    }
    const areApart = (u: number, v: number) => moatOf[u] !== moatOf[v];
    const live = this.live
      .map(({ player, timeLeft }) => ({ player, timeLeft: timeLeft?.minus(wait) }))
      .filter(({ player, timeLeft }) => (timeLeft ? !timeLeft.isZero : areApart(...points.pairs[player])));
    const open = gaps.filter(({ u, v }) => areApart(u, v));
    return new Moats(points, rule, moatOf, budgets, open, live, { moats: this, wait });
  }

  /** What these players have paid so far. By (4), the live terminals of a moat pay equal parts of its growth. */
  paidBy(players: readonly number[]): Form {
    if (!this.last) return Form.ZERO;
    // Every later state asks again, so the latest answer is kept.
    if (this.paid?.players === players) return this.paid.total;
    const { moats, wait } = this.last;
    let total = moats.paidBy(players);
    for (const { player } of moats.live) {
      for (const point of players.includes(player) ? this.points.pairs[player] : []) {
        total = total.plus(wait.over(BigInt(moats.terminals[moats.moatOf[point]])));
      }
    }
    this.paid = { players, total };
    return total;
  }

  /** For each moat that has grown with a live terminal, under its points as bits: by how much. */
  raised(): Map<number, Form> {
    if (!this.last) return new Map();
    const { moats, wait } = this.last;
    const raised = moats.raised();
    for (const moat of this.points.all.filter((point) => moats.terminals[point] > 0)) {
      const bits = moats.moatOf.reduce(
        (total, own, point) => (own === moat ? total | (1 << point) : total),
        0,
      );
      raised.set(bits, wait.plus(raised.get(bits) ?? Form.ZERO));
    }
    return raised;
  }

  hasLive(players: readonly number[]): boolean {
    return this.live.some(({ player }) => players.includes(player));
  }

  private rateAt(point: number): bigint {
    const moat = this.moatOf[point];
    return this.terminals[moat] > 0 || !this.budgets[moat].isZero ? 1n : 0n;
  }
}
