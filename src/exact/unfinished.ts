import { Inconclusive } from '../support/errors.ts';
import type { Rational } from './rational.ts';

/** A value that was not proved in the time allowed. The bounds that it carries are proved. */
export class Unfinished extends Inconclusive {
  constructor(
    quantity: string,
    readonly lower: Rational,
    readonly upper: Rational,
    /** A forest of cost `upper`, where the quantity is the optimum. */
    readonly forest?: readonly number[],
  ) {
    super(`${quantity} could not be certified within the limits; it lies between ${lower} and ${upper}`);
  }
}
