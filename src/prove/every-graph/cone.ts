import { approximate, type Rational } from '../../core/exact/rational.ts';
import type { Guard } from './guard.ts';
import { decideExactly, roundedRefutation } from './multipliers.ts';

const MOST_PIVOTS = 500;
const SMALLEST_PIVOT = 1e-9;
export const LEAST_SHORTFALL = 1e-4;

/** One block serves every search for a point, since each ends before the next begins. */
let workspace = new Float64Array(0);
let direction = new Float64Array(0);

/**
 * A cone that is not empty, with a point inside. The point is the optimum of: minimise a weighted sum of the
 * variables, subject to each guard being at least its floor. A part of the cone starts from this optimum's basis, and
 * the dual simplex method needs a few pivots. Floats only propose: a part is called empty on exact multipliers.
 */
export class Cone {
  static readonly ORIGIN = new Cone([], [], [], new Float64Array(0), []);

  private constructor(
    /** Enough guards to imply all the others. */
    readonly guards: readonly Guard[],
    /** For each variable, the guard that it is not negative. */
    readonly positive: readonly Guard[],
    private readonly basis: readonly Guard[],
    /** With n variables: the n rows of the basis's inverse, then a row of prices, then the basis's point. */
    private readonly tableau: Float64Array,
    readonly point: ArrayLike<number>,
  ) {}

  /** The same cone in more dimensions. The guards say that the next variables are not negative. */
  withVariables(added: readonly Guard[]): Cone {
    const old = this.basis.length;
    const size = old + added.length;
    const tableau = new Float64Array((size + 2) * size);
    for (let row = 0; row < old + 2; row++) {
      const target = row < old ? row : row + added.length;
      for (let column = 0; column < old; column++)
        tableau[target * size + column] = this.tableau[row * old + column];
    }
    added.forEach(({ floor }, place) => {
      const variable = old + place;
      tableau[variable * size + variable] = 1;
      tableau[size * size + variable] = 1 + ((variable * variable * Math.SQRT2) % 1);
      tableau[(size + 1) * size + variable] = floor;
    });
    const point = [...Array.from(this.point), ...added.map(({ floor }) => floor)];
    return new Cone(
      [...this.guards, ...added],
      [...this.positive, ...added],
      [...this.basis, ...added],
      tableau,
      point,
    );
  }

  /** The same cone, without guards that the others are known to imply. */
  without(implied: readonly Guard[]): Cone {
    if (implied.length === 0) return this;
    const guards = this.guards.filter((guard) => !implied.includes(guard));
    return new Cone(guards, this.positive, this.basis, this.tableau, this.point);
  }

  /** The part in which these guards hold too or, if there is none, the step of the proof that says so. */
  where(added: readonly Guard[]): Cone | string {
    const size = this.basis.length;
    if (workspace.length < this.tableau.length) {
      workspace = new Float64Array(this.tableau.length);
      direction = new Float64Array(size);
    }
    workspace.set(this.tableau);
    const basis = this.basis.slice();
    const point = workspace.subarray((size + 1) * size, (size + 2) * size);
    for (let pivots = 0; pivots < MOST_PIVOTS; pivots++) {
      const entering = furthestShort(added, point) ?? furthestShort(this.guards, point);
      if (!entering) {
        const tableau = workspace.slice(0, this.tableau.length);
        return new Cone(
          this.guards.concat(added),
          this.positive,
          basis,
          tableau,
          tableau.subarray((size + 1) * size),
        );
      }
      const leaving = leavingFor(entering, size);
      if (leaving < 0) return this.refutation(entering, basis) ?? this.whereExactly(added);
      pivot(leaving, entering.floor - entering.near(point), size);
      basis[leaving] = entering;
    }
    return this.whereExactly(added);
  }

  /** An exact point inside, or the step that shows that the floats were wrong and there is none. */
  exactPoint(): Rational[] | string {
    return decideExactly(this.guards, this.positive);
  }

  /** No variable of the basis can raise the guard, so it is a negative combination of the basis's guards. */
  private refutation(entering: Guard, basis: readonly Guard[]): string | undefined {
    const guards = [entering];
    const weights = [1 / entering.scale];
    for (let place = 0; place < basis.length; place++) {
      if (direction[place] > -SMALLEST_PIVOT) continue;
      guards.push(basis[place]);
      weights.push(-direction[place] / basis[place].scale);
    }
    const step = roundedRefutation(guards, weights) ?? decideExactly(guards, this.positive);
    return typeof step === 'string' ? step : undefined;
  }

  private whereExactly(added: readonly Guard[]): Cone | string {
    const guards = this.guards.concat(added);
    const decided = decideExactly(guards, this.positive);
    if (typeof decided === 'string') return decided;
    return new Cone(guards, this.positive, this.basis, this.tableau, decided.map(approximate));
  }
}

function furthestShort(guards: readonly Guard[], point: Float64Array): Guard | undefined {
  let furthest: Guard | undefined;
  let most = LEAST_SHORTFALL;
  for (let place = 0; place < guards.length; place++) {
    const guard = guards[place];
    const shortfall = guard.floor - guard.near(point);
    if (shortfall <= most) continue;
    most = shortfall;
    furthest = guard;
  }
  return furthest;
}

/** The ratio test. It leaves the guard, written in the basis, in `direction`. */
function leavingFor({ columns, values }: Guard, size: number): number {
  const tableau = workspace;
  const rates = direction;
  for (let place = 0; place < size; place++) rates[place] = 0;
  for (let term = 0; term < columns.length; term++) {
    const start = columns[term] * size;
    const value = values[term];
    for (let place = 0; place < size; place++) rates[place] += value * tableau[start + place];
  }
  let leaving = -1;
  let least = Infinity;
  for (let place = 0; place < size; place++) {
    if (rates[place] < SMALLEST_PIVOT) continue;
    const ratio = tableau[size * size + place] / rates[place];
    if (ratio >= least) continue;
    least = ratio;
    leaving = place;
  }
  return leaving;
}

function pivot(leaving: number, shortfall: number, size: number): void {
  const tableau = workspace;
  const rates = direction;
  for (let row = 0; row <= size; row++) {
    const start = row * size;
    const step = tableau[start + leaving] / rates[leaving];
    if (step === 0) continue;
    for (let place = 0; place < size; place++) tableau[start + place] -= rates[place] * step;
    tableau[start + leaving] = step;
    if (row < size) tableau[(size + 1) * size + row] += step * shortfall;
  }
}
