import { Rational } from '../exact/rational.ts';
import { filled } from '../support/lists.ts';
import { type Judgement, reject, type Rejection } from './solutions.ts';

/** A variable by its position, and its coefficient. No variable appears twice in one list. */
export type Term = readonly [variable: number, coefficient: Rational];

export type Relation = 'atLeast' | 'atMost' | 'equals';

export interface LpRow {
  readonly terms: readonly Term[];
  readonly relation: Relation;
  readonly rightSide: Rational;
}

export interface LinearProgramme {
  readonly variables: readonly string[];
  /** For each variable, whether it may be negative. */
  readonly free: readonly boolean[];
  readonly sense: 'minimize' | 'maximize';
  readonly objective: readonly Term[];
  readonly rows: readonly LpRow[];
}

/** A point and a ray have a value for each variable; duals and Farkas multipliers have one for each row. */
export type LpProof =
  | { readonly status: 'optimal'; readonly point: readonly Rational[]; readonly duals: readonly Rational[] }
  | { readonly status: 'infeasible'; readonly multipliers: readonly Rational[] }
  | { readonly status: 'unbounded'; readonly point: readonly Rational[]; readonly ray: readonly Rational[] };

/**
 * Accepts a proof of the programme's status. The value is the optimum, or else the margin of the
 * proof: what the Farkas multipliers show 0 to exceed, or the change of the objective along the ray.
 */
export function checkLp(programme: LinearProgramme, proof: LpProof): Judgement {
  const sign = programme.sense === 'minimize' ? 1 : -1;
  if (proof.status === 'infeasible') {
    // Stryker disable next-line ArrayDeclaration: what is no term names no variable
    const bound = boundFrom(programme, proof.multipliers, [], 1);
    if (!bound.valid || bound.value.gt(0)) return bound;
    return reject('no-contradiction', `the multipliers show only that 0 is at least ${bound.value}`);
  }
  const outside = whyInfeasible(programme, proof.point);
  if (outside) return outside;
  if (proof.status === 'unbounded') {
    const leaves = whyInfeasible(programme, proof.ray, Rational.ZERO);
    if (leaves) return reject('ray', `along the ray, ${leaves.reason}`);
    const change = valueAt(programme.objective, proof.ray);
    if (change.compare(0) === -sign) return { valid: true, value: change };
    return reject('no-gain', `along the ray, the objective changes by ${change}`);
  }
  const bound = boundFrom(programme, proof.duals, programme.objective, sign);
  const value = valueAt(programme.objective, proof.point);
  if (!bound.valid || bound.value.eq(value)) return bound;
  return reject('gap', `the solution has the value ${value}, but the duals prove only ${bound.value}`);
}

export function satisfies(row: LpRow, point: readonly Rational[], rightSide = row.rightSide): boolean {
  const order = valueAt(row.terms, point).compare(rightSide);
  return order === 0 || order === DIRECTION[row.relation];
}

const DIRECTION = { atLeast: 1, atMost: -1, equals: 0 } as const;

function valueAt(terms: readonly Term[], point: readonly Rational[]): Rational {
  let total = Rational.ZERO;
  for (const [variable, coefficient] of terms) {
    // Stryker disable next-line ConditionalExpression: to add 0 only costs time
    if (!point[variable].isZero) total = total.add(coefficient.mul(point[variable]));
  }
  return total;
}

function whyInfeasible(
  { variables, free, rows }: LinearProgramme,
  point: readonly Rational[],
  rightSide?: Rational,
): Rejection | undefined {
  if (point.length !== variables.length) return reject('malformed', 'each variable needs one value');
  const negative = point.findIndex((value, variable) => value.isNegative && !free[variable]);
  if (negative >= 0) return reject('negative', `${variables[negative]} is negative`);
  const broken = rows.findIndex((row) => !satisfies(row, point, rightSide));
  return broken < 0 ? undefined : reject('row-violated', `row ${broken} is violated`);
}

/** Weak duality: Σ multiplier · right side bounds the objective from below if `sign` is 1, and from above if −1. */
function boundFrom(
  { variables, free, rows }: LinearProgramme,
  multipliers: readonly Rational[],
  objective: readonly Term[],
  sign: 1 | -1,
): Judgement {
  if (multipliers.length !== rows.length) return reject('malformed', 'each row needs one multiplier');
  const reduced = filled(variables.length, Rational.ZERO);
  for (const [variable, cost] of objective) reduced[variable] = cost;
  let value = Rational.ZERO;
  for (const [index, { terms, relation, rightSide }] of rows.entries()) {
    const multiplier = multipliers[index];
    if (multiplier.isZero) continue;
    // Stryker disable next-line ArithmeticOperator: to divide by ±1 is to multiply, and no sign is 0 or infinite
    if (multiplier.compare(0) === -sign * DIRECTION[relation])
      return reject('wrong-sign', `the multiplier ${multiplier} of row ${index} has the wrong sign`);
    for (const [variable, coefficient] of terms)
      reduced[variable] = reduced[variable].sub(multiplier.mul(coefficient));
    value = value.add(multiplier.mul(rightSide));
  }
  const broken = reduced.findIndex(
    (cost, variable) => !cost.isZero && (free[variable] || cost.compare(0) !== sign),
  );
  if (broken < 0) return { valid: true, value };
  return reject('reduced-cost', `${variables[broken]} has the reduced cost ${reduced[broken]}`);
}
