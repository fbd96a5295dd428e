import type { Deadline } from '../support/deadline.ts';
import { filled, range } from '../support/lists.ts';
import { type Arithmetic, arithmeticUpTo, type Column } from './exact-int.ts';
import { type Programme, provedOptimum, type Row } from './programme.ts';
import { type ExactOptimum, OutOfTime } from './simplex.ts';

/** Beyond these sizes a dense tableau is slower than HiGHS. */
const MOST_COLUMNS = 600;
const MOST_ROWS = 3000;
/** The product of two entries must be a safe integer. */
const LARGEST_ENTRY = 2 ** 26;

/** Rows that the point `values / denominator` violates. None means that it is feasible. */
export type SmallSeparator<Kind extends Row> = (values: readonly number[], denominator: number) => Kind[];

/**
 * Solves a small programme with costs ≥ 0 and small coefficients in microseconds, or gives undefined.
 * Rows from `separate` are appended to `rows`. The pivots only propose: the result is checked against the rows.
 */
export function solveSmall<Kind extends Row>(
  programme: { readonly costs: readonly bigint[]; readonly rows: readonly Kind[] },
  deadline: Deadline,
  separate?: SmallSeparator<Kind>,
): (ExactOptimum & { readonly rows: readonly Kind[] }) | undefined {
  const { costs } = programme;
  if (costs.length > MOST_COLUMNS || costs.some((cost) => cost < 0n)) return undefined;
  const tableau = new Tableau(costs);
  const rows: Kind[] = [];
  for (let fresh = programme.rows; ;) {
    if (deadline.passed) throw new OutOfTime();
    if (rows.length + fresh.length > MOST_ROWS) return undefined;
    for (const row of fresh) rows.push(row);
    if (!fresh.every((row) => tableau.add(row)) || !tableau.optimise()) return undefined;
    fresh = separate?.(tableau.values, tableau.determinant) ?? [];
    if (fresh.length === 0) return tableau.result({ costs, rows });
  }
}

/** One block serves every tableau, since each is used up before the next is made. */
let block = new Float64Array(0);

/**
 * The dual simplex method without fractions (Edmonds): values and reduced costs are kept times the determinant of
 * the basis, which makes them integers. A variable is a column j or, as n + i, the surplus of row i. There are n
 * nonbasic ones, each in a slot. Only basic columns have a line in the tableau, so a slack row costs little.
 */
class Tableau {
  determinant = 1;
  readonly values: number[];
  private pivots = 0;
  private readonly size: number;
  private readonly rows: { columns: readonly number[]; entries: number[]; demand: number; tight: boolean }[] =
    [];
  private readonly inSlot: number[];
  /** For each column, or −1 if it is basic. */
  private readonly slotOf: number[];
  private readonly basic: number[] = [];
  /**
   * The rate of basic column j in slot q is at j·n + q. These are floats, so that a pivot touches few of them, and
   * are rounded to the integer that they stand for on use. Line n has those integers for the variable that leaves.
   */
  private readonly rates: Float64Array;
  /** Reduced costs, by slot. Only they can be long, so only they may need bigints. */
  private readonly reduced: Column;
  private readonly arithmetic: Arithmetic;

  constructor(costs: readonly bigint[]) {
    const size = costs.length;
    this.size = size;
    if (block.length < size * (size + 1)) block = new Float64Array(size * (size + 1));
    this.rates = block;
    this.values = filled(size, 0);
    this.inSlot = range(size);
    this.slotOf = range(size);
    this.arithmetic = arithmeticUpTo(costs.reduce((total, cost) => total + cost, 0n) << 24n);
    this.reduced = this.arithmetic.column(size);
    for (let slot = 0; slot < size; slot++) this.reduced[slot] = this.arithmetic.from(costs[slot]);
  }

  /** False if the row's numbers are too large. */
  add({ columns, coefficients, demand }: Row): boolean {
    const row = {
      columns,
      entries: [] as number[],
      demand: demand === 1n ? 1 : Number(demand),
      tight: false,
    };
    let weight = Math.abs(row.demand);
    for (const coefficient of coefficients) {
      const entry = coefficient === 1n ? 1 : Number(coefficient);
      row.entries.push(entry);
      weight += Math.abs(entry);
    }
    this.rows.push(row);
    return weight < LARGEST_ENTRY;
  }

  /** False if there is no feasible point, or the numbers grow too large, or the pivots go on for too long. */
  optimise(): boolean {
    while (this.pivots < 50 + 10 * (this.size + this.rows.length)) {
      const leaving = this.mostViolated();
      if (leaving < 0) return true;
      const slots = this.spellOut(leaving) ?? [];
      const slot = this.ratioTest(slots);
      if (slot === undefined || !this.pivot(leaving, slot, slots)) return false;
      this.pivots++;
    }
    return false;
  }

  result<Given extends Programme>(programme: Given): (ExactOptimum & Pick<Given, 'rows'>) | undefined {
    const { size, inSlot, reduced } = this;
    const denominator = BigInt(this.determinant);
    const point = filled(size, 0n);
    const prices = filled(this.rows.length, 0n);
    const tight: number[] = [];
    for (const column of this.basic) point[column] = BigInt(Math.round(this.values[column]));
    for (let slot = 0; slot < size; slot++) {
      if (inSlot[slot] < size) continue;
      if (typeof reduced[slot] === 'number' && !Number.isInteger(reduced[slot])) return undefined;
      tight.push(inSlot[slot] - size);
      prices[inSlot[slot] - size] = BigInt(reduced[slot]);
    }
    const primal = { values: point, denominator };
    const dual = { values: prices, denominator };
    const value = provedOptimum(programme, primal, dual);
    const basis = { rows: tight, columns: this.basic };
    return value && { value, primal, dual, basis, pivots: this.pivots, rows: programme.rows };
  }

  private valueOf(variable: number): number {
    const { values } = this;
    if (variable < this.size) return values[variable];
    const { columns, entries, demand } = this.rows[variable - this.size];
    let surplus = -demand * this.determinant;
    for (let term = 0; term < columns.length; term++) surplus += entries[term] * values[columns[term]];
    return surplus;
  }

  /** The variable that is farthest below 0, by the distance to its hyperplane, or −1. */
  private mostViolated(): number {
    const { size, rows, values } = this;
    let chosen = -1;
    let worst = 0;
    for (const column of this.basic) {
      const value = values[column];
      if (value >= 0 || value * value <= worst) continue;
      worst = value * value;
      chosen = column;
    }
    for (let row = 0; row < rows.length; row++) {
      if (rows[row].tight) continue;
      const value = this.valueOf(size + row);
      const distance = (value * value) / (rows[row].columns.length || 0.5);
      if (value >= 0 || distance <= worst) continue;
      worst = distance;
      chosen = size + row;
    }
    return chosen;
  }

  /** Writes the variable's rates in line n, and gives the slots where they are not 0, unless one is unsafe. */
  private spellOut(variable: number): number[] | undefined {
    const { size, rates, slotOf } = this;
    const line = size * size;
    if (variable < size) rates.copyWithin(line, variable * size, (variable + 1) * size);
    else {
      for (let slot = 0; slot < size; slot++) rates[line + slot] = 0;
      const { columns, entries } = this.rows[variable - size];
      for (let term = 0; term < columns.length; term++) {
        const column = columns[term];
        const entry = entries[term];
        if (slotOf[column] >= 0) rates[line + slotOf[column]] += entry;
        else
          for (let slot = 0; slot < size; slot++) rates[line + slot] += entry * rates[column * size + slot];
      }
    }
    const slots: number[] = [];
    for (let slot = 0; slot < size; slot++) {
      if (rates[line + slot] === 0) continue;
      const near = rates[line + slot] * this.determinant;
      const rate = Math.round(near);
      rates[line + slot] = rate;
      if (!(Math.abs(rate - near) < 0.01 && Math.abs(rate) < LARGEST_ENTRY)) return undefined;
      if (rate === 0) continue;
      slots.push(slot);
    }
    return slots;
  }

  /** The slot whose reduced cost reaches 0 first. Among ties, the larger rate saves pivots. */
  private ratioTest(slots: readonly number[]): number | undefined {
    const { rates, reduced, arithmetic } = this;
    const line = this.size * this.size;
    let best: number | undefined;
    for (const slot of slots) {
      if (rates[line + slot] < 0) continue;
      if (best === undefined) best = slot;
      else if (rates[line + slot] === rates[line + best]) {
        if (reduced[slot] < reduced[best]) best = slot;
      } else {
        const own = arithmetic.mul(reduced[slot], arithmetic.from(rates[line + best]));
        const least = arithmetic.mul(reduced[best], arithmetic.from(rates[line + slot]));
        if (own < least || (own === least && rates[line + slot] > rates[line + best])) best = slot;
      }
    }
    return best;
  }

  private pivot(leaving: number, slot: number, slots: readonly number[]): boolean {
    const { size, rates, values, basic, determinant, inSlot } = this;
    const line = size * size;
    const pivot = rates[line + slot];
    const shortfall = this.valueOf(leaving);
    const entering = inSlot[slot];
    if (leaving >= size) this.rows[leaving - size].tight = true;
    else {
      basic.splice(basic.indexOf(leaving), 1);
      this.slotOf[leaving] = slot;
      values[leaving] = 0;
    }

    let largest = -shortfall;
    for (const column of basic) {
      const own = column * size;
      const factor = Math.round(rates[own + slot] * determinant);
      if (factor !== 0) {
        const step = factor / (determinant * pivot);
        for (let place = 0; place < slots.length; place++) {
          const rate = rates[own + slots[place]] - step * rates[line + slots[place]];
          rates[own + slots[place]] = Math.abs(rate) * pivot < 0.5 ? 0 : rate;
        }
        rates[own + slot] = factor / pivot;
      } else if (pivot === determinant) continue;
      values[column] = (values[column] * pivot - factor * shortfall) / determinant;
      largest = Number.isInteger(values[column]) ? Math.max(largest, Math.abs(values[column])) : Infinity;
    }
    this.updateCosts(slot, slots);

    if (entering >= size) this.rows[entering - size].tight = false;
    else {
      rates.fill(0, entering * size, (entering + 1) * size);
      for (const other of slots) rates[entering * size + other] = -rates[line + other] / pivot;
      rates[entering * size + slot] = determinant / pivot;
      values[entering] = -shortfall;
      this.slotOf[entering] = -1;
      basic.push(entering);
    }
    inSlot[slot] = leaving;
    this.determinant = pivot;
    return largest < LARGEST_ENTRY;
  }

  private updateCosts(slot: number, slots: readonly number[]): void {
    const { size, rates, reduced, arithmetic, determinant } = this;
    const line = size * size;
    const factor = reduced[slot];
    const changeAt = (other: number) => arithmetic.mul(factor, arithmetic.from(rates[line + other]));
    if (rates[line + slot] !== determinant) {
      const pivot = arithmetic.from(rates[line + slot]);
      for (let other = 0; other < size; other++) {
        const scaled = arithmetic.sub(arithmetic.mul(reduced[other], pivot), changeAt(other));
        reduced[other] = arithmetic.divide(scaled, determinant);
      }
    } else if (factor > 0) {
      for (const other of slots)
        reduced[other] = arithmetic.sub(reduced[other], arithmetic.divide(changeAt(other), determinant));
    }
    reduced[slot] = factor;
  }
}
