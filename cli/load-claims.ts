import { claimLaw } from '../properties/claim-law.ts';
import { InputError } from '../src/core/support/errors.ts';
import { distinct } from '../src/core/support/lists.ts';
import type { Law } from '../src/law/law.ts';
import type { MethodOptions } from './options/method-options.ts';

/** The laws that claims state. A user's quantities must have been loaded. */
export function loadClaims({
  claim = [],
  savedClaims = [],
}: Pick<MethodOptions, 'claim' | 'savedClaims'>): Law[] {
  const laws = [...claim.map(claimLaw), ...savedClaims.flatMap(ifKnown)];
  return distinct(laws, ({ id }) => id);
}

function ifKnown(text: string): Law[] {
  try {
    return [claimLaw(text)];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
