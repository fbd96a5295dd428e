import { Rational, TRACE, type Trace, untraced } from '../../core/exact/rational.ts';
import { requireSameTracer } from '../../core/support/running-trial.ts';
import { TracedRun } from './traced-run.ts';
import {
  combined,
  commonDivisor,
  contentOf,
  dividedBy,
  dot,
  type Int,
  narrowed,
  over,
  times,
  unit,
  type Vector,
} from './vector.ts';

const REDUCE_FROM = 2 ** 16;

/**
 * A value as an affine form in the costs: terms · (1, costs) ÷ scale. Comparing it records a guard in its run.
 * A minimum is at most its form everywhere, but at least its form only under more guards. Those stay pending, as
 * bits of `forLower` and `forUpper`, until a comparison relies on that side.
 */
export class Traced implements Trace {
  constructor(
    readonly run: TracedRun,
    readonly terms: Vector,
    readonly scale: Int,
    readonly forLower = 0,
    readonly forUpper = 0,
  ) {}

  /** The symbolic value of a run's coordinate. */
  static variable(run: TracedRun, coordinate: number): Rational {
    return new Traced(run, unit(run.point.length, coordinate), 1).asRational();
  }

  /** Any value as a form of this run. */
  static of(value: Rational, run: TracedRun): Traced {
    const trace = value[TRACE];
    if (trace instanceof Traced && trace.run === run) return trace;
    if (trace instanceof Traced) requireSameTracer(trace.run);
    const { numerator, denominator } = constantIn(run, untraced(value));
    return new Traced(run, unit(run.point.length, 0, narrowed(numerator)), narrowed(denominator));
  }

  get [TRACE](): Trace {
    return this;
  }

  get atPoint(): Rational {
    const { point } = this.run;
    return Rational.of(dot(this.terms, point), times(this.scale, point[0]));
  }

  sum(left: Rational, sign: 1 | -1, right: Rational): Rational {
    const run = TracedRun.current;
    if (!run) return untraced(left)[sign > 0 ? 'add' : 'sub'](untraced(right));
    if (right === Rational.ZERO) return Traced.of(left, run).asRational();
    if (left === Rational.ZERO && sign > 0) return Traced.of(right, run).asRational();
    return Traced.of(left, run).plus(sign, Traced.of(right, run)).asRational();
  }

  product(left: Rational, right: Rational): Rational {
    const run = TracedRun.current;
    if (!run || (left[TRACE] && right[TRACE])) {
      run?.escape(
        'two values that depend on the costs were multiplied',
        'one factor must be a constant: for a·b ≤ a·c, write any([a.isZero, atMost(b, c)])',
      );
      return untraced(left).mul(untraced(right));
    }
    const { numerator, denominator } = constantIn(run, left[TRACE] ? right : left);
    return Traced.of(left[TRACE] ? left : right, run).scaled(numerator, denominator);
  }

  quotient(left: Rational, right: Rational): Rational {
    if (!right[TRACE]) return this.product(left, Rational.ONE.div(right));
    TracedRun.current?.escape(
      'a value that depends on the costs was divided by',
      'multiply out: for a/b ≤ 2, write atMost(a, b.mul(2))',
    );
    return untraced(left).div(untraced(right));
  }

  isAtMost(left: Rational, right: Rational): boolean {
    const run = TracedRun.current;
    if (!run) return untraced(left).le(untraced(right));
    const a = Traced.of(left, run);
    const b = Traced.of(right, run);
    const gap = b.plus(-1, a);
    if (dot(gap.terms, run.point) >= 0) return gap.assertSign(false);
    return !a.plus(-1, b).assertSign(true);
  }

  order(left: Rational, right: Rational): -1 | 0 | 1 {
    if (untraced(left).gt(untraced(right))) return this.isAtMost(left, right) ? 0 : 1;
    // A strict guard implies the weak one, so only a tie needs both.
    return this.isAtMost(right, left) && this.isAtMost(left, right) ? 0 : -1;
  }

  firstLeast(values: readonly Rational[]): number {
    const run = TracedRun.current ?? this.run;
    const forms = values.map((value) => Traced.of(value, run));
    let best = 0;
    let least = dot(forms[0].terms, run.point);
    for (let place = 1; place < forms.length; place++) {
      const here = dot(forms[place].terms, run.point);
      if (times(here, forms[best].scale) >= times(least, forms[place].scale)) continue;
      best = place;
      least = here;
    }
    for (let place = 0; place < forms.length; place++)
      if (place !== best) forms[place].plus(-1, forms[best]).assertSign(false);
    return best;
  }

  minimum(value: Rational, confirm: () => void): Rational {
    const run = TracedRun.current ?? this.run;
    const { terms, scale, forLower, forUpper } = Traced.of(value, run);
    return new Traced(run, terms, scale, forLower | run.postpone(confirm), forUpper).asRational();
  }

  /** Makes the value equal to its form on the whole cell. */
  settle(): this {
    this.run.require(this.forLower | this.forUpper);
    return this;
  }

  /** As the code that is running now may hold it. */
  asRational(): Rational {
    return this.run.inUserCode ? forUserCode(this) : (this as Trace as unknown as Rational);
  }

  plus(sign: 1 | -1, other: Traced): Traced {
    const forLower = this.forLower | (sign > 0 ? other.forLower : other.forUpper);
    const forUpper = this.forUpper | (sign > 0 ? other.forUpper : other.forLower);
    if (this.scale === other.scale)
      return new Traced(this.run, combined(1, this.terms, sign, other.terms), this.scale, forLower, forUpper);
    const common = commonDivisor(this.scale, other.scale);
    const ours = over(other.scale, common);
    const terms = combined(ours, this.terms, times(sign, over(this.scale, common)), other.terms);
    return this.reduced(terms, times(this.scale, ours), forLower, forUpper);
  }

  scaled(numerator: bigint, denominator: bigint): Rational {
    if (numerator === 0n) return this.run.inUserCode ? Rational.of(0) : Rational.ZERO;
    const terms = numerator === 1n ? this.terms : combined(narrowed(numerator), this.terms, 0, this.terms);
    const scale = times(this.scale, narrowed(denominator));
    const { forLower, forUpper } = this;
    return (
      numerator > 0n
        ? this.reduced(terms, scale, forLower, forUpper)
        : this.reduced(terms, scale, forUpper, forLower)
    ).asRational();
  }

  private reduced(terms: Vector, scale: Int, forLower: number, forUpper: number): Traced {
    const divisor = scale < REDUCE_FROM ? 1 : contentOf(terms, scale);
    return new Traced(this.run, dividedBy(terms, divisor), over(scale, divisor), forLower, forUpper);
  }

  /** Records that the value is at least 0, or above it, as it is at the point. */
  assertSign(strict: boolean): true {
    this.run.require(this.forLower);
    this.run.record(this.terms, strict);
    return true;
  }
}

function constantIn(run: TracedRun, value: Rational): Rational {
  if (value.tolerance > 0)
    run.escape('a float took part, and has a tolerance', 'write it as a fraction, such as "1/3"');
  return value;
}

function reading(value: Rational): Rational {
  TracedRun.current?.escape(
    'the digits of a value that depends on the costs were read',
    'compare with le, lt or eq, sort with (a, b) => a.compare(b), and leave printing to atMost',
  );
  return untraced(value);
}

/** Every method of a Rational that does not know of traces reads these, and so voids the proof. */
const FIELDS: PropertyDescriptorMap & ThisType<Rational> = {
  numerator: {
    enumerable: true,
    get() {
      return reading(this).numerator;
    },
  },
  denominator: {
    enumerable: true,
    get() {
      return reading(this).denominator;
    },
  },
  tolerance: { enumerable: true, value: 0 },
  [Symbol.for('nodejs.util.inspect.custom')]: {
    value(this: Rational) {
      return reading(this);
    },
  },
};

Object.defineProperties(Object.setPrototypeOf(Traced.prototype, Rational.prototype), FIELDS);

/** For a user's code: with the prototype and the own keys of any Rational, so that a copy or a deep comparison escapes too. */
function forUserCode(trace: Traced): Rational {
  return Object.defineProperty(Object.create(Rational.prototype, FIELDS), TRACE, { value: trace });
}
