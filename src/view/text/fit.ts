import { fitOf, type Sample } from '../../core/exact/fit.ts';

/** The fit of a table as a sentence, if it has one. */
export function fitLines(rows: readonly Sample[]): string[] {
  const fit = fitOf(rows);
  if (!fit) return [];
  return [`A guess, not a proof: every row matches ${fit.expression}, whose limit is ${fit.limit}.`];
}
