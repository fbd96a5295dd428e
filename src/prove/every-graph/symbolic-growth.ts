import { Rational } from '../../core/exact/rational.ts';
import type { Coalition } from '../../core/instance/instance.ts';
import { LinearForm } from './linear-form.ts';
import type { Metric } from './metric.ts';

/** A pair is live until `lambda` times its distance or, without one, until it is joined. `epsilon` earns a budget. */
export interface GrowthRule {
  readonly name: string;
  readonly lambda?: Rational;
  readonly epsilon: Rational;
}

export const KLS_RULE: GrowthRule = { name: 'kls', lambda: Rational.HALF, epsilon: Rational.ZERO };
export const AKR_RULE: GrowthRule = { name: 'akr', epsilon: Rational.ZERO };

interface Moat {
  /** A set of points, as bits. */
  readonly points: number;
  readonly budget: LinearForm;
}

interface Link {
  /** Its two points, as bits. */
  readonly ends: number;
  readonly slack: LinearForm;
}

interface LivePair {
  readonly player: number;
  readonly ends: number;
  readonly lifeLeft: LinearForm | undefined;
}

const bitCount = (bits: number) => (bits === 0 ? 0 : bits & (bits - 1) ? 2 : 1);

/** Moat growing on the terminals' distances, after some events. Each state knows the one before it. */
export class Growth {
  /** For each moat. */
  private readonly terminals: number[] = [];
  /** The points of the moats that grow, as bits. */
  private readonly growing: number;
  /** The latest answer of `paidBy`. Every later state asks for it again. */
  private paid?: { readonly players: Coalition; readonly total: LinearForm };

  private constructor(
    private readonly rule: GrowthRule,
    private readonly moats: readonly Moat[],
    private readonly links: readonly Link[],
    private readonly live: readonly LivePair[],
    private readonly last?: { readonly state: Growth; readonly wait: LinearForm },
  ) {
    let growing = 0;
    for (const { points, budget } of moats) {
      let count = 0;
      for (const { ends } of live) count += bitCount(ends & points);
      this.terminals.push(count);
      if (count > 0 || !budget.isZero) growing |= points;
    }
    this.growing = growing;
  }

  static start(metric: Metric, rule: GrowthRule, players: Coalition): Growth {
    const points = metric.pointsOf(players);
    return new Growth(
      rule,
      points.map((point) => ({ points: 1 << point, budget: LinearForm.ZERO })),
      metric
        .edgesAmong(points)
        .map(([u, v]) => ({ ends: (1 << u) | (1 << v), slack: metric.distance(u, v) })),
      players.map((player) => ({
        player,
        ends: (1 << metric.pairs[player][0]) | (1 << metric.pairs[player][1]),
        lifeLeft: rule.lambda && LinearForm.of(player).times(rule.lambda),
      })),
    );
  }

  hasLive(players: Coalition): boolean {
    return this.live.some(({ player }) => players.includes(player));
  }

  /** The different times to the events that could come next, in the checker's order. */
  waits(): LinearForm[] {
    const waits: LinearForm[] = [];
    const offer = (wait: LinearForm) => waits.some((known) => known.equals(wait)) || waits.push(wait);
    for (const { ends, slack } of this.links) {
      const rate = bitCount(ends & this.growing);
      if (rate > 0) offer(rate === 2 ? slack.over(2n) : slack);
    }
    for (const { lifeLeft } of this.live) if (lifeLeft) offer(lifeLeft);
    this.moats.forEach(({ budget }, moat) => this.terminals[moat] === 0 && !budget.isZero && offer(budget));
    return waits;
  }

  after(wait: LinearForm): Growth {
    const { rule, growing } = this;
    let moats = rule.epsilon.isZero
      ? this.moats
      : this.moats.map((moat, place) => this.paidUp(moat, place, wait));
    const links: Link[] = [];
    for (const link of this.links) {
      const { ends } = link;
      const rate = bitCount(ends & growing);
      const slack = rate === 0 ? link.slack : link.slack.plus(wait, rate === 2 ? -2n : -1n);
      if (slack.isZero) moats = merged(moats, ends);
      else links.push({ ends, slack });
    }
    const isInside = (ends: number) => moats.some(({ points }) => (points & ends) === ends);
    const live: LivePair[] = [];
    for (const { player, ends, lifeLeft: before } of this.live) {
      const lifeLeft = before?.minus(wait);
      if (!(lifeLeft?.isZero ?? isInside(ends))) live.push({ player, ends, lifeLeft });
    }
    const between = links.filter(({ ends }) => !isInside(ends));
    return new Growth(rule, moats, between, live, { state: this, wait });
  }

  /** The sum of these players' shares so far. */
  paidBy(players: Coalition): LinearForm {
    if (!this.last) return LinearForm.ZERO;
    if (this.paid?.players === players) return this.paid.total;
    const { state, wait } = this.last;
    let total = state.paidBy(players);
    state.moats.forEach(({ points }, moat) => {
      let payers = 0;
      for (const { player, ends } of state.live)
        if (players.includes(player)) payers += bitCount(ends & points);
      if (payers > 0) total = total.plus(wait.over(BigInt(state.terminals[moat])), BigInt(payers));
    });
    this.paid = { players, total };
    return total;
  }

  /** For each moat that has grown with a live terminal, by how much. */
  dual(): Map<number, LinearForm> {
    if (!this.last) return new Map();
    const { state, wait } = this.last;
    const dual = state.dual();
    state.moats.forEach(({ points }, moat) => {
      if (state.terminals[moat] > 0) dual.set(points, wait.plus(dual.get(points) ?? LinearForm.ZERO));
    });
    return dual;
  }

  private paidUp({ points, budget }: Moat, place: number, wait: LinearForm): Moat {
    if (this.terminals[place] > 0) return { points, budget: budget.plus(wait.times(this.rule.epsilon)) };
    return { points, budget: budget.isZero ? budget : budget.minus(wait) };
  }
}

/** The moats stay in the order of their least points. */
function merged(moats: readonly Moat[], ends: number): readonly Moat[] {
  const first = moats.findIndex(({ points }) => points & ends);
  const second = moats.findLastIndex(({ points }) => points & ends);
  if (first === second) return moats;
  const points = moats[first].points | moats[second].points;
  return moats
    .with(first, { points, budget: moats[first].budget.plus(moats[second].budget) })
    .toSpliced(second, 1);
}
