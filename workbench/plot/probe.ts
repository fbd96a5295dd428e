import { DivisionByZero, Rational } from '../../src/core/exact/rational.ts';
import { NotApplicable } from '../../src/core/support/errors.ts';
import { range } from '../../src/core/support/lists.ts';

// Functions of one cost c, and the stretches of c on which they keep one formula.

/** The coefficients, from the constant up. The last is not 0. */
export type Polynomial = readonly Rational[];

export function polynomial(...coefficients: readonly Rational[]): Polynomial {
  return coefficients.slice(0, coefficients.findLastIndex(({ isZero }) => !isZero) + 1);
}

export const coefficient = (p: Polynomial, power: number) => p.at(power) ?? Rational.ZERO;

export const valueAt = (p: Polynomial, cost: Rational) =>
  p.reduceRight((sum, own) => sum.mul(cost).add(own), Rational.ZERO);

export const combined = (p: Polynomial, factor: number, q: Polynomial) =>
  polynomial(
    ...range(Math.max(p.length, q.length)).map((power) =>
      coefficient(p, power).add(coefficient(q, power).mul(factor)),
    ),
  );

export const product = (p: Polynomial, q: Polynomial) =>
  p.reduce<Polynomial>(
    (sum, own, power) =>
      combined(sum, 1, [...range(power).map(() => Rational.ZERO), ...q.map((other) => other.mul(own))]),
    [],
  );

/** Of a line that is not level. */
export const rootOf = ([constant, slope]: Polynomial) => constant.neg().div(slope);

/** One cost, with the open stretch around it on which all that was asked comes out as it does there. */
export class Probe {
  /** Whether something changes at the cost itself. The stretch then means nothing. */
  isAtBreakpoint = false;

  constructor(
    readonly cost: Rational,
    public from: Rational,
    public to: Rational,
  ) {}

  endAt(point: Rational): void {
    if (point.lt(this.cost)) this.from = this.from.max(point);
    else if (point.gt(this.cost)) this.to = this.to.min(point);
    else this.isAtBreakpoint = true;
  }

  /** A root of a higher degree need not be a fraction. */
  signOf(p: Polynomial): number {
    if (p.length > 2) throw new NotApplicable('it compares values that are not linear in this cost');
    if (p.length === 2) this.endAt(rootOf(p));
    return valueAt(p, this.cost).compare(0);
  }
}

const ONE = [Rational.ONE];

/** A value near a probe's cost, as a quotient of polynomials. */
export class Formula {
  readonly top: Polynomial;
  readonly bottom: Polynomial;

  constructor(
    private readonly probe: Probe,
    top: Polynomial,
    bottom: Polynomial = ONE,
  ) {
    const lead = bottom[bottom.length - 1];
    const ratio = coefficient(top, bottom.length - 1).div(lead);
    const isConstant = combined(top, -1, product([ratio], bottom)).length === 0;
    this.top = isConstant ? polynomial(ratio) : top.map((own) => own.div(lead));
    this.bottom = isConstant ? ONE : bottom.map((own) => own.div(lead));
  }

  private plus(factor: number, other: Formula): Formula {
    const { probe, top, bottom } = this;
    if (String(bottom) === String(other.bottom))
      return new Formula(probe, combined(top, factor, other.top), bottom);
    const sum = combined(product(top, other.bottom), factor, product(other.top, bottom));
    return new Formula(probe, sum, product(bottom, other.bottom));
  }

  add = (other: Formula) => this.plus(1, other);
  sub = (other: Formula) => this.plus(-1, other);
  mul = (other: Formula) =>
    new Formula(this.probe, product(this.top, other.top), product(this.bottom, other.bottom));
  min = (other: Formula): Formula => (this.compare(other) <= 0 ? this : other);
  max = (other: Formula): Formula => (this.compare(other) >= 0 ? this : other);

  div(other: Formula): Formula {
    if (this.probe.signOf(other.top) === 0) throw new DivisionByZero();
    return new Formula(this.probe, product(this.top, other.bottom), product(this.bottom, other.top));
  }

  compare(other: Formula): number {
    const { top, bottom } = this.sub(other);
    // Each division has kept its divisor from 0 on the stretch.
    return this.probe.signOf(top) * valueAt(bottom, this.probe.cost).compare(0);
  }

  at(cost: Rational): Rational | undefined {
    const divisor = valueAt(this.bottom, cost);
    return divisor.isZero ? undefined : valueAt(this.top, cost).div(divisor);
  }

  toString(): string {
    const [top, bottom] = [this.top, this.bottom].map(textOf);
    return bottom === '1' ? top : `(${top}) / (${bottom})`;
  }
}

function textOf(p: Polynomial): string {
  const terms = p.flatMap((own, power) => {
    if (own.isZero) return [];
    const { numerator, denominator } = own.abs();
    const top = `${power > 0 && numerator === 1n ? '' : numerator}${['', 'c'].at(power) ?? `c^${power}`}`;
    return `${own.isNegative ? '−' : '+'} ${top}${denominator === 1n ? '' : `/${denominator}`}`;
  });
  return terms.join(' ').replace(/^\+ /, '').replace(/^− /, '−') || '0';
}

export interface Piece<T> {
  readonly from: Rational;
  readonly to: Rational;
  readonly value: T;
}

const MOST_PIECES = 2000;
/** A probe at the very middle would often meet a breakpoint. */
const NEAR_MIDDLE = Rational.of(48, 97);

/** Cuts a stretch into open pieces, on each of which `work` comes out the same. */
export async function piecesOf<T>(
  from: Rational,
  to: Rational,
  work: (probe: Probe) => Promise<T>,
): Promise<Piece<T>[]> {
  const pieces: Piece<T>[] = [];
  const left = [[from, to]];
  for (const [start, end] of left) {
    if (start.eq(end)) continue;
    if (pieces.length > MOST_PIECES) throw new NotApplicable('it has too many pieces; plot a shorter range');
    const probe = new Probe(end.sub(start).mul(NEAR_MIDDLE).add(start), start, end);
    const value = await work(probe);
    if (probe.isAtBreakpoint) left.push([start, probe.cost], [probe.cost, end]);
    else {
      pieces.push({ from: probe.from, to: probe.to, value });
      left.push([start, probe.from], [probe.to, end]);
    }
  }
  return pieces.sort((a, b) => a.from.compare(b.from));
}
