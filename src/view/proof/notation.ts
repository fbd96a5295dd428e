import { Form } from '../../../checker/form.ts';
import type { Goal, Term } from '../../../checker/goal.ts';
import type { Pair, Points } from '../../../checker/points.ts';
import { gcd } from '../../core/exact/integers.ts';
import { Rational } from '../../core/exact/rational.ts';
import { termsIn } from '../../prove/cases/cases.ts';
import { terminalName } from '../../prove/cases/graphs.ts';
import { leftSideOf } from '../../prove/cases/points.ts';
import { coefficientAt } from '../../prove/every-graph/values.ts';

// A sentence of a proof has its formulas between dollar signs, and a user's own text between backticks.

export const SUBSCRIPTS = '₀₁₂₃₄₅₆₇₈₉';

export const lowered = (text: string | number) =>
  String(text).replace(/\d/g, (digit) => SUBSCRIPTS[Number(digit)]);

export const math = (formula: string) => `$${formula}$`;

/** Each quantity's symbol, and what that stands for. */
export const SYMBOLS: Readonly<Record<string, readonly [symbol: string, meaning: string]>> = {
  optimum: ['opt', 'the cost of a cheapest forest'],
  totalShare: ['ξ', 'the sum of the shares'],
  share: ['ξ', 'the share of player $j$'],
  akrDual: ['ξ_AKR', 'the sum of the shares under AKR'],
  undirectedCut: ['opt_D', 'the value of the undirected cut relaxation'],
  liftedCut: ['opt_LC-D', 'the value of the lifted cut relaxation'],
  forestCost: ['cost', 'the cost of the forest that the moats build'],
  unjoined: ['unjoined', 'the sum of the distances of the pairs that the moats leave apart'],
  overload: ['overload', 'the most by which a terminal’s constraint in (LC-D) is exceeded, or 0'],
};

export const terminal = (points: Points, point: number) => lowered(terminalName(points, point));

export const edgeBetween = (points: Points, ends: Pair) => ends.map((end) => terminal(points, end)).join('');

export const setOfPoints = (points: Points, members: readonly number[]) =>
  `{${members.map((point) => terminal(points, point)).join(', ')}}`;

export function symbolOf({ quantity, players, payers }: Term, points: Points): string {
  const player = quantity === 'share' ? lowered(payers[0]) : '';
  return (
    SYMBOLS[quantity][0] +
    player +
    (players.length < points.players.length ? `({${players.join(', ')}})` : '')
  );
}

/** The length of an edge of an optimal forest, or the value of a cut in an optimal dual. */
export function unknownOf({ terms }: Goal, term: Term, edge: number): string {
  const primes = '′'.repeat(terms.filter(({ quantity }) => quantity === term.quantity).indexOf(term));
  return (term.quantity === 'optimum' ? 'ℓ' : 'z') + lowered(edge + 1) + primes;
}

function variableOf(goal: Goal, variable: number): string {
  const { points, terms } = goal;
  if (variable < points.edges.length) return `|${edgeBetween(points, points.edges[variable])}|`;
  const [quantity, players, edge] = points.names[variable].split(':');
  const term = terms.find(({ name }) => name === `${quantity}:${players}`)!;
  return edge === undefined ? symbolOf(term, points) : unknownOf(goal, term, Number(edge));
}

/** With the positive terms first. */
export function sumOf(terms: readonly (readonly [Rational, string])[]): string {
  const ordered = terms.toSorted(([a], [b]) => Number(a.isNegative) - Number(b.isNegative));
  const written = ordered.map(([coefficient, name]) => {
    const size = coefficient.isNegative ? coefficient.neg() : coefficient;
    return `${coefficient.isNegative ? '−' : '+'} ${size.eq(1) ? '' : `${size} `}${name}`;
  });
  return written.join(' ').replace(/^\+ /, '') || '0';
}

/** A sum of distances is put over one denominator. */
export function formulaOf(goal: Goal, form: Form): string {
  const { variables, numerators, denominator } = form;
  const isOfDistances = variables.every((variable) => variable < goal.points.edges.length);
  const divisor = isOfDistances ? denominator / numerators.reduce(gcd, denominator) : 1n;
  const sum = sumOf(
    variables.map((variable, place) => [coefficientAt(form, place).mul(divisor), variableOf(goal, variable)]),
  );
  if (divisor === 1n) return sum;
  return `${variables.length > 1 ? `(${sum})` : sum}/${divisor}`;
}

/** That the excess is at most 0, with a positive coefficient on each term. */
export function comparisonOf(goal: Goal, excess: Form, relation = '≤'): string {
  const left = leftSideOf(excess);
  return `${formulaOf(goal, left)} ${relation} ${formulaOf(goal, left.minus(excess))}`;
}

/**
 * That a guard is at least 0. A bound has its quantity alone on one side, and any other has whole coefficients. The
 * guard is `scale` times the right side less the left.
 */
export function inequalityOf(goal: Goal, guard: Form, relation = '≤'): { text: string; scale: Rational } {
  const bounded = termsIn(goal, guard);
  const divisor =
    bounded.length === 1
      ? guard.numerator(bounded[0].variable.variables[0])
      : guard.numerators.reduce(gcd, 0n) || 1n;
  const size = divisor < 0n ? -divisor : divisor;
  const scaled = Form.ZERO.plus(guard, guard.denominator).over(size);
  const scale = Rational.of(size, guard.denominator);
  if (bounded.length !== 1) return { text: comparisonOf(goal, Form.ZERO.minus(scaled), relation), scale };
  const [{ variable }] = bounded;
  const sides = divisor > 0n ? [variable.minus(scaled), variable] : [variable, scaled.plus(variable)];
  return { text: sides.map((side) => formulaOf(goal, side)).join(` ${relation} `), scale };
}

/** A claim as it was typed, in the symbols of its proof. */
export function claimInSymbols(claim: string, points: Points): string {
  const formulas = claim.split(/ *(&&|implies) */).map((piece, place) => {
    if (place % 2 === 1) return piece === '&&' ? 'and' : 'implies';
    const formula = piece
      .replace(
        /distance *\( *(\d) *\)/g,
        (_, player: string) => `|${edgeBetween(points, points.pairs[Number(player)])}|`,
      )
      .replace(
        /share *\( *(\d) *(?:\)|(,))/g,
        (_, player: string, comma?: string) => `ξ${lowered(player)}${comma ? '(' : ''}`,
      )
      .replace(/[a-z]{2,}/gi, (word) => (word === 'pairs' ? 'k' : (SYMBOLS[word]?.[0] ?? word)))
      .replace(
        /[<>=]=|[*[\]]/g,
        (sign) => ({ '<=': '≤', '>=': '≥', '==': '=', '*': '·', '[': '{', ']': '}' })[sign] ?? sign,
      );
    return math(formula.trim());
  });
  return formulas.join(' ');
}
