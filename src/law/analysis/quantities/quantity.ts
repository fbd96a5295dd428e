import type { Judgement } from '../../../core/certificates/solutions.ts';
import type { Instance } from '../../../core/instance/instance.ts';
import type { Balance } from '../../../core/sharing/best-balance.ts';
import { Inconclusive } from '../../../core/support/errors.ts';
import type { Analysis, Computable, QuantityValue } from '../analysis.ts';
import type { PanelSpec } from '../panel-spec.ts';

/** What stands behind a value. */
export interface Evidence {
  /** The cheapest forest that was found. */
  readonly forest?: readonly number[];
  readonly balance?: Balance;
}

/** Something that can be computed for an instance. Laws, `solve`, expressions and `audit` all find it in the registry. */
export interface Quantity extends Computable {
  /** What a sentence calls it. */
  readonly symbol?: string;
  /** A list cannot stand in an expression. */
  readonly isList?: boolean;
  /** `solve` computes it only when it is named. */
  readonly onRequest?: boolean;
  /** Whether the order of the pairs can change it. */
  readonly ranksPairs?: boolean;
  /** The picture of it, for a counterexample whose law names none. */
  readonly panel?: PanelSpec;
  /** What the user wrote, if it is not built in. */
  readonly definition?: object;
  /** Whether a checker vouches for the value. It throws `Inconclusive` if one refutes it. */
  certify?(analysis: Analysis, value: QuantityValue): Promise<boolean>;
  evidence?(analysis: Analysis): Promise<Evidence>;
  /** How a certificate proves the value. */
  readonly proof?: {
    /** As JSON, with vertices by name. */
    write(analysis: Analysis): Promise<unknown>;
    check(instance: Instance, json: unknown): { primal: Judgement; dual: Judgement };
  };
}

export function refute(reason: string): never {
  throw new Inconclusive(`a checker refutes it, which is a fault in moatcheck: ${reason}`);
}

/** True if every solution is feasible and has the value. */
export function confirmed(value: QuantityValue, ...judgements: readonly Judgement[]): true {
  for (const judgement of judgements) {
    if (!judgement.valid) refute(judgement.reason);
    if (String(judgement.value) !== String(value))
      refute(`it is ${value}, but its solution has the value ${judgement.value}`);
  }
  return true;
}
