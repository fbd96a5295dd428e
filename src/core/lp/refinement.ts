import { bitLength } from '../exact/integers.ts';
import type { Basis, Programme } from '../exact/programme.ts';
import { type Advisor, NoOptimum } from '../exact/simplex.ts';
import type { Deadline } from '../support/deadline.ts';
import { filled, range } from '../support/lists.ts';
import { type BasisSearch, type FloatProgramme, loadBasisSearch } from './highs.ts';

// Iterative refinement, after Gleixner, Steffy and Wolter. Seen from a basis, a programme has the reduced
// costs as its costs, and the basic solution as its origin. Both can be magnified until what is still
// wrong with the basis is large enough for floating point, so each round settles about nine more digits.

/** HiGHS's tolerances are absolute. The numbers that matter are put near 2^6, and none above 2^26. */
const TYPICAL_BITS = 6;
const LARGEST = 2 ** 26;
const MOST_ROUNDS = 40;

/** Makes advisors that ask HiGHS for better bases. Each serves one exact solve. */
export async function loadAdvisor(deadline: Deadline, inDoubt: InDoubt = 'pivot'): Promise<() => Advisor> {
  const search = await loadBasisSearch();
  return () => advisorOf(search, deadline, inDoubt);
}

/** What to do when HiGHS sees no optimum: throw `NoOptimum` unproved, or leave it to exact pivots. */
export type InDoubt = 'give-up' | 'pivot';

function advisorOf(search: BasisSearch, deadline: Deadline, inDoubt: InDoubt): Advisor {
  const seen = new Set<string>();
  return (programme, basis, values, prices) => {
    const key = `${basis.rows.join()};${basis.columns.join()}`;
    if (seen.has(key) || seen.size >= MOST_ROUNDS) return undefined;
    seen.add(key);
    const found = search(seenFrom(programme, basis, values, prices), basis, deadline);
    if (found === 'no-optimum' && inDoubt === 'give-up') throw new NoOptimum();
    if (found === 'no-optimum' || !found) return undefined;

    // A tight row has a column for its surplus, and is slack if either of the two is basic.
    const columnCount = programme.costs.length;
    const slack = new Set(found.columns.map((column) => basis.rows[column - columnCount]));
    return {
      rows: found.rows.filter((row) => !slack.has(row)),
      columns: found.columns.filter((column) => column < columnCount),
    };
  };
}

function seenFrom(
  programme: Programme,
  basis: Basis,
  values: readonly bigint[],
  prices: readonly bigint[],
): FloatProgramme {
  const { costs, rows } = programme;
  const { ofColumn, ofRow } = equilibrated(programme);
  const origin = magnified(values, [...ofColumn.map((bits) => -bits), ...ofRow]);
  const reduced = magnified(prices, [...ofRow.map((bits) => -bits), ...ofColumn]);
  const surplusColumn = new Map(basis.rows.map((row, place) => [row, costs.length + place]));
  return {
    costs: [...reduced.slice(rows.length), ...basis.rows.map((row) => reduced[row])],
    lower: [...origin.slice(0, costs.length).map((value) => -value), ...filled(basis.rows.length, 0)],
    rows: rows.map(({ columns, coefficients }, row) => {
      const entries = coefficients.map((entry, term) => shifted(entry, ofRow[row] + ofColumn[columns[term]]));
      const surplus = surplusColumn.get(row);
      return surplus === undefined
        ? { columns, entries, lower: -origin[costs.length + row], upper: Infinity }
        : { columns: [...columns, surplus], entries: [...entries, -1], lower: 0, upper: 0 };
    }),
  };
}

/** Each value times 2^bits, all in a unit set by the worst negative one or, failing that, by the median. */
function magnified(values: readonly bigint[], bits: readonly number[]): number[] {
  const sizesOf = (wanted: (value: bigint) => boolean) =>
    values
      .flatMap((value, index) => (wanted(value) ? [log2(value) + bits[index]] : []))
      .sort((a, b) => a - b);
  const positive = sizesOf((value) => value > 0n);
  const unit = sizesOf((value) => value < 0n).at(-1) ?? positive[positive.length >> 1] ?? 0;
  return values.map((value, index) => shifted(value, bits[index] + TYPICAL_BITS - Math.round(unit)));
}

/** Powers of two for the rows and the columns that bring the matrix's entries near 1. */
function equilibrated({ costs, rows }: Programme): { ofRow: number[]; ofColumn: number[] } {
  const sizes = rows.map(({ coefficients }) => coefficients.map(log2));
  const ofRow = filled(rows.length, 0);
  const ofColumn = filled(costs.length, 0);
  for (let pass = 0; pass < 8 && sizes.some((row) => row.some((size) => size > 0)); pass++) {
    const totals = filled(costs.length, 0);
    const counts = filled(costs.length, 0);
    rows.forEach(({ columns }, row) => {
      const total = columns.reduce((sum, column, term) => sum + sizes[row][term] + ofColumn[column], 0);
      ofRow[row] = -Math.round(total / (columns.length || 1));
      columns.forEach((column, term) => {
        totals[column] += sizes[row][term] + ofRow[row];
        counts[column]++;
      });
    });
    for (const column of range(costs.length))
      ofColumn[column] = -Math.round(totals[column] / (counts[column] || 1));
  }
  return { ofRow, ofColumn };
}

function log2(value: bigint): number {
  const size = Math.abs(Number(value));
  return size === Infinity ? bitLength(value) : Math.log2(size || 1);
}

/** value · 2^bits, cut off at the largest size. */
function shifted(value: bigint, bits: number): number {
  if (value === 0n) return 0;
  const excess = Number.isFinite(Number(value)) ? 0 : bitLength(value) - 64;
  const leading = Number(excess > 0 ? value >> BigInt(excess) : value);
  return Math.max(-LARGEST, Math.min(LARGEST, leading * 2 ** (bits + excess)));
}
