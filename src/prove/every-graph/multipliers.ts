import { Form } from '../../../checker/form.ts';
import { gcd, lcm } from '../../core/exact/integers.ts';
import type { Row } from '../../core/exact/programme.ts';
import { Rational } from '../../core/exact/rational.ts';
import { EMPTY_BASIS, solveExactly } from '../../core/exact/simplex.ts';
import { filled, mapped } from '../../core/support/lists.ts';
import type { Guard } from './guard.ts';
import { coefficientAt } from './values.ts';

// Motzkin's alternative: either all guards hold at some point, or positive multiples of some add up to 0, and one of
// those is strict.

const LARGEST_GUESS = 1e9;

function emptyStep(guards: readonly Guard[], factors: readonly (number | bigint)[]): string {
  let line = 'empty';
  guards.forEach(({ number }, place) => {
    line += Number(factors[place]) === 1 ? ` ${number}` : ` ${factors[place]}*${number}`;
  });
  return line;
}

/** The denominator of the simplest fraction that is near the value, by its continued fraction. */
function denominatorOf(value: number): number {
  let earlier = 0;
  let denominator = 1;
  let rest = value % 1;
  while (denominator < LARGEST_GUESS) {
    const scaled = value * denominator;
    if (Math.abs(scaled - Math.round(scaled)) < 1e-7) break;
    const next = Math.floor(1 / rest) * denominator + earlier;
    rest = (1 / rest) % 1;
    earlier = denominator;
    denominator = next;
  }
  return denominator;
}

/** The step that rules a branch out, if multipliers in floating point round to exact ones. */
export function roundedRefutation(guards: readonly Guard[], weights: readonly number[]): string | undefined {
  let scale = 1 / weights[0];
  for (const weight of weights) scale *= denominatorOf(weight * scale);
  const factors = mapped(weights, (weight) => Math.round(weight * scale));
  if (!factors.every((factor) => factor > 0 && factor < LARGEST_GUESS)) return undefined;
  const forms = mapped(guards, ({ form }) => form);
  const isRefuted = guards.some(({ isStrict }) => isStrict) && Form.cancel(forms, mapped(factors, BigInt));
  return isRefuted ? emptyStep(guards, factors) : undefined;
}

/** The constraint that a multiple of the form is at least `demand`. */
export function rowOf({ variables, numerators }: Form, demand: bigint): Row {
  return { columns: variables, coefficients: numerators, demand };
}

/**
 * Decides exactly: the step that rules the guards out, or a point at which all hold. `positive` has, for each
 * variable, the guard on its sign. The programme is to minimise t, with guard + t ≥ 1 for each strict guard.
 */
export function decideExactly(guards: readonly Guard[], positive: readonly Guard[]): string | Rational[] {
  const t = positive.length;
  const rows = guards.map(({ form, isStrict }) =>
    isStrict ? rowOf(form.plus(Form.of(t).over(form.denominator)), 1n) : rowOf(form, 0n),
  );
  const { value, primal, dual } = solveExactly({ costs: [...filled(t, 0n), 1n], rows }, EMPTY_BASIS);
  if (value.isZero) return primal.values.slice(0, t).map((part) => Rational.of(part, primal.denominator));

  const weights = new Map<Guard, Rational>();
  let total = Form.ZERO;
  guards.forEach((guard, place) => {
    const factor = dual.values[place] * guard.form.denominator;
    if (factor > 0n) weights.set(guard, Rational.of(factor));
    total = total.plus(guard.form, factor);
  });
  // What is left has no positive coefficient, so the variables themselves make it up to 0.
  total.variables.forEach((variable, place) => {
    const guard = positive[variable];
    weights.set(guard, (weights.get(guard) ?? Rational.ZERO).sub(coefficientAt(total, place)));
  });
  const common = [...weights.values()].reduce((multiple, { denominator }) => lcm(multiple, denominator), 1n);
  const factors = [...weights.values()].map((weight) => weight.mul(common).numerator);
  const divisor = factors.reduce(gcd);
  return emptyStep(
    [...weights.keys()],
    factors.map((factor) => factor / divisor),
  );
}
