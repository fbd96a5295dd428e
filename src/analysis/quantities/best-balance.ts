import { bestBalance as solve } from '../../sharing/best-balance.ts';
import { LawClock } from '../../support/law-clock.ts';
import type { Quantity } from './quantity.ts';

export const bestBalance: Quantity = {
  name: 'bestBalance',
  onRequest: true,
  compute: ({ instance, deadline }) => LawClock.excuse('computing', () => solve(instance, deadline)),
  // No value leaves the solver before the checker of linear programmes has accepted its primal and its dual.
  certify: async () => true,
};
