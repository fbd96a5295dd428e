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

/** Every quantity that a user has defined, in order. A later one takes over a name, as a test file that runs again must. */
export const ownQuantities: Quantity[] = [];

const byName = (all: readonly Quantity[]) => new Map(all.map((quantity) => [quantity.name, quantity]));
const BUILT_IN = byName(BUILT_IN_QUANTITIES);

export function quantities(): Quantity[] {
  return [...byName([...BUILT_IN_QUANTITIES, ...ownQuantities]).values()];
}

export function quantityNamed(name: string): Quantity {
  const quantity = BUILT_IN.get(name) ?? ownQuantities.findLast((own) => own.name === name);
  if (quantity) return quantity;
  const names = quantities().map((known) => known.name);
  throw new InputError(
    `${quoted(String(name))} is not one of ${names.join(', ')}; --laws FILE loads your own quantities`,
  );
}
