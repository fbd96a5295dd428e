import type { LinearProgramme, LpProof, Term } from '../certificates/check-lp.ts';
import type { Programme, Row } from '../exact/programme.ts';
import { inLeastIntegers, Rational, type Scaled } from '../exact/rational.ts';
import { filled } from '../support/lists.ts';
import type { Decision } from './decide.ts';

/**
 * A programme as min c·x, Ax ≥ b, x ≥ 0 on integers: a free variable is a difference of two columns,
 * and an equation is two rows. Columns and rows keep their places as the source grows, so a basis stays one.
 */
export class StandardForm implements Programme {
  readonly costs: bigint[] = [];
  readonly rows: Row[] = [];
  /** For each variable. The negative part of a free one is in the next column. */
  private readonly columnOf: number[] = [];
  /** Each row here is a row of the source times a factor. */
  private readonly origins: { row: number; factor: Rational }[] = [];
  private readonly objectiveFactor: Rational;

  constructor(private readonly source: LinearProgramme) {
    this.catchUp();
    const { row, factor } = this.integral(source.objective, Rational.ZERO, source.sense === 'maximize');
    row.columns.forEach((column, term) => {
      this.costs[column] = row.coefficients[term];
    });
    this.objectiveFactor = factor;
  }

  /** Takes in the variables and rows that the source has gained. */
  catchUp(): void {
    const { source, costs, origins } = this;
    for (const free of source.free.slice(this.columnOf.length)) {
      this.columnOf.push(costs.length);
      costs.push(...filled(free ? 2 : 1, 0n));
    }
    for (let index = (origins.at(-1)?.row ?? -1) + 1; index < source.rows.length; index++) {
      const { terms, relation, rightSide } = source.rows[index];
      for (const negated of relation === 'equals' ? [false, true] : [relation === 'atMost']) {
        const { row, factor } = this.integral(terms, rightSide, negated);
        this.rows.push(row);
        origins.push({ row: index, factor });
      }
    }
  }

  /** The decision in the source's terms. */
  proofOf(decision: Decision): LpProof {
    if (decision.status === 'infeasible')
      return { status: 'infeasible', multipliers: this.byRow(decision.multipliers) };
    const point = this.byVariable(decision.primal);
    if (decision.status === 'unbounded')
      return { status: 'unbounded', point, ray: this.byVariable(decision.ray) };
    const duals = this.byRow(decision.dual).map((dual) =>
      dual.isZero ? dual : dual.div(this.objectiveFactor),
    );
    return { status: 'optimal', point, duals };
  }

  private byVariable({ values, denominator }: Scaled): Rational[] {
    return this.columnOf.map((column, variable) =>
      Rational.of(values[column] - (this.source.free[variable] ? values[column + 1] : 0n), denominator),
    );
  }

  private byRow({ values, denominator }: Scaled): Rational[] {
    const multipliers = filled(this.source.rows.length, Rational.ZERO);
    this.origins.forEach(({ row, factor }, index) => {
      if (values[index] !== 0n)
        multipliers[row] = multipliers[row].add(factor.mul(Rational.of(values[index], denominator)));
    });
    return multipliers;
  }

  /** The least integers in the same proportions, and what the numbers were multiplied by to get them. */
  private integral(terms: readonly Term[], rightSide: Rational, negated: boolean) {
    const least = inLeastIntegers([...terms.map((term) => term[1]), rightSide]);
    const values = negated ? least.values.map((value) => -value) : least.values;
    const row = { columns: [] as number[], coefficients: [] as bigint[], demand: values[terms.length] };
    terms.forEach(([variable], term) => {
      if (values[term] === 0n) return;
      row.columns.push(this.columnOf[variable]);
      row.coefficients.push(values[term]);
      if (!this.source.free[variable]) return;
      row.columns.push(this.columnOf[variable] + 1);
      row.coefficients.push(-values[term]);
    });
    return { row, factor: Rational.of(negated ? -1 : 1).div(least.unit) };
  }
}
