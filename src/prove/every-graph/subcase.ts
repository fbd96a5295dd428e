import type { Form } from '../../../checker/form.ts';
import type { Term } from '../../../checker/goal.ts';
import type { Moats } from '../../../checker/moats.ts';
import type { Coalition } from '../../core/instance/instance.ts';
import type { Cone } from './cone.ts';
import type { TreeShape } from './forest-shapes.ts';
import { Guard } from './guard.ts';
import type { Goal } from './linear-goal.ts';
import type { CutValues } from './packing.ts';
import type { Rounded } from './values.ts';

/** A dual solution, and the words of the step that offers it. */
export interface Dual {
  readonly values: CutValues;
  readonly words: readonly string[];
}

/** A node of a proof: the distances for which the claim is still in doubt, and what is known there. */
export interface Subcase {
  readonly goal: Goal;
  readonly cone: Cone;
  /** The length of the checker's list of guards, of which the cone keeps only some. */
  readonly guardCount: number;
  /** Under the words that name a run in the certificate. */
  readonly runs: ReadonlyMap<string, Moats>;
  /** The players by distance, once the proof has branched on that. */
  readonly ranking?: Coalition;
  /** The terms whose bounds here are the best possible. */
  readonly settled: readonly Term[];
  /** Each term as often as a dual that need not be optimal has been used for it. */
  readonly estimated: readonly Term[];
  /** An optimal solution of (D), as variables, once the proof has branched on its tree. */
  readonly uncrossed?: Dual & { readonly term: Term };
  /** The trees of the optimal forests, each with the variable of its first edge's length. */
  readonly trees: readonly { readonly shape: TreeShape; readonly firstLength: number }[];
}

/** Lines of the certificate, with the subcases whose proofs belong between them. */
export type Steps = readonly (string | Subcase)[];

/** The guard larger ≥ smaller, at this place among those that a step adds. In a generic cover every guard is strict. */
export function atLeast(
  { goal, guardCount }: Subcase,
  place: number,
  larger: Form | Rounded,
  smaller: Form | Rounded,
  isStrict = false,
): Guard {
  return new Guard(guardCount + place, larger, smaller, isStrict || goal.isGeneric);
}
