import { InputError } from '../../../core/support/errors.ts';
import { quoted } from '../../../core/support/text.ts';
import { bestBalance } from './best-balance-quantity.ts';
import { bidirectedCut } from './bidirected-cut.ts';
import { liftedCut, undirectedCut } from './cut-quantities.ts';
import { forest, forestCost, shares, totalShare } from './method-quantities.ts';
import { akrDual, akrForestCost, deathTimes } from './moat-quantities.ts';
import { optimum } from './optimum-quantity.ts';
import type { Quantity } from './quantity.ts';
import { overload, unjoined } from './rule-quantities.ts';

/** In the order in which `solve` prints them. */
export const BUILT_IN_QUANTITIES: readonly Quantity[] = [
  deathTimes,
  shares,
  forest,
  totalShare,
  forestCost,
  akrDual,
  akrForestCost,
  undirectedCut,
  liftedCut,
  bidirectedCut,
  optimum,
  bestBalance,
  unjoined,
  overload,
];

const registry = new Map(BUILT_IN_QUANTITIES.map((quantity) => [quantity.name, quantity]));

/** Every quantity that a user has defined, in order. A later one takes over a name, as a test file that runs again must. */
export const ownQuantities: Quantity[] = [];

export function register(quantity: Quantity): void {
  ownQuantities.push(quantity);
  registry.set(quantity.name, quantity);
}

export function quantities(): Quantity[] {
  return [...registry.values()];
}

export function quantityNamed(name: string): Quantity {
  const quantity = registry.get(name);
  if (quantity) return quantity;
  throw new InputError(
    `${quoted(String(name))} is not one of ${[...registry.keys()].join(', ')}; --laws FILE loads your own quantities`,
  );
}
