import { Rational, type RationalLike } from '../exact/rational.ts';
import { compareValues, shown } from '../exact/tolerance.ts';
import type { Coalition, Instance } from '../instance/instance.ts';

export const PANEL_SUBJECTS = ['method', 'kls', 'akr', 'undirected', 'lifted', 'optimum'] as const;

/** One picture that helps to see a violation. */
export interface PanelSpec {
  readonly label: string;
  readonly of: (typeof PANEL_SUBJECTS)[number];
  /** Another instance than the counterexample's own. */
  readonly instance?: Instance;
  readonly players?: Coalition;
}

/** How near an inequality came to failing. */
export interface Margin {
  readonly kind: string;
  /** The left side over the right, as a float: it steers a search and decides nothing. */
  readonly ratio: number;
  describe(): string;
}

export interface Violation {
  readonly holds: false;
  /** What shrinking must preserve. */
  readonly kind: string;
  readonly explanation: string;
  readonly scenes?: readonly PanelSpec[];
}

export type Outcome = { readonly holds: true; readonly margins: readonly Margin[] } | Violation;

export const HOLDS: Outcome = { holds: true, margins: [] };

export function fails(kind: string, explanation: string, scenes?: readonly PanelSpec[]): Violation {
  return { holds: false, kind, explanation, scenes };
}

/** A value, with or without the name that an explanation should call it by. */
export type Quantity = RationalLike | readonly [name: string, value: RationalLike];

export interface Wording {
  readonly kind?: string;
  /** A sentence of the law's own, from the two values as text. */
  readonly explain?: (left: string, right: string) => string;
  readonly scenes?: readonly PanelSpec[] | (() => readonly PanelSpec[]);
}

const isNamed = (quantity: Quantity): quantity is readonly [string, RationalLike] => Array.isArray(quantity);
const valueOf = (quantity: Quantity) => Rational.from(isNamed(quantity) ? quantity[1] : quantity);
const stated = (quantity: Quantity) =>
  `${isNamed(quantity) ? `${quantity[0]} = ` : ''}${shown(valueOf(quantity))}`;

function kindOf(left: Quantity, relation: string, right: Quantity, { kind }: Wording): string {
  return kind ?? `${isNamed(left) ? left[0] : 'left'} ${relation} ${isNamed(right) ? right[0] : 'right'}`;
}

function violation(
  kind: string,
  left: Quantity,
  verb: string,
  right: Quantity,
  { explain, scenes }: Wording,
): Violation {
  const [a, b] = [valueOf(left), valueOf(right)];
  const sentence = explain?.(shown(a), shown(b)) ?? `${stated(left)} ${verb} ${stated(right)}`;
  const tolerance = Math.max(a.tolerance, b.tolerance);
  const note = tolerance > 0 ? ` (floats, compared to a relative ${tolerance})` : '';
  return fails(kind, sentence + note, typeof scenes === 'function' ? scenes() : scenes);
}

export function atMost(left: Quantity, right: Quantity, wording: Wording = {}): Outcome {
  const [a, b] = [valueOf(left), valueOf(right)];
  const kind = kindOf(left, '≤', right, wording);
  if (compareValues(a, b) > 0) return violation(kind, left, 'exceeds', right, wording);
  if (b.numerator <= 0n) return HOLDS;
  const ratio = a.toNumber() / b.toNumber();
  if (!Number.isFinite(ratio)) return HOLDS;
  return { holds: true, margins: [{ kind, ratio, describe: () => `${stated(left)} ≤ ${stated(right)}` }] };
}

export function atLeast(left: Quantity, right: Quantity, wording: Wording = {}): Outcome {
  const kind = kindOf(left, '≥', right, wording);
  if (compareValues(valueOf(left), valueOf(right)) < 0)
    return violation(kind, left, 'is below', right, wording);
  return atMost(right, left, { kind });
}

export function equal(left: Quantity, right: Quantity, wording: Wording = {}): Outcome {
  if (compareValues(valueOf(left), valueOf(right)) === 0) return HOLDS;
  return violation(kindOf(left, '=', right, wording), left, 'differs from', right, wording);
}

/** The first violation, or else the tightest margin of each kind. */
export function all(outcomes: Iterable<Outcome>): Outcome {
  const margins: Margin[] = [];
  for (const outcome of outcomes) {
    if (!outcome.holds) return outcome;
    for (const margin of outcome.margins) {
      const rival = margins.findIndex(({ kind }) => kind === margin.kind);
      if (rival < 0) margins.push(margin);
      else if (margin.ratio > margins[rival].ratio) margins[rival] = margin;
    }
  }
  return { holds: true, margins };
}

/** The case says nothing about the law. It is counted, and too many make a run inconclusive. */
export class Discarded extends Error {}

/** Discards the instance unless a law's precondition holds. */
export function assume(condition: boolean, reason = 'a precondition does not hold'): asserts condition {
  if (!condition) throw new Discarded(reason);
}
