import type { Form } from '../../../checker/form.ts';
import { Rounded } from './values.ts';

const GOLDEN_RATIO = 0.6180339887498949;

/**
 * The form `larger − smaller`, which is positive in a branch of a proof or, if it is not strict, at least 0. Its
 * number is its place in the checker's list.
 * Most guards serve only in floating point, so the exact difference is put off.
 */
export class Guard {
  readonly columns: number[] = [];
  /** The coefficients, divided by the largest. */
  readonly values: number[] = [];
  readonly scale: number;
  /** A cone's point has at least this much of the guard. The amounts differ, so that the point is generic. */
  readonly floor: number;
  private readonly larger: Rounded;
  private readonly smaller: Rounded;
  private exact: Form | undefined;

  constructor(
    readonly number: number,
    larger: Form | Rounded,
    smaller: Form | Rounded,
    readonly isStrict: boolean,
  ) {
    this.larger = larger instanceof Rounded ? larger : new Rounded(larger);
    this.smaller = smaller instanceof Rounded ? smaller : new Rounded(smaller);
    const { columns, values } = this;
    const added = this.larger.form.variables;
    const taken = this.smaller.form.variables;
    const addedValues = this.larger.floats;
    const takenValues = this.smaller.floats;
    let largest = 0;
    let first = 0;
    let second = 0;
    while (first < added.length || second < taken.length) {
      const hasFirst = second === taken.length || (first < added.length && added[first] <= taken[second]);
      const hasSecond = first === added.length || (second < taken.length && taken[second] <= added[first]);
      const value = (hasFirst ? addedValues[first] : 0) - (hasSecond ? takenValues[second] : 0);
      if (value !== 0) {
        columns.push(hasFirst ? added[first] : taken[second]);
        values.push(value);
        largest = Math.max(largest, Math.abs(value));
      }
      if (hasFirst) first++;
      if (hasSecond) second++;
    }
    this.scale = largest || 1;
    for (let place = 0; place < values.length; place++) values[place] /= largest;
    this.floor = isStrict ? 1 + ((number * number * GOLDEN_RATIO) % 1) / 2 : 0;
  }

  get form(): Form {
    this.exact ??= this.larger.form.minus(this.smaller.form);
    return this.exact;
  }

  /** The scaled value at a point. */
  near(point: ArrayLike<number>): number {
    const { columns, values } = this;
    let total = 0;
    for (let place = 0; place < columns.length; place++) total += values[place] * point[columns[place]];
    return total;
  }
}
