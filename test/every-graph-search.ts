import * as fc from 'fast-check';
import { claimLaw } from '../properties/claim-law.ts';
import { Analysis, DEFAULT_OPTIONS } from '../src/law/analysis/analysis.ts';
import { methodNamedIn } from '../src/law/method/built-in.ts';
import { underTest } from '../src/law/method/method.ts';
import { trialsOn } from '../src/law/trial.ts';
import { isDoubt, Prover } from '../src/prove/every-graph/prover.ts';
import { goalsOf, headerOf, settingOf } from '../src/prove/every-graph/setting.ts';
import { instanceAt, worstPoint } from '../src/prove/every-graph/witness.ts';
import { verdictOn } from './certificate-helpers.ts';

// The prover and the checker, with no runner between them.

export const subjectOf = ({ rule = 'kls', rooted = false } = {}) =>
  underTest(methodNamedIn({ origin: 'built-in', name: rule }), { domain: rooted ? ['rooted'] : [] });

/** The lines of a certificate and, in their places, the graphs on offer for each subcase that nothing closes. */
export function* searchFor(claim, scope = {}) {
  const setting = settingOf(subjectOf(scope), scope.pairs ?? 2);
  yield headerOf([claim], setting).trim();
  for (const goal of goalsOf([claim], setting)) {
    const prover = new Prover(goal);
    const open = prover.start().toReversed();
    while (open.length > 0) {
      const step = open.pop();
      const result = typeof step === 'string' ? undefined : prover.expand(step);
      if (!result) yield step;
      else if (!isDoubt(result)) open.push(...result.toReversed());
      else yield [worstPoint(prover, result), result.point].map((point) => instanceAt(result.subcase, point));
    }
  }
}

const MOST_DOUBTS = 20;

/** "proved" is the checker's word, and "violated" that of the claim's law on a graph. */
export async function decide(claim, scope = {}) {
  const options = { ...DEFAULT_OPTIONS, subject: subjectOf(scope) };
  const lines = [];
  let doubts = 0;
  for (const found of searchFor(claim, scope)) {
    if (typeof found === 'string') {
      lines.push(found);
      continue;
    }
    for (const instance of found) {
      const trials = await trialsOn(claimLaw(claim), new Analysis(instance, options), 0, 1);
      if (trials.some(([, { result }]) => result === 'violated')) return { verdict: 'violated', instance };
    }
    if (++doubts === MOST_DOUBTS) break;
  }
  if (doubts > 0) return { verdict: 'undecided' };
  const theorem = await verdictOn(lines.join('\n'));
  return { verdict: theorem.startsWith(claim) ? 'proved' : theorem, theorem, lines };
}

const field = (name, ...formulas) =>
  fc.constantFrom(undefined, ...formulas).map((formula) => formula && `${name} = ${formula}`);

export const anyRule = fc
  .tuple(
    field(
      'death',
      'distance / 2',
      'distance',
      '3/8 * distance',
      'shortest / 2',
      'max(distance / 2, longest / 4)',
      'distance - longest / 2',
      'min(distance, longest / 2)',
    ),
    field('speed', '1', 'live', '2 / (live + 1)'),
    field('budget', '0', '1/2'),
    field('split', '1', 'rank', 'max(0, 2 - rank)', 'live + 1 / rank'),
  )
  .map((fields) => fields.filter(Boolean).join('; ') || 'speed = 1');
