import { Rational } from '../exact/rational.ts';
import type { Instance } from '../instance/instance.ts';
import { kls } from '../moats/moats.ts';
import { timelineOf } from '../moats/timeline.ts';
import { filled } from '../support/lists.ts';

/** Charges each KLS moat to its first live pair. As well balanced as KLS and cross-monotonic, but not symmetric. */
export function firstPairPays(instance: Instance): Rational[] {
  const shares = filled(instance.pairs.length, Rational.ZERO);
  for (const { from, to, growing } of timelineOf(instance, kls(instance))) {
    for (const { liveTerminals } of growing) {
      const payer = liveTerminals[0] >> 1;
      shares[payer] = shares[payer].add(to.sub(from));
    }
  }
  return shares;
}
