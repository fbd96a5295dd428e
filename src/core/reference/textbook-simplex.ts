import { Rational } from '../exact/rational.ts';
import { range } from '../support/lists.ts';

const { ZERO, ONE } = Rational;

export type Ending =
  | { readonly status: 'optimal' }
  /** The basic variable of this row is negative, and nothing can raise it. */
  | { readonly status: 'infeasible'; readonly row: number }
  /** The variable of this column has a negative reduced cost, and nothing stops it. */
  | { readonly status: 'unbounded'; readonly column: number };

/**
 * The simplex method with Bland's rule, for min c·x over x ≥ 0 with A x ≥ b. Variable j < n is x_j, and n + i is
 * the surplus of row i. The dictionary holds A alone, so one basis can be priced under any c and b.
 */
export class Dictionary {
  readonly basic: number[];
  readonly nonbasic: number[];
  /** How each basic variable changes with each nonbasic one. */
  readonly rates: Rational[][];

  constructor(
    matrix: readonly (readonly Rational[])[],
    readonly columnCount: number,
  ) {
    this.nonbasic = range(columnCount);
    this.basic = matrix.map((_, row) => columnCount + row);
    this.rates = matrix.map((row) => [...row]);
  }

  /** The value of each basic variable. */
  levels(demands: readonly Rational[]): Rational[] {
    const { columnCount, nonbasic } = this;
    return this.rates.map((rates, row) => {
      let level = this.basic[row] < columnCount ? ZERO : demands[this.basic[row] - columnCount].neg();
      for (let column = 0; column < columnCount; column++) {
        if (nonbasic[column] >= columnCount)
          level = plusTimes(level, demands[nonbasic[column] - columnCount], rates[column]);
      }
      return level;
    });
  }

  /** The value of each x_j. */
  point(demands: readonly Rational[]): Rational[] {
    const levels = this.levels(demands);
    return range(this.columnCount).map((column) => levels[this.basic.indexOf(column)] ?? ZERO);
  }

  /** The reduced cost of each nonbasic variable. That of a row's surplus is the row's price. */
  reducedCosts(costs: readonly (Rational | undefined)[]): Rational[] {
    const reduced = this.nonbasic.map((variable) => costs[variable] ?? ZERO);
    this.basic.forEach((variable, row) => {
      const cost = costs[variable];
      if (cost)
        this.rates[row].forEach((rate, column) => {
          reduced[column] = plusTimes(reduced[column], cost, rate);
        });
    });
    return reduced;
  }

  /** Pivots from the present basis to a last one. */
  solve(costs: readonly Rational[], demands: readonly Rational[]): Ending {
    // The dual method, under costs for which this basis is optimal, finds a feasible one.
    const eased: Rational[] = [];
    const leaving = () => firstNegative(this.levels(demands), this.basic);
    for (let row = leaving(); row >= 0; row = leaving()) {
      if (eased.length === 0)
        this.reducedCosts(costs).forEach((cost, column) => {
          eased[this.nonbasic[column]] = cost.abs();
        });
      const column = leastRatio(this.reducedCosts(eased), this.rates[row], this.nonbasic);
      if (column < 0) return { status: 'infeasible', row };
      this.pivot(row, column);
    }
    return this.improve(demands, () => firstNegative(this.reducedCosts(costs), this.nonbasic));
  }

  /** From an optimal basis, on to that of the optimal x with the least last entry, then the least before it, and so on. */
  breakTies(costs: readonly Rational[], demands: readonly Rational[]): void {
    this.improve(demands, () => {
      const gains = this.reducedCosts(costs).map((cost, column) =>
        cost.isZero && this.lowersX(column) ? ONE.neg() : ZERO,
      );
      return firstNegative(gains, this.nonbasic);
    });
  }

  /** Whether x falls, in that order, as this column's variable rises. */
  lowersX(column: number): boolean {
    let last = this.nonbasic[column] < this.columnCount ? this.nonbasic[column] : -1;
    let falls = false;
    for (const [row, variable] of this.basic.entries()) {
      if (variable < last || variable >= this.columnCount || this.rates[row][column].isZero) continue;
      last = variable;
      falls = this.rates[row][column].isNegative;
    }
    return falls;
  }

  private improve(demands: readonly Rational[], entering: () => number): Ending {
    for (let column = entering(); column >= 0; column = entering()) {
      const row = leastRatio(
        this.levels(demands),
        this.rates.map((rates) => rates[column].neg()),
        this.basic,
      );
      if (row < 0) return { status: 'unbounded', column };
      this.pivot(row, column);
    }
    return { status: 'optimal' };
  }

  /** Makes these variables nonbasic, as far as they allow it. */
  moveTo(nonbasic: readonly number[]): void {
    for (const variable of nonbasic) {
      const row = this.basic.indexOf(variable);
      const column = this.rates[row]?.findIndex(
        (rate, place) => !rate.isZero && !nonbasic.includes(this.nonbasic[place]),
      );
      if (column >= 0) this.pivot(row, column);
    }
  }

  private pivot(row: number, column: number): void {
    const inverse = ONE.div(this.rates[row][column]);
    const factor = inverse.neg();
    const solved = this.rates[row].map((rate, place) =>
      place === column ? inverse : plusTimes(ZERO, factor, rate),
    );
    this.rates.forEach((rates, other) => {
      const rate = rates[column];
      if (other === row || rate.isZero) return;
      rates[column] = ZERO;
      solved.forEach((part, place) => {
        rates[place] = plusTimes(rates[place], rate, part);
      });
    });
    this.rates[row] = solved;
    [this.basic[row], this.nonbasic[column]] = [this.nonbasic[column], this.basic[row]];
  }
}

/** The rate is a constant, and mostly 0 or ±1. */
function plusTimes(total: Rational, value: Rational, rate: Rational): Rational {
  const { numerator, denominator } = rate;
  if (numerator === 0n) return total;
  if (denominator === 1n && (numerator === 1n || numerator === -1n))
    return numerator > 0n ? total.add(value) : total.sub(value);
  return total.add(value.mul(rate));
}

function firstNegative(values: readonly Rational[], variables: readonly number[]): number {
  return values.reduce(
    (best, value, place) =>
      value.isNegative && (best < 0 || variables[place] < variables[best]) ? place : best,
    -1,
  );
}

/** Among the positive rates, the least value ÷ rate; in a tie, the first variable. */
function leastRatio(
  values: readonly Rational[],
  rates: readonly Rational[],
  variables: readonly number[],
): number {
  return rates.reduce((best, rate, place) => {
    if (rate.numerator <= 0n) return best;
    const order = best < 0 ? -1 : values[place].mul(rates[best]).compare(values[best].mul(rate));
    return (order || variables[place] - variables[best]) < 0 ? place : best;
  }, -1);
}
