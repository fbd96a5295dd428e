import type { LpRow } from '../certificates/check-lp.ts';
import { Rational } from '../exact/rational.ts';
import type { LpReader } from '../lp/lp-spec.ts';
import { filled } from '../support/lists.ts';
import { Dictionary } from './textbook-simplex.ts';

const SIGNS = { atLeast: [1], atMost: [-1], equals: [1, -1] };

/** A user's programme so far, as min c·x with A x ≥ b and x ≥ 0: a free variable is two columns, and an equation two rows. */
export class TextbookProgramme {
  readonly costs: Rational[];
  readonly demands: Rational[];
  private readonly columns: { variable: number; sign: number }[];
  private readonly sides: { row: LpRow; index: number; sign: number }[];
  private readonly direction: number;
  private readonly variableCount: number;
  private readonly rowCount: number;

  constructor({ variables, free, sense, objective, rows }: LpReader) {
    this.variableCount = variables.length;
    this.rowCount = rows.length;
    this.columns = free.flatMap((isFree, variable) =>
      (isFree ? [1, -1] : [1]).map((sign) => ({ variable, sign })),
    );
    this.sides = rows.flatMap((row, index) => SIGNS[row.relation].map((sign) => ({ row, index, sign })));
    this.direction = sense === 'minimize' ? 1 : -1;
    this.costs = this.dense(objective, this.direction);
    this.demands = this.sides.map(({ row, sign }) => row.rightSide.mul(sign));
  }

  get matrix(): Rational[][] {
    return this.sides.map(({ row, sign }) => this.dense(row.terms, sign));
  }

  /** The user's variables, from the values of some variables of a dictionary. The others are 0. */
  pointOf(variables: readonly number[], values: readonly Rational[]): Rational[] {
    const point = filled(this.variableCount, Rational.ZERO);
    for (const [place, column] of variables.entries()) {
      if (column >= this.columns.length) continue;
      const { variable, sign } = this.columns[column];
      point[variable] = point[variable].add(values[place].mul(sign));
    }
    return point;
  }

  /** The duals of the user's rows, from the reduced costs of some variables of a dictionary. */
  dualsOf(variables: readonly number[], reduced: readonly Rational[]): Rational[] {
    const duals = filled(this.rowCount, Rational.ZERO);
    for (const [place, surplus] of variables.entries()) {
      if (surplus < this.columns.length) continue;
      const { index, sign } = this.sides[surplus - this.columns.length];
      duals[index] = duals[index].add(reduced[place].mul(sign * this.direction));
    }
    return duals;
  }

  private dense(terms: LpRow['terms'], sign: number): Rational[] {
    const byVariable = new Map(terms);
    return this.columns.map(
      (column) => byVariable.get(column.variable)?.mul(sign * column.sign) ?? Rational.ZERO,
    );
  }
}

const MOST_VARIABLES = 16;
const MOST_ROWS = 100;

/** In a small programme `separate` sees one fixed optimal point, whatever the solver, so a proof can follow it. */
export function hasTieRule({ separates, variables, rows }: LpReader): boolean {
  return separates && variables.length <= MOST_VARIABLES && rows.length <= MOST_ROWS;
}

/** The optimal point that spends least on later variables, where that rule holds. The programme must have one. */
export function leastOptimalPoint(source: LpReader): Rational[] | undefined {
  if (!hasTieRule(source)) return undefined;
  const programme = new TextbookProgramme(source);
  const { costs, demands } = programme;
  const dictionary = new Dictionary(programme.matrix, costs.length);
  dictionary.solve(costs, demands);
  dictionary.breakTies(costs, demands);
  return programme
    .pointOf(dictionary.basic, dictionary.levels(demands))
    .map((value) => value.withTolerance(0));
}
