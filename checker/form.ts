/** The variable that stands for the number 1. A constant is a multiple of it. */
export const UNIT = -1;
/** It comes after every variable. */
const NO_VARIABLE = 2 ** 30 - 1;

function gcd(a: bigint, b: bigint): bigint {
  return b === 0n ? a : gcd(b, a % b);
}

export function commonMultiple(a: bigint, b: bigint): bigint {
  if (a === b || a % b === 0n) return a;
  return b % a === 0n ? b : (a / gcd(a, b)) * b;
}

/**
 * A linear form with rational coefficients. Its variables are numbers, in rising order. Each has an integer other
 * than 0, over one positive denominator.
 */
export class Form {
  static readonly ZERO = new Form([], [], 1n);

  private constructor(
    readonly variables: readonly number[],
    readonly numerators: readonly bigint[],
    readonly denominator: bigint,
  ) {}

  static of(variable: number): Form {
    return new Form([variable], [1n], 1n);
  }

  static constant(numerator: bigint, denominator = 1n): Form {
    return Form.ZERO.plus(Form.of(UNIT).over(denominator), numerator);
  }

  static sum(forms: readonly Form[]): Form {
    return forms.reduce((total, form) => total.plus(form), Form.ZERO);
  }

  /** Whether these multiples of the forms add up to 0. It is much quicker than to make each partial sum. */
  static cancel(forms: readonly Form[], factors: readonly bigint[]): boolean {
    const common = forms.reduce((multiple, { denominator }) => commonMultiple(multiple, denominator), 1n);
    const totals: bigint[] = [];
    forms.forEach(({ variables, numerators, denominator }, place) => {
      const scale = factors[place] * (common / denominator);
      for (let term = 0; term < variables.length; term++) {
        const index = variables[term] - UNIT;
        while (totals.length <= index) totals.push(0n);
        totals[index] += scale * numerators[term];
      }
    });
    return totals.every((total) => total === 0n);
  }

  get isZero(): boolean {
    return this.variables.length === 0;
  }

  get isConstant(): boolean {
    return this.variables.every((variable) => variable === UNIT);
  }

  /** The coefficient of a variable, times the denominator. */
  numerator(variable: number): bigint {
    const place = this.variables.indexOf(variable);
    return place < 0 ? 0n : this.numerators[place];
  }

  /** this + factor · other. It merges two lists of variables in rising order. */
  plus(other: Form, factor = 1n): Form {
    if (other.isZero || factor === 0n) return this;
    const isAlike = this.denominator === other.denominator;
    const denominator = isAlike ? this.denominator : commonMultiple(this.denominator, other.denominator);
    const ownScale = isAlike ? 1n : denominator / this.denominator;
    const otherScale = isAlike ? factor : (denominator / other.denominator) * factor;
    const variables: number[] = [];
    const numerators: bigint[] = [];
    let own = 0;
    let theirs = 0;
    while (own < this.variables.length || theirs < other.variables.length) {
      const ownNext = own < this.variables.length ? this.variables[own] : NO_VARIABLE;
      const theirNext = theirs < other.variables.length ? other.variables[theirs] : NO_VARIABLE;
      let total: bigint;
      if (ownNext < theirNext) total = isAlike ? this.numerators[own++] : ownScale * this.numerators[own++];
      else if (theirNext < ownNext) total = otherScale * other.numerators[theirs++];
      else total = ownScale * this.numerators[own++] + otherScale * other.numerators[theirs++];
      if (ownNext === theirNext && total === 0n) continue;
      variables.push(Math.min(ownNext, theirNext));
      numerators.push(total);
    }
    return new Form(variables, numerators, denominator);
  }

  minus(other: Form): Form {
    return this.plus(other, -1n);
  }

  times(constant: Form): Form {
    return Form.ZERO.plus(this.over(constant.denominator), constant.numerator(UNIT));
  }

  /** The divisor must be positive. */
  over(divisor: bigint): Form {
    return divisor === 1n ? this : new Form(this.variables, this.numerators, this.denominator * divisor);
  }

  equals(other: Form): boolean {
    if (this.variables.length !== other.variables.length) return false;
    return (
      this.variables.every((variable, place) => variable === other.variables[place]) &&
      this.minus(other).isZero
    );
  }

  /** Puts a form in the place of each variable. */
  substitute(formFor: (variable: number) => Form): Form {
    const total = this.variables.reduce(
      (sum, variable, place) => sum.plus(formFor(variable), this.numerators[place]),
      Form.ZERO,
    );
    return total.over(this.denominator);
  }
}
