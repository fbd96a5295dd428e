import { quote, readable, Unreadable } from './faults.ts';

/** The variable that stands for the number 1. A constant is a multiple of it. */
export const UNIT = '1';

function gcd(a: bigint, b: bigint): bigint {
  return b === 0n ? a : gcd(b, a % b);
}

function commonMultiple(a: bigint, b: bigint): bigint {
  if (a % b === 0n) return a;
  return b % a === 0n ? b : (a / gcd(a, b)) * b;
}

/** The name of each variable so far. A form holds places in this list, which are quicker to compare. */
const NAMES = [UNIT];

/** A linear form with rational coefficients: for each variable an integer other than 0, over a positive denominator. */
export class Form {
  static readonly ZERO = new Form([], [], 1n);

  private constructor(
    private readonly variables: readonly number[],
    private readonly numerators: readonly bigint[],
    readonly denominator: bigint,
  ) {}

  static variable(name: string): Form {
    const place = NAMES.indexOf(name);
    return new Form([place < 0 ? NAMES.push(name) - 1 : place], [1n], 1n);
  }

  static constant(numerator: bigint, denominator = 1n): Form {
    return Form.ZERO.plus(Form.variable(UNIT).over(denominator), numerator);
  }

  static sum(forms: readonly Form[]): Form {
    return forms.reduce((total, form) => total.plus(form), Form.ZERO);
  }

  get names(): string[] {
    return this.variables.map((variable) => NAMES[variable]);
  }

  get isZero(): boolean {
    return this.variables.length === 0;
  }

  get isConstant(): boolean {
    return this.variables.every((variable) => NAMES[variable] === UNIT);
  }

  /** The coefficient of a variable, times the denominator. */
  numerator(name: string): bigint {
    const place = this.variables.findIndex((variable) => NAMES[variable] === name);
    return place < 0 ? 0n : this.numerators[place];
  }

  /** this + factor · other. All arithmetic goes through here: it merges two lists of variables in rising order. */
  plus(other: Form, factor = 1n): Form {
    if (other.isZero || factor === 0n) return this;
    const denominator = commonMultiple(this.denominator, other.denominator);
    const ownScale = denominator / this.denominator;
    const otherScale = (denominator / other.denominator) * factor;
    const variables: number[] = [];
    const numerators: bigint[] = [];
    let own = 0;
    let theirs = 0;
    while (own < this.variables.length || theirs < other.variables.length) {
      const ownNext = own < this.variables.length ? this.variables[own] : NAMES.length;
      const theirNext = theirs < other.variables.length ? other.variables[theirs] : NAMES.length;
      let total = ownNext <= theirNext ? ownScale * this.numerators[own++] : 0n;
      if (theirNext <= ownNext) total += otherScale * other.numerators[theirs++];
      if (total === 0n) continue;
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
    return new Form(this.variables, this.numerators, this.denominator * divisor);
  }

  equals(other: Form): boolean {
    if (this.variables.length !== other.variables.length) return false;
    return (
      this.variables.every((variable, place) => variable === other.variables[place]) &&
      this.minus(other).isZero
    );
  }

  /** Puts a form in the place of each variable. */
  substitute(formFor: (name: string) => Form): Form {
    const total = this.names.reduce((sum, name) => sum.plus(formFor(name), this.numerator(name)), Form.ZERO);
    return total.over(this.denominator);
  }
}

/** Reads "d01,-1/2*d02", a sum of multiples of the given variables. */
export function readForm(text: string, variables: readonly string[]): Form {
  const parts = text.split(',');
  readable(parts.length <= variables.length, 'a form has more terms than variables');
  let total = Form.ZERO;
  for (const part of parts) {
    const match = /^(?:(-?\d{1,9})(?:\/([1-9]\d{0,8}))?\*)?([\w:]+)$/.exec(part);
    if (!match || !variables.includes(match[3]))
      throw new Unreadable(`${quote(part)} is no term of this form`);
    total = total.plus(Form.variable(match[3]).over(BigInt(match[2] ?? 1)), BigInt(match[1] ?? 1));
  }
  return total;
}
