import { match } from 'ts-pattern';
import { claimOf } from '../../law/analysis/claim.ts';
import type { Counterexample } from '../../law/counterexample/counterexample.ts';
import { isKls } from '../../law/method/method.ts';
import { isBroken, type LawResult } from '../../law/results/law-result.ts';

// How the terminal and the report speak of a result. The JSON keeps to its fixed words.

export function verdictWord(result: LawResult): string {
  return match(result)
    .with({ verdict: 'violated', status: 'false' }, () => 'violated, as expected')
    .with({ verdict: 'proved', status: 'false' }, () => 'true in this scope')
    .otherwise(({ verdict }) => verdict);
}

/** The theorems are about KLS with the paper's factor. Of any other method they are requirements. */
export function statusWord(result: LawResult, method: Counterexample['method'] | undefined): string {
  if (result.status === 'false' && result.verdict === 'proved') return 'false in general';
  // "Open" is what was known before the run. A claim that was just typed has no standing beyond it.
  if (result.status === 'open' && result.verdict === 'proved')
    return claimOf(result.id, result.statement) ? '' : 'open beyond this scope';
  if (result.status === 'open' && result.verdict === 'violated') return '';
  if (result.status !== 'theorem' || !method) return result.status;
  const hasOwnTerms = (method.factor ?? method.sameAs) !== undefined;
  return !isKls(method) || (hasOwnTerms && isBroken(result)) ? 'required' : 'theorem';
}

const TONES = ['bad', 'doubt', 'good', 'faint'] as const;

export function toneOf(result: LawResult): (typeof TONES)[number] {
  return match<LawResult['verdict'], (typeof TONES)[number]>(result.verdict)
    .with('held', 'proved', () => 'good')
    .with('violated', () => (isBroken(result) ? 'bad' : 'good'))
    .with('inconclusive', () => 'doubt')
    .with('skipped', () => 'faint')
    .exhaustive();
}

export function byUrgency<Result extends LawResult>(results: readonly Result[]): Result[] {
  return results.toSorted((a, b) => TONES.indexOf(toneOf(a)) - TONES.indexOf(toneOf(b)));
}
