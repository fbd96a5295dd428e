import { approximate, Rational } from '../core/exact/rational.ts';
import type { Instance } from '../core/instance/instance.ts';
import { clipped, counted } from '../core/support/text.ts';
import type { Warn } from './warnings.ts';

// Other tools take a cost as a double. Where that loses something, a file holds the exact cost beside it.

export const EXACT_WEIGHT = 'exactWeight';

export interface Weight {
  readonly weight: number;
  /** Only where `weight`, read as the decimal that it prints as, is another number. */
  readonly [EXACT_WEIGHT]?: string;
}

function asDouble(cost: Rational): number {
  return Math.min(Number(cost.toDecimal() ?? approximate(cost)), Number.MAX_VALUE);
}

/** Each edge's cost as a double, with one warning if any is rounded. */
export function asWeights({ draft }: Instance, warn: Warn): Weight[] {
  const weights = draft.edges.map(([, , cost]): Weight => {
    const weight = asDouble(cost);
    return cost.eq(weight) ? { weight } : { weight, [EXACT_WEIGHT]: cost.toString() };
  });
  const rounded = weights.filter((own) => EXACT_WEIGHT in own);
  if (rounded.length > 0) {
    const [{ weight, exactWeight = '' }] = rounded;
    warn(
      `other tools will see ${counted(rounded.length, 'cost')} rounded to a double, such as ${clipped(exactWeight)} as ${weight}; moatcheck reads the exact ones back`,
    );
  }
  return weights;
}

/** Whether a weight still stands for its exact cost, or was edited. A tool may have written it back with 15 digits. */
export function isRoundingOf(weight: Rational, exact: Rational): boolean {
  const written = Rational.from(asDouble(exact));
  return weight.eq(exact) || weight.sub(written).abs().le(written.mul('1e-14'));
}

export function staleExactCost(place: string): string {
  return `${place}: the weight no longer agrees with the exact cost that is kept for it; the weight is taken`;
}
