import { Inconclusive } from '../support/errors.ts';
import type { Rational } from './rational.ts';

/** A value that was not proved within the limits. The bounds that it carries are proved. */
export class Unfinished extends Inconclusive {
  constructor(
    quantity: string,
    readonly lower: Rational,
    readonly upper: Rational,
    /** A forest of cost `upper`, where the quantity is the optimum. */
    readonly forest?: readonly number[],
    /** False where the method gave up by itself, and would stop at the same bounds with any deadline. */
    readonly moreTimeHelps = true,
  ) {
    const why = moreTimeHelps ? 'in the time allowed' : 'by these methods, however long they run';
    super(`${quantity} could not be certified ${why}; it lies between ${lower} and ${upper}`);
  }
}
