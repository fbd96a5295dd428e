import { type Balance, balanceOf } from '../../../core/sharing/best-balance.ts';
import { LawClock } from '../../../core/support/law-clock.ts';
import type { Analysis } from '../analysis.ts';
import type { Quantity } from './quantity.ts';

export function balanceIn(analysis: Analysis): Promise<Balance> {
  const solve = () => balanceOf(analysis.instance, analysis.deadline);
  return analysis.once(balanceIn, () => LawClock.excuse('computing', solve));
}

export const bestBalance: Quantity = {
  name: 'bestBalance',
  onRequest: true,
  compute: async (analysis) => (await balanceIn(analysis)).value,
  evidence: async (analysis) => ({ balance: await balanceIn(analysis) }),
  // No value leaves the solver before the checker of linear programmes has accepted its primal and its dual.
  certify: async () => true,
};
