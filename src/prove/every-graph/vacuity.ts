import { Points } from '../../../checker/points.ts';
import { parseClaim } from '../../law/analysis/claim.ts';
import { type Goal, goalsFor } from './linear-goal.ts';
import { isDoubt, Prover } from './prover.ts';
import { pairCounts, type Setting } from './setting.ts';

/** Hypotheses that can hold nearly always show it on the first way down. */
const MOST_SUBCASES = 5000;

function isSoonProved(goal: Goal): boolean {
  const prover = new Prover(goal);
  const open = [...prover.start()];
  let subcases = 0;
  for (let step = open.pop(); step !== undefined; step = open.pop()) {
    if (typeof step === 'string') continue;
    const result = prover.expand(step);
    subcases++;
    if (isDoubt(result) || subcases > MOST_SUBCASES) return false;
    open.push(...result);
  }
  return true;
}

/** Whether a short search shows that the claim's hypotheses force the distance of every pair to be 0. */
export function isVacuous(text: string, setting: Setting): boolean {
  const claim = parseClaim(text);
  if (claim.hypotheses.length === 0) return false;
  const hypotheses = claim.hypotheses.map(
    ({ left, relation, right }) => `${left.text} ${relation} ${right.text}`,
  );
  return pairCounts(claim.pairsNamed, setting).every((pairs) => {
    const points = new Points(pairs, setting.rooted);
    const total = points.players.map((player) => `distance(${player})`).join(' + ');
    const forced = { ...claim, text: `${hypotheses.join(' && ')} implies ${total} <= 0` };
    return goalsFor(forced, points, setting.rule).every(isSoonProved);
  });
}
