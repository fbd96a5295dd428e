import type { Rational } from '../exact/rational.ts';

/** (D) with its primal (LP), or (LC-D) with (LC-P). */
export type Relaxation = 'undirected' | 'lifted';

export interface WeightedCut {
  readonly vertices: readonly number[];
  readonly value: Rational;
}

export interface ListedDual {
  readonly form: 'cuts';
  readonly cuts: readonly WeightedCut[];
}

/** A laminar family. Node v < n is the lone vertex v; any other is the union of its children. A root has parent −1. */
export interface TreeDual {
  readonly form: 'tree';
  readonly parents: readonly number[];
  readonly values: readonly Rational[];
}

export type Dual = ListedDual | TreeDual;

export interface Primal {
  readonly edges: readonly Rational[];
  /** x_w for the terminals 2p and 2p + 1 of each pair p. Empty in (LP). */
  readonly terminals: readonly Rational[];
}

export interface Rejection {
  readonly valid: false;
  /** Which condition fails. */
  readonly clause: string;
  readonly reason: string;
}

/** What a checker says: the objective value of a feasible solution, or why it is not one. */
export type Judgement = { readonly valid: true; readonly value: Rational } | Rejection;

export function reject(clause: string, reason: string): Rejection {
  return { valid: false, clause, reason };
}
