import { Form } from '../../../checker/form.ts';
import { twosOf } from '../../../checker/lists.ts';
import type { Points } from '../../../checker/points.ts';
import { Rational } from '../../core/exact/rational.ts';
import type { Coalition } from '../../core/instance/instance.ts';
import { filled, membersOf, range } from '../../core/support/lists.ts';

/** For each cut, as bits of points, the form by which it is raised. */
export type CutValues = ReadonlyMap<number, Form>;

/** An optimal basis at one point. Its primal is feasible everywhere, and its dual in a cell around the point. */
export interface PackingBasis {
  primal(): { readonly written: string; readonly cost: Form };
  dual(): CutValues;
}

const MOST_PIVOTS = 1000;
const TINY = 1e-11;

/** (D) or (LC-D) on a coalition's points. A constraint is an edge's, or the sum of (6) over a pair's terminals. */
export class Packing {
  private readonly constraints: readonly { readonly name: string; readonly capacity: number }[];
  private readonly everyPoint: number;
  private readonly loadsOf = new Map<number, readonly number[]>();
  /** A Steiner cut and its complement have one column. */
  private readonly columns: {
    readonly cut: number;
    readonly loads: readonly number[];
    readonly worth: number;
  }[] = [];

  /** With a `ranking` of the coalition, from the lowest, it is the lifted one. */
  constructor(metric: Points, players: Coalition, ranking?: Coalition) {
    const points = metric.of(players);
    const edges = twosOf(points);
    const payers = ranking ? players : [];
    this.constraints = [
      ...edges.map(([u, v]) => ({ name: metric.names[metric.edge(u, v)], capacity: metric.edge(u, v) })),
      ...payers.map((player) => ({ name: `p${player}`, capacity: player })),
    ];
    this.everyPoint = points.reduce((bits, point) => bits | (1 << point), 0);
    for (const set of range(2 ** points.length)) {
      const cut = membersOf(set).reduce((bits, place) => bits | (1 << points[place]), 0);
      const has = (point: number) => (cut >> point) & 1;
      const held = (player: number) => has(metric.pairs[player][0]) + has(metric.pairs[player][1]);
      const separated = (ranking ?? players).findLast((player) => held(player) === 1);
      const responsible = separated ?? ranking?.findLast((player) => held(player) === 2);
      if (responsible === undefined) continue;
      const crossing = edges.map(([u, v]) => has(u) ^ has(v));
      const loads = [...crossing, ...payers.map((player) => (player === responsible ? held(player) : 0))];
      this.loadsOf.set(cut, loads);
      if (separated !== undefined && has(points[0])) continue;
      // Among the optima, the one with the least Σ y·|S|·|R∖S| has no crossing cuts. The noise makes it unique.
      const width = crossing.filter(Boolean).length;
      this.columns.push({ cut, loads, worth: 1 - 1e-5 * width + 1e-8 * ((cut * cut * Math.SQRT2) % 1) });
    }
  }

  /** The forms that must be positive for a dual to be feasible, in the checker's order. */
  conditionsOf(dual: CutValues): Form[] {
    const slacks = this.constraints.map(({ capacity }) => Form.of(capacity));
    for (const [cut, y] of dual) {
      this.loadsOf.get(cut)?.forEach((load, row) => {
        if (load > 0) slacks[row] = slacks[row].plus(y, load === 1 ? -1n : -2n);
      });
    }
    return [...dual.values(), ...slacks].filter((form) => !form.isZero);
  }

  hasCut(cut: number): boolean {
    return this.loadsOf.has(cut);
  }

  hasCrossingCuts(dual: CutValues): boolean {
    const cuts = [...dual.keys()];
    return cuts.some((a) => cuts.some((b) => a & b && a & ~b && b & ~a && this.everyPoint & ~(a | b)));
  }

  /** The revised simplex method from the slack basis, so that the answer depends on the distances alone. */
  solve(distances: ArrayLike<number>): PackingBasis {
    const { constraints, columns } = this;
    const size = constraints.length;
    const inverse = range(size).map((row) => filled(size, 0).with(row, 1));
    // A pair's constraint and its edge's have one capacity. A little noise keeps the method from cycling.
    const levels = constraints.map(
      ({ capacity }, row) => distances[capacity] * (1 + 1e-10 * Math.sqrt(row + 2)),
    );
    const prices = filled(size, 0);
    const basic: (number | undefined)[] = filled(size, undefined);
    let determinant = 1;
    for (let pivots = 0; pivots < MOST_PIVOTS; pivots++) {
      const { entering, gain } = this.mostGainful(prices);
      if (gain <= TINY) break;
      const column = columns.at(entering);
      const rates = inverse.map((row) => (column ? dot(row, column.loads) : row[entering - columns.length]));
      let leaving = -1;
      rates.forEach((rate, row) => {
        if (rate > 1e-7 && (leaving < 0 || levels[row] * rates[leaving] < levels[leaving] * rate))
          leaving = row;
      });
      if (leaving < 0) break;
      const pivotRow = inverse[leaving].map((entry) => entry / rates[leaving]);
      const level = levels[leaving] / rates[leaving];
      rates.forEach((rate, row) => {
        if (rate === 0) return;
        addTo(inverse[row], pivotRow, -rate);
        levels[row] -= rate * level;
      });
      addTo(prices, pivotRow, gain);
      inverse[leaving] = pivotRow;
      levels[leaving] = level;
      basic[leaving] = column?.cut;
      determinant = Math.round(determinant * rates[leaving]);
    }

    // By Cramer's rule, each entry of the inverse is an integer over the determinant.
    const scaled = (entry: number) => BigInt(Math.round(entry * determinant));
    const formOf = (row: readonly number[]) =>
      constraints
        .reduce((form, { capacity }, place) => form.plus(Form.of(capacity), scaled(row[place])), Form.ZERO)
        .over(BigInt(determinant));
    return {
      primal() {
        const x = filled(size, 0);
        inverse.forEach((row, place) => basic[place] !== undefined && addTo(x, row, 1));
        const terms = constraints.flatMap(({ name }, place) =>
          scaled(x[place]) === 0n ? [] : `${Rational.of(scaled(x[place]), determinant)}*${name}`,
        );
        return { written: terms.join(), cost: formOf(x) };
      },
      dual() {
        const raised = basic.flatMap((cut, place) =>
          cut === undefined ? [] : [[cut, formOf(inverse[place])] as const],
        );
        // Short forms recur from basis to basis. To branch on them first gives half as many cells.
        const shortFirst = raised.toSorted(([, a], [, b]) => a.variables.length - b.variables.length);
        return new Map(shortFirst.filter(([, y]) => !y.isZero));
      },
    };
  }

  /** A column, or after those the slack of a constraint. */
  private mostGainful(prices: readonly number[]): { entering: number; gain: number } {
    const { columns } = this;
    let entering = 0;
    let gain = 0;
    for (let place = 0; place < columns.length + prices.length; place++) {
      const isSlack = place >= columns.length;
      const own = isSlack
        ? -prices[place - columns.length]
        : columns[place].worth - dot(prices, columns[place].loads);
      if (own <= gain) continue;
      gain = own;
      entering = place;
    }
    return { entering, gain };
  }
}

function dot(a: readonly number[], b: readonly number[]): number {
  let total = 0;
  for (let place = 0; place < a.length; place++) total += a[place] * b[place];
  return total;
}

function addTo(target: number[], row: readonly number[], factor: number): void {
  for (let place = 0; place < target.length; place++) target[place] += factor * row[place];
}
