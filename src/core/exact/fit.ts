import { abs, gcd } from './integers.ts';
import { type Equation, solveLinearSystem } from './linear-system.ts';
import { Rational } from './rational.ts';

/** A ratio of polynomials in k that has some given values. It proves nothing about any other k. */
export interface Fit {
  readonly expression: string;
  /** As k grows: a fraction, `infinity` or `-infinity`. */
  readonly limit: string;
}

export interface Sample {
  readonly k: number;
  readonly value: Rational | null;
}

/** Integer coefficients, by rising power. */
type Polynomial = readonly bigint[];

const HIGHEST_DEGREE = 3;

/** The ratio with the fewest coefficients that matches every row, if at least one row was not needed to find it. */
export function fitOf(rows: readonly Sample[]): Fit | undefined {
  const exact = rows.flatMap(({ k, value }) => (value?.tolerance === 0 ? { k: BigInt(k), value } : []));
  if (exact.length < rows.length) return undefined;
  const distinct = [...new Map(exact.map((row) => [row.k, row])).values()];
  for (let unknowns = 1; unknowns < distinct.length && unknowns <= 2 * HIGHEST_DEGREE + 1; unknowns++) {
    for (let below = 0; below < unknowns && below <= HIGHEST_DEGREE; below++) {
      const above = unknowns - 1 - below;
      const ratio = above <= HIGHEST_DEGREE && ratioThrough(distinct.slice(0, unknowns), above, below);
      if (ratio && exact.every(({ k, value }) => hasValue(ratio, k, value))) return described(ratio);
    }
  }
  return undefined;
}

interface Ratio {
  readonly top: Polynomial;
  readonly bottom: Polynomial;
}

/** Solves top(k) = value · bottom(k), with the leading coefficient of the bottom as 1. */
function ratioThrough(
  rows: readonly { k: bigint; value: Rational }[],
  above: number,
  below: number,
): Ratio | undefined {
  const powers = (k: bigint, length: number) => Array.from({ length }, (_, power) => k ** BigInt(power));
  const equations = rows.map(({ k, value: { numerator, denominator } }): Equation => {
    const coefficients = [
      ...powers(k, above + 1).map((power) => denominator * power),
      ...powers(k, below).map((power) => -numerator * power),
    ];
    return {
      terms: new Map([...coefficients.entries()].filter(([, coefficient]) => coefficient !== 0n)),
      value: numerator * k ** BigInt(below),
    };
  });
  const solution = solveLinearSystem(equations);
  if (!solution) return undefined;
  const all = [...solution.values, solution.denominator];
  const common = all.reduce(gcd);
  const least = all.map((coefficient) => coefficient / common);
  return { top: least.slice(0, above + 1), bottom: least.slice(above + 1) };
}

const valueAt = (polynomial: Polynomial, k: bigint) =>
  polynomial.reduceRight((total, coefficient) => total * k + coefficient, 0n);

function hasValue({ top, bottom }: Ratio, k: bigint, value: Rational): boolean {
  const divisor = valueAt(bottom, k);
  return divisor !== 0n && value.eq(Rational.of(valueAt(top, k), divisor));
}

function described({ top, bottom }: Ratio): Fit {
  const dividend = textOf(top);
  const divisor = textOf(bottom);
  const quotient = `${dividend.includes(' ') ? `(${dividend})` : dividend}/${/[ *]/.test(divisor) ? `(${divisor})` : divisor}`;
  const lead = Rational.of(top[top.length - 1], bottom[bottom.length - 1]);
  const bounded = top.length === bottom.length ? String(lead) : '0';
  return {
    expression: divisor === '1' ? dividend : quotient,
    limit: top.length > bottom.length ? `${lead.isNegative ? '-' : ''}infinity` : bounded,
  };
}

/** A power is written out, as k*k, which every language reads. */
function textOf(polynomial: Polynomial): string {
  const terms = polynomial.flatMap((coefficient, power) => {
    const size = abs(coefficient);
    const factors = [
      ...(size === 1n && power > 0 ? [] : [size]),
      ...Array.from({ length: power }, () => 'k'),
    ];
    return size === 0n ? [] : `${coefficient < 0n ? '-' : '+'} ${factors.join('*')}`;
  });
  return terms.toReversed().join(' ').replace(/^\+ /, '').replace(/^- /, '-') || '0';
}
