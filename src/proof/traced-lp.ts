import type { LpRow } from '../certificates/check-lp.ts';
import { Rational, TRACE, untraced } from '../exact/rational.ts';
import { LpReader, type LpResult, type LpSpec } from '../lp/lp-spec.ts';
import { solveLp } from '../lp/solve-lp.ts';
import { confirmNonNegative } from '../reference/least.ts';
import type { Solver } from '../reference/relaxations.ts';
import { Dictionary, type Ending } from '../reference/simplex.ts';
import { Inconclusive } from '../support/errors.ts';
import { cached, filled } from '../support/lists.ts';
import type { TracedRun } from './traced-run.ts';

// Linear programmes under a proof. The pivots go unrecorded: the guards say only that the last basis is optimal.

const MOST_DICTIONARIES = 500;

export function recordingSolver(run: TracedRun): Solver {
  return (key, fresh, solve) => {
    if (run.dictionaries.size > MOST_DICTIONARIES) run.dictionaries.clear();
    const dictionary = cached(run.dictionaries, key, fresh);
    dictionary.moveTo(run.storedBases?.[run.bases.length] ?? []);
    solve(dictionary);
    run.bases.push([...dictionary.nonbasic]);
    return dictionary;
  };
}

interface Solved {
  readonly status: Ending['status'];
  readonly value: Rational;
  readonly point: Rational[];
  readonly duals: Rational[];
  /** Records that no other optimal point, or no other optimal duals, exist. False if the basis does not show it. */
  isUnique(part: 'point' | 'duals'): boolean;
}

/** The programme so far, as min c·x with A x ≥ b and x ≥ 0: a free variable is two columns, and an equation two rows. */
function solveSoFar(run: TracedRun, { variables, free, sense, objective, rows }: LpReader): Solved {
  const columns = variables.flatMap((_, variable) =>
    (free[variable] ? [1, -1] : [1]).map((sign) => ({ variable, sign })),
  );
  const signsOf = ({ relation }: LpRow) => ({ atLeast: [1], atMost: [-1], equals: [1, -1] })[relation];
  const sides = rows.flatMap((row, index) => signsOf(row).map((sign) => ({ row, index, sign })));
  const dense = (terms: LpRow['terms'], sign: number) => {
    const byVariable = new Map(terms);
    return columns.map((column) => byVariable.get(column.variable)?.mul(sign * column.sign) ?? Rational.ZERO);
  };
  const direction = sense === 'minimize' ? 1 : -1;
  const costs = dense(objective, direction);
  const demands = sides.map(({ row, sign }) => row.rightSide.mul(sign));
  if (rows.some(({ terms }) => terms.some(([, value]) => value[TRACE])))
    run.escape('a cost stands in the matrix of a programme');
  if ([costs, demands].every((values) => values.some((value) => value[TRACE])))
    run.escape('costs stand both in the objective of a programme and on its right-hand sides');
  if (
    [objective, ...rows.map(({ terms }) => terms)].flat().some(([, value]) => value.tolerance) ||
    demands.some(({ tolerance }) => tolerance)
  )
    run.escape('a float stands in a programme');

  const key = `${free.join()}|${rows.map(({ terms, relation }) => relation + terms.map(([at, value]) => `${at}:${untraced(value)}`).join()).join(';')}`;
  let ending: Ending = { status: 'optimal' };
  const dictionary = recordingSolver(run)(
    key,
    () =>
      new Dictionary(
        sides.map(({ row, sign }) => dense(row.terms, sign).map(untraced)),
        columns.length,
      ),
    (start) => (ending = start.solve(costs.map(untraced), demands.map(untraced))),
  );
  const [levels, reduced] = [dictionary.levels(demands), dictionary.reducedCosts(costs)];
  confirmEnding(ending, levels, reduced);

  const [point, duals] = [filled(variables.length, Rational.ZERO), filled(rows.length, Rational.ZERO)];
  dictionary.basic.forEach((column, row) => {
    const { variable, sign } = columns[column] ?? {};
    if (variable !== undefined) point[variable] = point[variable].add(levels[row].mul(sign));
  });
  dictionary.nonbasic.forEach((surplus, column) => {
    const { index, sign } = sides[surplus - columns.length] ?? {};
    if (index !== undefined) duals[index] = duals[index].add(reduced[column].mul(sign * direction));
  });
  return {
    status: ending.status,
    value: Rational.sum(objective.map(([variable, cost]) => cost.mul(point[variable]))),
    point,
    duals,
    isUnique: (part) => (part === 'point' ? reduced : levels).every((value) => value.gt(Rational.ZERO)),
  };
}

function confirmEnding(ending: Ending, levels: readonly Rational[], reduced: readonly Rational[]): void {
  const negative =
    ending.status === 'infeasible'
      ? levels[ending.row]
      : ending.status === 'unbounded'
        ? reduced[ending.column]
        : undefined;
  if (negative && !negative.isNegative) throw new Error('the simplex method ended too soon');
  if (ending.status !== 'infeasible') confirmNonNegative(levels);
  if (ending.status === 'optimal') confirmNonNegative(reduced);
}

/** For a programme of ours that lists all its rows and has an optimum. */
export function tracedValueOf(run: TracedRun, spec: LpSpec): Rational {
  return solveSoFar(run, new LpReader(spec)).value;
}

/** `solveLp` on symbolic numbers. Every round of separation is traced, since which rows there are may depend on the costs. */
export async function tracedSolveLp(run: TracedRun, spec: LpSpec): Promise<LpResult> {
  const programme = new LpReader(spec);
  let solved: Solved;
  for (;;) {
    solved = run.internally(() => solveSoFar(run, programme));
    if (solved.status === 'infeasible' || !programme.separates) break;
    if (solved.status === 'unbounded')
      throw new Inconclusive('solveLp: under prove, the rows of subjectTo must bound the objective');
    const rows = await programme.separateAt(solved.point.map(handedOut));
    const point = programme.variables.map((_, variable) => solved.point[variable] ?? Rational.ZERO);
    if (rows.every((row) => satisfies(row, point))) break;
  }
  await compareWithOrdinary(run, programme, solved);
  if (solved.status !== 'optimal') return { status: solved.status } as LpResult;

  // The ordinary solver may return another of several optimal solutions, so only a unique one can be reasoned about.
  const onReading = <Holder extends object>(
    holder: Holder,
    part: 'point' | 'duals',
    keys: readonly (string | number)[],
  ) => {
    keys.forEach((key, place) => {
      const get = () => {
        if (!solved.isUnique(part))
          run.escape(
            `an optimal ${part === 'point' ? 'solution' : 'dual'} was read that need not be the only one`,
          );
        return handedOut(solved[part][place] ?? Rational.ZERO);
      };
      Object.defineProperty(holder, key, { get, enumerable: true });
    });
    return holder;
  };
  return {
    status: 'optimal',
    value: handedOut(solved.value),
    solution: onReading(Object.create(null), 'point', programme.variables),
    duals: onReading<Rational[]>([], 'duals', [...programme.rows.keys()]),
  };
}

/** With no test for equality, which would make a cell of every tie. */
function satisfies({ terms, relation, rightSide }: LpRow, point: readonly Rational[]): boolean {
  const value = Rational.sum(terms.map(([variable, coefficient]) => coefficient.mul(point[variable])));
  return (relation === 'atMost' || value.ge(rightSide)) && (relation === 'atLeast' || value.le(rightSide));
}

const handedOut = (value: Rational) => value.add(Rational.ZERO);

async function compareWithOrdinary(
  run: TracedRun,
  { variables, free, sense, objective, rows }: LpReader,
  solved: Solved,
): Promise<void> {
  const named = (terms: LpRow['terms']) =>
    new Map(terms.map(([variable, value]) => [variables[variable], untraced(value)]));
  const { status, value } = await solveLp({
    [sense]: named(objective),
    subjectTo: rows.map(({ terms, relation, rightSide }) => ({
      terms: named(terms),
      [relation]: untraced(rightSide),
    })),
    free: variables.filter((_, variable) => free[variable]),
  });
  if (status !== solved.status || (status === 'optimal' && !value.eq(untraced(solved.value))))
    run.escape(`the textbook simplex and the ordinary solver disagree on a programme`);
}
