import { filled, lookUp } from '../support/lists.ts';
import { abs, gcd } from './integers.ts';
import type { Scaled } from './rational.ts';

export interface Equation {
  /** Non-zero coefficients by unknown. */
  readonly terms: Map<number, bigint>;
  value: bigint;
}

/**
 * Solves a square integer system by sparse elimination, always on the shortest equation left.
 * Gives undefined if the system is singular. The equations are used up.
 */
export function solveLinearSystem(equations: readonly Equation[]): Scaled | undefined {
  const usedIn = equations.map(() => new Set<Equation>());
  for (const equation of equations)
    for (const unknown of equation.terms.keys()) usedIn[unknown].add(equation);

  const waiting = [...equations];
  const pivots: [Equation, number][] = [];
  while (waiting.length > 0) {
    const pivot = takeShortest(waiting);
    let chosen = -1;
    for (const unknown of pivot.terms.keys()) {
      usedIn[unknown].delete(pivot);
      if (chosen < 0 || usedIn[unknown].size < usedIn[chosen].size) chosen = unknown;
    }
    if (chosen < 0) return undefined;
    for (const equation of usedIn[chosen]) eliminate(equation, pivot, chosen, usedIn);
    pivots.push([pivot, chosen]);
  }

  // One denominator, which grows only when it must, saves a greatest common divisor at each term.
  let values = filled(equations.length, 0n);
  let denominator = 1n;
  for (const [{ terms, value }, chosen] of pivots.toReversed()) {
    let rest = value * denominator;
    for (const [unknown, coefficient] of terms)
      if (values[unknown] !== 0n) rest -= coefficient * values[unknown];
    const lead = lookUp(terms, chosen);
    const growth = abs(lead) / gcd(rest, lead);
    if (growth > 1n) {
      values = values.map((known) => known * growth);
      denominator *= growth;
    }
    values[chosen] = (rest * growth) / lead;
  }
  return { values, denominator };
}

function takeShortest(equations: Equation[]): Equation {
  let best = 0;
  for (let index = 1; index < equations.length && equations[best].terms.size > 1; index++) {
    if (equations[index].terms.size < equations[best].terms.size) best = index;
  }
  return equations.splice(best, 1)[0];
}

function eliminate(equation: Equation, pivot: Equation, chosen: number, usedIn: Set<Equation>[]): void {
  const lead = lookUp(pivot.terms, chosen);
  const own = lookUp(equation.terms, chosen);
  const divides = own % lead === 0n;
  if (!divides) rescale(equation, (value) => value * lead);
  const factor = divides ? own / lead : own;
  for (const [unknown, coefficient] of pivot.terms) {
    const updated = (equation.terms.get(unknown) ?? 0n) - factor * coefficient;
    if (updated === 0n) {
      equation.terms.delete(unknown);
      usedIn[unknown].delete(equation);
    } else {
      equation.terms.set(unknown, updated);
      usedIn[unknown].add(equation);
    }
  }
  equation.value -= factor * pivot.value;
  if (divides) return;
  const common = [...equation.terms.values()].reduce(
    (divisor, entry) => (divisor !== 0n && entry % divisor === 0n ? divisor : gcd(divisor, entry)),
    abs(equation.value),
  );
  if (common > 1n) rescale(equation, (value) => value / common);
}

function rescale(equation: Equation, change: (value: bigint) => bigint): void {
  for (const [unknown, coefficient] of equation.terms) equation.terms.set(unknown, change(coefficient));
  equation.value = change(equation.value);
}
