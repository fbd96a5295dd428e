import { lcm } from '../../core/exact/integers.ts';
import { approximate, Rational } from '../../core/exact/rational.ts';

/** A sparse linear form with exact coefficients, over one denominator. Its variables are in rising order. */
export class LinearForm {
  static readonly ZERO = new LinearForm([], [], 1n);
  #floats: number[] | undefined;

  private constructor(
    readonly variables: readonly number[],
    readonly numerators: readonly bigint[],
    readonly denominator: bigint,
  ) {}

  static of(variable: number): LinearForm {
    return new LinearForm([variable], [1n], 1n);
  }

  static sum(forms: readonly LinearForm[]): LinearForm {
    return forms.reduce((total, form) => total.plus(form), LinearForm.ZERO);
  }

  get isZero(): boolean {
    return this.variables.length === 0;
  }

  /** The coefficients as doubles. They steer the search, and decide nothing. */
  get floats(): readonly number[] {
    if (this.#floats) return this.#floats;
    const denominator = Number(this.denominator);
    const floats: number[] = [];
    for (const numerator of this.numerators) {
      const quotient = Number(numerator) / denominator;
      const isUsable = quotient !== 0 && Number.isFinite(quotient);
      floats.push(isUsable ? quotient : approximate(Rational.of(numerator, this.denominator)));
    }
    this.#floats = floats;
    return floats;
  }

  coefficientAt(place: number): Rational {
    return Rational.of(this.numerators[place], this.denominator);
  }

  plus(other: LinearForm, factor = 1n): LinearForm {
    if (factor === 0n || other.isZero) return this;
    const isAlike = this.denominator === other.denominator;
    const denominator = isAlike ? this.denominator : lcm(this.denominator, other.denominator);
    const ownScale = isAlike ? 1n : denominator / this.denominator;
    const otherScale = isAlike ? factor : factor * (denominator / other.denominator);
    const variables: number[] = [];
    const numerators: bigint[] = [];
    let own = 0;
    let theirs = 0;
    while (own < this.variables.length || theirs < other.variables.length) {
      const first = own < this.variables.length ? this.variables[own] : NO_VARIABLE;
      const second = theirs < other.variables.length ? other.variables[theirs] : NO_VARIABLE;
      let total: bigint;
      if (first < second) total = isAlike ? this.numerators[own] : this.numerators[own] * ownScale;
      else if (second < first) total = other.numerators[theirs] * otherScale;
      else total = this.numerators[own] * ownScale + other.numerators[theirs] * otherScale;
      if (first <= second) own++;
      if (second <= first) theirs++;
      if (first === second && total === 0n) continue;
      variables.push(Math.min(first, second));
      numerators.push(total);
    }
    return new LinearForm(variables, numerators, denominator);
  }

  minus(other: LinearForm): LinearForm {
    return this.plus(other, -1n);
  }

  times({ numerator, denominator }: Rational): LinearForm {
    return LinearForm.ZERO.plus(this.over(denominator), numerator);
  }

  over(divisor: bigint): LinearForm {
    return divisor === 1n
      ? this
      : new LinearForm(this.variables, this.numerators, this.denominator * divisor);
  }

  equals(other: LinearForm): boolean {
    const { length } = this.variables;
    if (length !== other.variables.length) return false;
    for (let place = 0; place < length; place++)
      if (this.variables[place] !== other.variables[place]) return false;
    return this.minus(other).isZero;
  }

  at(point: readonly Rational[]): Rational {
    return Rational.sum(
      this.variables.map((variable, place) => point[variable].mul(this.coefficientAt(place))),
    );
  }

  near(point: ArrayLike<number>): number {
    const { variables, floats } = this;
    let total = 0;
    for (let place = 0; place < variables.length; place++) total += floats[place] * point[variables[place]];
    return total;
  }
}

const NO_VARIABLE = 1 << 20;
