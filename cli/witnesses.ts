import { InputError } from '../src/core/support/errors.ts';
import { distinct } from '../src/core/support/lists.ts';
import { setOf } from '../src/core/support/text.ts';
import { claimOf, parseClaim } from '../src/law/analysis/claim.ts';
import type { Counterexample, SavedValue } from '../src/law/counterexample/counterexample.ts';
import type { WantedPanel } from '../src/view/explanation.ts';
import { builtInLaw } from './saved-law.ts';

/** The stored format has no word for these panels, so they follow from what the law compared. */
const WITNESSES = new Map<string, WantedPanel>([
  ['bidirectedCut', { label: 'Forest-BCR', of: 'bidirected' }],
  ['bestBalance', { label: 'the best balance', of: 'balance' }],
]);
const MOST_WITNESSES = 4;

export function witnessesOf(saved: Counterexample): WantedPanel[] {
  const panels = quantitiesIn(saved).flatMap(({ name, instance, players }) => {
    const panel = WITNESSES.get(name);
    const which = `${players ? `, players ${setOf(players)}` : ''}${instance ? ', on a changed instance' : ''}`;
    const { pairs } = instance ?? saved.instance;
    const exist = players?.every((player) => player < pairs.length) ?? true;
    return panel && exist ? { ...panel, label: panel.label + which, instance, players } : [];
  });
  return distinct(panels).slice(0, MOST_WITNESSES);
}

function quantitiesIn({ law, statement, values = [] }: Counterexample): Omit<SavedValue, 'value'>[] {
  if (builtInLaw(law)?.statement.includes('Forest-BCR')) return [{ name: 'bidirectedCut' }];
  const claim = claimOf(law, statement);
  if (claim === undefined) return values;
  try {
    const { calls } = parseClaim(claim);
    return [
      ...calls.map(({ name, coalition }) => ({ name, players: coalition && [...coalition] })),
      ...values,
    ];
  } catch (error) {
    if (error instanceof InputError) return values;
    throw error;
  }
}
