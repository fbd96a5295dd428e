import { DivisionByZero, Rational, TRACE } from '../../core/exact/rational.ts';
import type { Operand } from '../../law/analysis/expression.ts';
import { Traced } from './traced.ts';
import { areEqual } from './vector.ts';

/** A quotient that is not carried out, with a positive bottom. It stays a ratio of two forms as long as it can. */
export class Ratio implements Operand<Ratio> {
  constructor(
    readonly top: Rational,
    readonly bottom = Rational.ONE,
    /** Tells a divisor's sign. */
    readonly isPositive = (value: Rational) => value.gt(Rational.ZERO),
  ) {}

  add({ top, bottom }: Ratio): Ratio {
    if (areAlike(this.bottom, bottom)) return new Ratio(this.top.add(top), bottom);
    return new Ratio(this.top.mul(bottom).add(top.mul(this.bottom)), this.bottom.mul(bottom));
  }

  sub({ top, bottom }: Ratio): Ratio {
    return this.add(new Ratio(top.neg(), bottom));
  }

  mul({ top, bottom }: Ratio): Ratio {
    if (areAlike(this.bottom, top)) return new Ratio(this.top, bottom);
    if (areAlike(this.top, bottom)) return new Ratio(top, this.bottom);
    return new Ratio(this.top.mul(top), this.bottom.mul(bottom));
  }

  div({ top, bottom, isPositive }: Ratio): Ratio {
    if (isPositive(top)) return this.mul(new Ratio(bottom, top));
    if (top.isNegative) return this.mul(new Ratio(bottom.neg(), top.neg()));
    throw new DivisionByZero('division by zero');
  }

  min(other: Ratio): Ratio {
    return this.sub(other).top.le(Rational.ZERO) ? this : other;
  }

  max(other: Ratio): Ratio {
    return other.sub(this).top.le(Rational.ZERO) ? this : other;
  }
}

/** Whether two symbolic values are the same one. Two that only happen to share a form are held equal by a guard. */
function areAlike(a: Rational, b: Rational): boolean {
  const first = a[TRACE];
  const second = b[TRACE];
  if (!(first instanceof Traced && second instanceof Traced)) return false;
  return first === second || (first.scale === second.scale && areEqual(first.terms, second.terms) && a.eq(b));
}
