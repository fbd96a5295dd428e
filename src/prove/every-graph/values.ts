import { Form } from '../../../checker/form.ts';
import type { Points } from '../../../checker/points.ts';
import { approximate, overCommonDenominator, Rational } from '../../core/exact/rational.ts';

// The checker's forms, as the search needs them: with fractions, in floating point, and as text.

export function coefficientAt({ numerators, denominator }: Form, place: number): Rational {
  return Rational.of(numerators[place], denominator);
}

export function valueAt(form: Form, point: readonly Rational[]): Rational {
  return Rational.sum(
    form.variables.map((variable, place) => point[variable].mul(coefficientAt(form, place))),
  );
}

/** As the certificate writes it. */
export function writtenForm(form: Form, { names }: Points): string {
  return form.variables.map((variable, place) => `${coefficientAt(form, place)}*${names[variable]}`).join();
}

/** A form with its coefficients as doubles. They steer the search, and decide nothing. */
export class Rounded {
  static readonly ZERO = new Rounded(Form.ZERO);
  readonly floats: number[] = [];

  constructor(readonly form: Form) {
    const denominator = Number(form.denominator);
    for (let place = 0; place < form.numerators.length; place++) {
      const quotient = Number(form.numerators[place]) / denominator;
      const isUsable = quotient !== 0 && Number.isFinite(quotient);
      this.floats.push(isUsable ? quotient : approximate(coefficientAt(form, place)));
    }
  }

  near(point: ArrayLike<number>): number {
    const { form, floats } = this;
    let total = 0;
    for (let place = 0; place < floats.length; place++) total += floats[place] * point[form.variables[place]];
    return total;
  }
}

/** Up to a factor. No coordinate is 0, since the simplex method in floats wants a generic point. */
export function inFloats(point: readonly Rational[]): number[] {
  const { values } = overCommonDenominator(point);
  const largest = values.reduce((most, value) => (value > most ? value : most), 1n);
  return values.map((value) => Number((value << 50n) / largest) + 1);
}
