import { demand, quote, readable, Wrong } from './faults.ts';
import { treesOn } from './forests.ts';
import { Form } from './form.ts';
import type { Term } from './goal.ts';
import { digitsOf, range, twosOf } from './lists.ts';
import { edgeName, type Points } from './points.ts';

/** The highest pair that a cut separates answers for it, with its terminal inside. With none, the highest inside does. */
function responsibleFor(
  points: Points,
  ranked: readonly number[],
  cut: readonly number[],
): { player: number; inside: number[] } | undefined {
  const pairs = ranked.map((player) => ({
    player,
    inside: points.pairs[player].filter((point) => cut.includes(point)),
  }));
  return (
    pairs.findLast(({ inside }) => inside.length === 1) ?? pairs.findLast(({ inside }) => inside.length === 2)
  );
}

/** Lemma 8: for each terminal of the coalition, what the raised moats put on its constraint (6), less its bound. */
export function overloadsOf(
  points: Points,
  players: readonly number[],
  ranking: readonly number[],
  raised: ReadonlyMap<number, Form>,
): Form[] {
  const ranked = ranking.filter((player) => players.includes(player));
  const cuts = [...raised].map(([bits, y]) => ({
    y,
    answering: responsibleFor(
      points,
      ranked,
      points.all.filter((point) => (bits >> point) & 1),
    ),
  }));
  return players.flatMap((player) =>
    points.pairs[player].map((point) => {
      const own = cuts.filter(
        ({ answering }) => answering?.player === player && answering.inside.includes(point),
      );
      return Form.sum(own.map(({ y }) => y)).minus(points.distance(points.pairs[player]).over(2n));
    }),
  );
}

/**
 * The undirected or the lifted cut relaxation, on the complete graph of a coalition's points.
 *
 * The primal has a variable for each edge, such as "d01". The lifted one also has "p0" for each player: the value of
 * x_w at both terminals, which together cost the pair's distance. In the dual, a player's constraint is then the sum
 * of (6) over both terminals. To average each Steiner cut with its complement makes the two halves equal.
 */
export class Relaxation {
  /** For each variable of the primal. */
  private readonly costs = new Map<string, Form>();
  /** For each cut, under its digits: its points as bits, and the variables in its constraint (1), (7) or (8). */
  private readonly cuts = new Map<string, { bits: number; row: readonly string[] }>();
  private readonly own: readonly number[];
  private readonly edges: readonly string[];

  constructor(
    private readonly points: Points,
    { quantity, players }: Term,
    ranking: readonly number[] | undefined,
  ) {
    const isLifted = quantity === 'liftedCut';
    demand(ranking !== undefined || !isLifted, 'the lifted relaxation needs a ranking');
    const ranked = (ranking ?? players).filter((player) => players.includes(player));
    const own = points.of(players);
    const edges = twosOf(own);
    this.edges = edges.map(edgeName);
    this.own = own;
    for (const edge of edges) this.costs.set(edgeName(edge), points.distance(edge));
    for (const player of isLifted ? players : [])
      this.costs.set(`p${player}`, points.distance(points.pairs[player]));
    for (const bits of range(2 ** own.length)) {
      const cut = own.filter((_, place) => (bits >> place) & 1);
      const answering = responsibleFor(points, ranked, cut);
      if (!answering || (answering.inside.length === 2 && !isLifted)) continue;
      const crossing = edges.filter(([u, v]) => cut.includes(u) !== cut.includes(v));
      const terminals = isLifted ? answering.inside.map(() => `p${answering.player}`) : [];
      this.cuts.set(digitsOf(cut), { bits, row: [...crossing.map(edgeName), ...terminals] });
    }
  }

  /** Lemma 4: the cost of a feasible primal solution is an upper bound. */
  primalCost(text: string): Form {
    const x = this.points.readForm(text, [...this.costs.keys()]);
    const { names } = this.points;
    const values = new Map(x.variables.map((variable) => [names[variable], x.numerator(variable)]));
    demand(![...values.values()].some((value) => value < 0n), 'the primal solution has a negative value');
    for (const [digits, { row }] of this.cuts) {
      const covered = row.reduce((total, name) => total + (values.get(name) ?? 0n), 0n);
      if (covered < x.denominator) throw new Wrong(`the primal solution does not cover the cut ${digits}`);
    }
    return x.substitute((variable) => this.costs.get(names[variable]) ?? Form.ZERO);
  }

  /**
   * Lemma 5: the value of a feasible dual solution with no crossing cuts is a lower bound. Each word, such as
   * "01=1/2*d02", raises one cut by a form in the distances and `more` variables.
   * The solution is feasible where none of its `conditions` is negative.
   */
  dual(words: readonly string[], more: readonly string[]): { conditions: Form[]; value: Form } {
    readable(words.length <= 2 * this.costs.size, 'the dual solution has too many cuts');
    const slacks = new Map(this.costs);
    const variables = [...this.edges, ...more];
    const raised: number[] = [];
    const values = words.map((word) => {
      const sign = word.indexOf('=');
      const cut = this.cuts.get(word.slice(0, Math.max(0, sign)));
      if (!cut) throw new Wrong(`${quote(word)} does not raise a cut of this relaxation`);
      demand(!raised.some((other) => this.cross(cut.bits, other)), 'two cuts of the dual solution cross');
      raised.push(cut.bits);
      return this.raise(cut.row, this.points.readForm(word.slice(sign + 1), variables), slacks);
    });
    const conditions = [...values, ...slacks.values()].filter((form) => !form.isZero);
    return { conditions, value: Form.sum(values) };
  }

  /**
   * Lemma 6: on some tree, an optimum of (D) raises only the cuts that its edges make. Their values are new variables.
   * They and the slacks are guards. For a generic cover, move them a little into the interior.
   */
  *uncrossedDuals(names: readonly string[]): Generator<{ guards: Form[]; value: Form }> {
    for (const sides of treesOn(this.own)) {
      const slacks = new Map(this.costs);
      const values = sides.flatMap((side, edge) => {
        const cut = this.cuts.get(digitsOf(this.own.filter((point) => (side >> point) & 1)));
        return cut ? [this.raise(cut.row, this.points.named(names[edge]), slacks)] : [];
      });
      yield { guards: [...values, ...slacks.values()], value: Form.sum(values) };
    }
  }

  /** Takes a cut's value off the slacks, and gives it back. */
  private raise(row: readonly string[], y: Form, slacks: Map<string, Form>): Form {
    for (const name of row) slacks.set(name, (slacks.get(name) ?? Form.ZERO).minus(y));
    return y;
  }

  /** Whether none of the four parts that two cuts make is empty. */
  private cross(a: number, b: number): boolean {
    return (a & b) !== 0 && (a & ~b) !== 0 && (b & ~a) !== 0 && (a | b) !== 2 ** this.own.length - 1;
  }
}
