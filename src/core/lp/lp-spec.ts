import type { LinearProgramme, LpRow, Term } from '../certificates/check-lp.ts';
import { distinctCopy, Rational, type RationalLike } from '../exact/rational.ts';
import { at, InputError, messageOf } from '../support/errors.ts';
import { cached, isIterable } from '../support/lists.ts';
import { didYouMean, keysOf } from '../support/nearest.ts';
import { quoted } from '../support/text.ts';

/** A coefficient for each variable, by name. */
export type Terms = Readonly<Record<string, RationalLike>> | ReadonlyMap<string, RationalLike>;

/** The terms, and exactly one of `atLeast`, `atMost` and `equals`. */
export interface Constraint {
  readonly terms: Terms;
  readonly atLeast?: RationalLike;
  readonly atMost?: RationalLike;
  readonly equals?: RationalLike;
  /** Shown in an error about this row. */
  readonly name?: string;
}

export type LpSolution = Readonly<Record<string, Rational>>;

export interface LpSpec {
  readonly minimize?: Terms;
  readonly maximize?: Terms;
  readonly subjectTo?: Iterable<Constraint>;
  /** The variables that may be negative. */
  readonly free?: readonly string[] | ReadonlySet<string>;
  /** More rows, given the exact solution so far. It is asked again until it returns none that is violated. */
  readonly separate?: (solution: LpSolution) => Iterable<Constraint> | PromiseLike<Iterable<Constraint>>;
}

/** Unless the status is `optimal`, the other three are undefined. Their types leave that out, to spare every use a test. */
export interface LpResult {
  readonly status: 'optimal' | 'infeasible' | 'unbounded';
  readonly value: Rational;
  readonly solution: LpSolution;
  /** One for each row of `subjectTo`, then for each that `separate` returned. The value is Σ dual · right side. */
  readonly duals: readonly Rational[];
}

const RELATIONS = ['atLeast', 'atMost', 'equals'] as const;
const ROW_KEYS = ['terms', ...RELATIONS, 'name'];
const SPEC_KEYS = ['minimize', 'maximize', 'subjectTo', 'free', 'separate'];

/**
 * A user's programme in normal form. It grows as `separate` adds rows, which may name new variables.
 * The numbers only pass through `Rational.from`, and are never inspected, so they may be symbolic.
 */
export class LpReader implements LinearProgramme {
  readonly variables: string[] = [];
  readonly free: boolean[] = [];
  readonly sense: LinearProgramme['sense'];
  readonly objective: readonly Term[];
  readonly rows: LpRow[] = [];
  private readonly positions = new Map<string, number>();

  constructor(private readonly spec: LpSpec) {
    at('solveLp', () => requireKeys(spec, 'the programme', SPEC_KEYS));
    const { minimize, maximize, subjectTo = [], free = [], separate } = spec;
    if (minimize !== undefined && maximize !== undefined)
      throw new InputError('solveLp: give minimize or maximize, not both');
    if (separate !== undefined && typeof separate !== 'function')
      throw new InputError('solveLp: separate must be a function from a solution to a list of rows');
    this.sense = maximize === undefined ? 'minimize' : 'maximize';
    const { [this.sense]: objective = {} } = spec;
    this.objective = at(`solveLp: ${this.sense}`, () => this.readTerms(objective));
    this.addRows(subjectTo, 'subjectTo');
    if (!isIterable(free)) throw new InputError('solveLp: free must be a list of the names of variables');
    for (const name of free) this.free[at('solveLp: free', () => this.positionOf(name))] = true;
  }

  get separates(): boolean {
    return this.spec.separate !== undefined;
  }

  /** Shows the solution to `separate`, and adds and returns all the rows that it gives, violated or not. */
  async separateAt(solution: LpSolution): Promise<LpRow[]> {
    if (!this.spec.separate) return [];
    return this.addRows(await this.spec.separate(solution), 'separate(…)');
  }

  /** It has no prototype, so that any text can name a variable. */
  solutionOf(point: readonly Rational[]): LpSolution {
    const solution: Record<string, Rational> = Object.create(null);
    for (const [variable, name] of this.variables.entries())
      solution[name] = distinctCopy(point[variable] ?? Rational.ZERO);
    return solution;
  }

  private addRows(rows: Iterable<Constraint>, source: string): LpRow[] {
    if (!isIterable(rows)) throw new InputError(`solveLp: ${source} must be a list of rows, ${found(rows)}`);
    return [...rows].map((row, index) => {
      const place = () =>
        `solveLp: row ${this.rows.length}, ${source}[${index}]` +
        (typeof row?.name === 'string' ? ` ${quoted(row.name)}` : '');
      const read = at(place, () => this.readRow(row));
      this.rows.push(read);
      return read;
    });
  }

  private readRow(row: Constraint): LpRow {
    requireKeys(row, 'a row', ROW_KEYS);
    const [relation, other] = RELATIONS.filter((key) => row[key] !== undefined);
    if (!relation) throw new InputError('a row needs a number as atLeast, atMost or equals');
    if (other) throw new InputError(`it has both ${relation} and ${other}; write two rows`);
    const rightSide = readNumber(() => relation, row[relation]!);
    return { terms: this.readTerms(row.terms), relation, rightSide };
  }

  private readTerms(terms: Terms): Term[] {
    if (!(terms instanceof Map) && !isRecord(terms))
      throw new InputError(`the terms must be an object or a Map such as { x: 2, y: 1 }, ${found(terms)}`);
    const entries: [string, RationalLike][] = terms instanceof Map ? [...terms] : Object.entries(terms);
    return entries.map(([name, value]) => [
      this.positionOf(name),
      readNumber(() => `the coefficient of ${quoted(name)}`, value),
    ]);
  }

  private positionOf(name: string): number {
    if (typeof name !== 'string') throw new InputError(`a variable is named by a string, ${found(name)}`);
    return cached(this.positions, name, () => {
      this.free.push(false);
      return this.variables.push(name) - 1;
    });
  }
}

function readNumber(place: () => string, value: RationalLike): Rational {
  try {
    return Rational.from(value);
  } catch (error) {
    if (!(error instanceof InputError || error instanceof TypeError)) throw error;
    throw new InputError(`${place()}: ${messageOf(error)}`);
  }
}

const isRecord = (value: unknown) =>
  Object.prototype.toString.call(value) === '[object Object]' && !(value instanceof Rational);

function found(value: unknown): string {
  if (value === undefined || value === null) return `not ${value}`;
  if (value instanceof Promise) return 'not a promise: await it first';
  if (value instanceof Rational) return 'not a number';
  if (typeof value !== 'object') return `not a ${typeof value}`;
  return isIterable(value) ? 'not a list' : 'not one object';
}

/** A misspelt key would otherwise drop a row or the objective in silence. */
function requireKeys(value: object, what: string, known: readonly string[]): void {
  if (!isRecord(value)) throw new InputError(`${what} must be an object, ${found(value)}`);
  for (const key of keysOf(value)) {
    if (!known.includes(key))
      throw new InputError(
        `${what} has no key ${quoted(key)}; its keys are ${known.join(', ')}; ${didYouMean(key, known)}`,
      );
    if (key !== 'name' && Reflect.get(value, key) === undefined)
      throw new InputError(`${key} is undefined; give a value, or leave it out`);
  }
}
