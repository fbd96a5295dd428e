import { isItemOfList, tooManyArguments } from '../support/arguments.ts';
import { InputError } from '../support/errors.ts';
import { isIterable } from '../support/lists.ts';
import { running } from '../support/running-trial.ts';
import { bitLength, gcd, lcm } from './integers.ts';
import { decimalOf, isRounded, readNumeral } from './numerals.ts';

/** A number is read as the decimal that it prints as, so 0.1 is 1/10. */
export type RationalLike = Rational | bigint | number | string;

export const isRationalLike = (value: unknown): value is RationalLike =>
  value instanceof Rational || ['string', 'number', 'bigint'].includes(typeof value);

const MOST_DIGITS = 1_000_000;

/** The key under which a value that depends on symbolic costs keeps its trace. See src/prove. */
export const TRACE = Symbol('trace');

/** All that can be done with a traced value. Anything else reads its numerator, which voids the proof. */
export interface Trace {
  /** The value at the point being tried, for the tool's own messages and cross-checks. */
  readonly atPoint: Rational;
  sum(left: Rational, sign: 1 | -1, right: Rational): Rational;
  product(left: Rational, right: Rational): Rational;
  quotient(left: Rational, right: Rational): Rational;
  isAtMost(left: Rational, right: Rational): boolean;
  order(left: Rational, right: Rational): -1 | 0 | 1;
  /** The first of the least values. It records only that the winner is at most the others. */
  firstLeast(values: readonly Rational[]): number;
  /** A minimum that `value` attains at the point. It is at most `value` everywhere; `confirm` records that it is no less. */
  minimum(value: Rational, confirm: () => void): Rational;
}

/** An immutable fraction in lowest terms, with a positive denominator. */
export class Rational {
  /** @internal */
  declare readonly [TRACE]?: Trace;

  static readonly ZERO = new Rational(0n, 1n, 0);
  static readonly HALF = new Rational(1n, 2n, 0);
  static readonly ONE = new Rational(1n, 1n, 0);

  private constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
    /** 0, unless the value stems from a user's float. Arithmetic hands it on, and only laws read it. */
    readonly tolerance: number,
  ) {}

  static of(numerator: bigint | number, denominator: bigint | number = 1n, extra?: never): Rational {
    if (extra !== undefined || !isInteger(numerator) || !isInteger(denominator))
      throw new InputError('Rational.of: it takes one or two whole numbers; Rational.from takes any number');
    return Rational.reduced(BigInt(numerator), BigInt(denominator), 0);
  }

  static from(value: RationalLike): Rational;
  static from(value: RationalLike, place?: unknown, list?: unknown): Rational {
    if (place !== undefined) requireItem(Rational.from, 'from', value, place, list);
    if (value instanceof Rational) return value;
    if (typeof value === 'bigint') return new Rational(value, 1n, 0);
    if (typeof value === 'number' && Number.isSafeInteger(value)) return new Rational(BigInt(value), 1n, 0);
    if (typeof value === 'object' && value !== null && 'then' in value)
      throw new TypeError('a promise is not a number: await it first');
    if (Array.isArray(value)) throw new InputError('a list is not a number');
    const exact = Rational.parse(String(value));
    const { userCode } = running;
    if (typeof value !== 'number' || !userCode) return exact;
    userCode.usedFloats ||= isRounded(value);
    return userCode.usedFloats ? exact.withTolerance(userCode.tolerance) : exact;
  }

  /** Reads "3", "0.25", "1e-9" or "p/q". */
  static parse(text: string, mostDigits?: number): Rational;
  static parse(text: string, limit = MOST_DIGITS, list?: unknown): Rational {
    if (list !== undefined) requireItem(Rational.parse, 'parse', text, limit, list);
    if (typeof text !== 'string' || typeof limit !== 'number')
      throw new InputError('Rational.parse: it takes a string; Rational.from takes any number');
    return Rational.of(...readNumeral(text, list === undefined ? limit : MOST_DIGITS));
  }

  static sum(values: Iterable<Rational>): Rational;
  static sum(values: Iterable<Rational>, place?: unknown, list?: unknown): Rational {
    if (place !== undefined) requireItem(Rational.sum, 'sum', values, place, list);
    if (!isIterable(values)) throw new InputError('Rational.sum: it takes a list');
    let total = Rational.ZERO;
    for (const value of values) total = total.add(value);
    return total;
  }

  private static reduced(numerator: bigint, denominator: bigint, tolerance: number): Rational {
    if (denominator === 1n) return new Rational(numerator, 1n, tolerance);
    if (denominator === 0n) throw new DivisionByZero('division by zero');
    const divisor = denominator < 0n ? -gcd(numerator, denominator) : gcd(numerator, denominator);
    return new Rational(numerator / divisor, denominator / divisor, tolerance);
  }

  private derived(other: Rational, numerator: bigint, denominator: bigint): Rational {
    return Rational.reduced(numerator, denominator, Math.max(this.tolerance, other.tolerance));
  }

  add(other: RationalLike, extra?: never): Rational {
    const that = operand(other, extra);
    const trace = this[TRACE] ?? that[TRACE];
    if (trace) return trace.sum(this, 1, that);
    if (this.denominator === that.denominator) {
      return this.derived(that, this.numerator + that.numerator, this.denominator);
    }
    const numerator = this.numerator * that.denominator + that.numerator * this.denominator;
    return this.derived(that, numerator, this.denominator * that.denominator);
  }

  sub(other: RationalLike, extra?: never): Rational {
    const that = operand(other, extra);
    return (this[TRACE] ?? that[TRACE])?.sum(this, -1, that) ?? this.add(that.neg());
  }

  mul(other: RationalLike, extra?: never): Rational {
    const that = operand(other, extra);
    const trace = this[TRACE] ?? that[TRACE];
    if (trace) return trace.product(this, that);
    return this.derived(that, this.numerator * that.numerator, this.denominator * that.denominator);
  }

  div(other: RationalLike, extra?: never): Rational {
    const that = operand(other, extra);
    const trace = this[TRACE] ?? that[TRACE];
    if (trace) return trace.quotient(this, that);
    return this.derived(that, this.numerator * that.denominator, this.denominator * that.numerator);
  }

  neg(): Rational {
    return (
      this[TRACE]?.sum(Rational.ZERO, -1, this) ??
      new Rational(-this.numerator, this.denominator, this.tolerance)
    );
  }

  abs(): Rational {
    return this.isNegative ? this.neg() : this;
  }

  compare(other: RationalLike, extra?: never): -1 | 0 | 1 {
    const that = operand(other, extra);
    const trace = this[TRACE] ?? that[TRACE];
    if (trace) return trace.order(this, that);
    const alike = this.denominator === that.denominator;
    const left = alike ? this.numerator : this.numerator * that.denominator;
    const right = alike ? that.numerator : that.numerator * this.denominator;
    if (left === right) return 0;
    return left < right ? -1 : 1;
  }

  eq(other: RationalLike, extra?: never): boolean {
    return this.compare(other, extra) === 0;
  }

  lt(other: RationalLike, extra?: never): boolean {
    return !this.ge(other, extra);
  }

  le(other: RationalLike, extra?: never): boolean {
    const that = operand(other, extra);
    return (this[TRACE] ?? that[TRACE])?.isAtMost(this, that) ?? this.compare(that) <= 0;
  }

  gt(other: RationalLike, extra?: never): boolean {
    return !this.le(other, extra);
  }

  ge(other: RationalLike, extra?: never): boolean {
    return operand(other, extra).le(this);
  }

  min(other: RationalLike, extra?: never): Rational {
    const that = operand(other, extra);
    return this.le(that) ? this : that;
  }

  max(other: RationalLike, extra?: never): Rational {
    const that = operand(other, extra);
    return this.ge(that) ? this : that;
  }

  get isZero(): boolean {
    return this[TRACE] ? this.eq(Rational.ZERO) : this.numerator === 0n;
  }

  get isNegative(): boolean {
    return this[TRACE] ? this.lt(Rational.ZERO) : this.numerator < 0n;
  }

  get isInteger(): boolean {
    return this.denominator === 1n;
  }

  floor(): bigint {
    const quotient = this.numerator / this.denominator;
    return this.isNegative && !this.isInteger ? quotient - 1n : quotient;
  }

  ceil(): bigint {
    return -this.neg().floor();
  }

  withTolerance(tolerance: number): Rational {
    return new Rational(this.numerator, this.denominator, tolerance);
  }

  /** A nearby double. A law that calls this has its plain numbers compared to the tolerance. */
  toNumber(): number {
    if (running.userCode) running.userCode.usedFloats = true;
    return approximate(this);
  }

  /** The exact decimal, if there is a finite one. */
  toDecimal(): string | undefined {
    return decimalOf(this.numerator, this.denominator);
  }

  toString(): string {
    return this.isInteger ? String(this.numerator) : `${this.numerator}/${this.denominator}`;
  }

  toJSON(): string {
    return this.toString();
  }

  /** Without this, `a < b` would compare two strings and give a wrong verdict in silence. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === 'string') return this.toString();
    throw new TypeError(
      'a Rational does not work with + - * / < >; use add, sub, mul, div, lt, le or atMost',
    );
  }
}

/** The value itself, or that of a traced one at the point being tried. Nothing that a law can see may depend on it. */
export function untraced(value: Rational): Rational {
  return value[TRACE]?.atPoint ?? value;
}

/** A nearby double, for the tool's own drawing and steering. Unlike `toNumber`, it is not taken for a user's float. */
export function approximate({ numerator, denominator }: Rational): number {
  const top = Number(numerator);
  const bottom = Number(denominator);
  if (Number.isFinite(top) && Number.isFinite(bottom)) return top / bottom;
  const shift = BigInt(Math.max(bitLength(numerator), bitLength(denominator)) - 1000);
  return Number(numerator >> shift) / Number(denominator >> shift);
}

/** A nearby double for a quotient, to steer a search by. It is NaN for symbolic values, which have no one size. */
export function approximateRatio(top: Rational, bottom: Rational): number {
  if (top[TRACE] ?? bottom[TRACE]) return NaN;
  // Equal shares are often one object, and converting a BigInt is slow.
  return top === bottom && top.numerator !== 0n ? 1 : approximate(top) / approximate(bottom);
}

/** The same value as a new object. The solvers share objects among equal values, which `===` and `Set` would show. */
export function distinctCopy(value: Rational): Rational {
  return value[TRACE] ? value.add(Rational.ZERO) : value.withTolerance(value.tolerance);
}

const isInteger = (value: unknown) => typeof value === 'bigint' || Number.isInteger(value);

/** `a.add(b, c)` must not drop c. A rest parameter would slow down every sum. */
function operand(other: RationalLike, extra: undefined): Rational {
  if (extra !== undefined) throw tooManyArguments('a method of Rational', 1);
  return other instanceof Rational ? other : Rational.from(other);
}

function requireItem(callee: (value: never) => unknown, name: string, ...given: unknown[]): void {
  if (!isItemOfList(callee, given[2] === undefined ? given.slice(0, 2) : given))
    throw tooManyArguments(`Rational.${name}`, 1);
}

export class DivisionByZero extends RangeError {}

/** Fractions written as integers over one denominator. */
export interface Scaled {
  readonly values: readonly bigint[];
  readonly denominator: bigint;
}

export function overCommonDenominator(fractions: readonly Rational[]): Scaled {
  const denominator = fractions.reduce((common, value) => lcm(common, value.denominator), 1n);
  return {
    values: fractions.map((value) => value.numerator * (denominator / value.denominator)),
    denominator,
  };
}

export const fractionsOf = ({ values, denominator }: Scaled) =>
  values.map((value) => Rational.of(value, denominator));

/** The least integers in the same proportions, and the positive amount that 1 stands for. */
export function inLeastIntegers(fractions: readonly Rational[]): { values: bigint[]; unit: Rational } {
  const { values, denominator } = overCommonDenominator(fractions);
  const divisor = values.reduce(gcd, 0n) || 1n;
  return { values: values.map((value) => value / divisor), unit: Rational.of(divisor, denominator) };
}
