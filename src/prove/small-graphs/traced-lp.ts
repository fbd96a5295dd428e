import type { LpRow } from '../../core/certificates/check-lp.ts';
import { distinctCopy, Rational, TRACE, untraced } from '../../core/exact/rational.ts';
import { LpReader, type LpResult, type LpSpec } from '../../core/lp/lp-spec.ts';
import { solveLp } from '../../core/lp/solve-lp.ts';
import { confirmFirst, confirmNonNegative } from '../../core/reference/least.ts';
import { hasTieRule, TextbookProgramme } from '../../core/reference/textbook-programme.ts';
import type { Solver } from '../../core/reference/textbook-relaxations.ts';
import { Dictionary, type Ending } from '../../core/reference/textbook-simplex.ts';
import { Inconclusive } from '../../core/support/errors.ts';
import { cached, once } from '../../core/support/lists.ts';
import type { TracedRun } from './traced-run.ts';
import { uniqueParts } from './unique-optimum.ts';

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
  /** Whether the ordinary solver gives this very entry. It records the guards under which that is so. */
  isSettled(part: 'point' | 'duals', place: number): boolean;
}

function requireLinear(run: TracedRun, { objective, rows }: LpReader): void {
  const matrix = rows.flatMap(({ terms }) => terms.map(([, value]) => value));
  const costs = objective.map(([, value]) => value);
  const demands = rows.map(({ rightSide }) => rightSide);
  if (matrix.some((value) => value[TRACE]))
    run.escape(
      'a cost stands in the matrix of a programme',
      'move it to the objective or to a right-hand side',
    );
  if ([costs, demands].every((values) => values.some((value) => value[TRACE])))
    run.escape(
      'costs stand both in the objective of a programme and on its right-hand sides',
      'keep them to one of the two, as by scaling the variables',
    );
  if ([matrix, costs, demands].flat().some(({ tolerance }) => tolerance))
    run.escape('a float stands in a programme', 'write it as a fraction, such as "1/3"');
}

function solveSoFar(run: TracedRun, source: LpReader): Solved {
  requireLinear(run, source);
  const { free, objective, rows } = source;
  const programme = new TextbookProgramme(source);
  const { costs, demands } = programme;
  const breaksTies = hasTieRule(source);
  const key = `${free.join()}|${rows.map(({ terms, relation }) => relation + terms.map(([at, value]) => `${at}:${untraced(value)}`).join()).join(';')}`;
  let ending: Ending = { status: 'optimal' };
  const matrix = () => programme.matrix.map((row) => row.map(untraced));
  const fresh = () => new Dictionary(matrix(), costs.length);
  const dictionary = recordingSolver(run)(key, fresh, (start) => {
    ending = start.solve(costs.map(untraced), demands.map(untraced));
    if (breaksTies && ending.status === 'optimal')
      start.breakTies(costs.map(untraced), demands.map(untraced));
  });
  const levels = dictionary.levels(demands);
  const reduced = dictionary.reducedCosts(costs);
  confirmEnding(ending, levels, reduced);
  if (breaksTies && ending.status === 'optimal')
    confirmFirst(
      Rational.ZERO,
      reduced.filter((_, column) => dictionary.lowersX(column)),
    );

  const point = programme.pointOf(dictionary.basic, levels);
  const isUnique = uniqueParts(programme, dictionary, levels, reduced);
  return {
    status: ending.status,
    value: Rational.sum(objective.map(([variable, cost]) => cost.mul(point[variable]))),
    point,
    duals: programme.dualsOf(dictionary.nonbasic, reduced),
    isSettled: (part, place) => (part === 'point' && breaksTies) || isUnique(part, place),
  };
}

function confirmEnding(ending: Ending, levels: readonly Rational[], reduced: readonly Rational[]): void {
  if (
    (ending.status === 'infeasible' && !levels[ending.row].isNegative) ||
    (ending.status === 'unbounded' && !reduced[ending.column].isNegative)
  )
    throw new Error('the simplex method ended too soon');
  if (ending.status !== 'infeasible') confirmNonNegative(levels);
  if (ending.status === 'optimal') confirmNonNegative(reduced);
}

/** For a programme of ours that lists all its rows and has an optimum. */
export function tracedValueOf(run: TracedRun, spec: LpSpec): Rational {
  return solveSoFar(run, new LpReader(spec)).value;
}

/** `solveLp` on symbolic numbers. Every round of separation is traced, since which rows there are may depend on the costs. */
export async function tracedSolveLp(run: TracedRun, programme: LpReader): Promise<LpResult> {
  let solved: Solved;
  for (;;) {
    solved = run.internally(() => solveSoFar(run, programme));
    if (solved.status === 'infeasible' || !programme.separates) break;
    if (solved.status === 'unbounded') {
      const cause = 'the rows so far leave the objective of a programme unbounded';
      run.escape(cause, 'put rows that bound it in subjectTo');
      throw new Inconclusive(`solveLp: under prove, ${cause}`);
    }
    const rows = await programme.separateAt(
      entriesOf(run, solved, 'point', programme.variables, Object.create(null)),
    );
    const point = programme.variables.map((_, variable) => solved.point[variable] ?? Rational.ZERO);
    if (rows.every((row) => satisfies(row, point))) break;
  }
  await run.escapingOnError(() => compareWithOrdinary(run, programme, solved));
  if (solved.status !== 'optimal') return { status: solved.status } as LpResult;
  return {
    status: 'optimal',
    value: distinctCopy(solved.value),
    solution: entriesOf(run, solved, 'point', programme.variables, Object.create(null)),
    duals: entriesOf<Rational[]>(run, solved, 'duals', [...programme.rows.keys()], []),
  };
}

/** The ordinary solver may return another of several optimal solutions, so each entry is tested when it is first read. */
function entriesOf<Holder extends object>(
  run: TracedRun,
  solved: Solved,
  part: 'point' | 'duals',
  keys: readonly (string | number)[],
  holder: Holder,
): Holder {
  keys.forEach((key, place) => {
    let entry = once((): unknown => {
      if (!run.internally(() => solved.isSettled(part, place)))
        run.escape(
          `an optimal ${part === 'point' ? 'solution' : 'dual'} was read that is not the only one`,
          'state the law by the value, or add a term to the objective that breaks the tie',
        );
      return distinctCopy(solved[part][place] ?? Rational.ZERO);
    });
    Object.defineProperty(holder, key, {
      get: () => entry(),
      set(value: unknown) {
        entry = () => value;
      },
      enumerable: true,
      configurable: true,
    });
  });
  return holder;
}

/** With no test for equality, which would make a cell of every tie. */
function satisfies({ terms, relation, rightSide }: LpRow, point: readonly Rational[]): boolean {
  const value = Rational.sum(terms.map(([variable, coefficient]) => coefficient.mul(point[variable])));
  return (relation === 'atMost' || value.ge(rightSide)) && (relation === 'atLeast' || value.le(rightSide));
}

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
