import { compareValues, shown } from '../core/exact/tolerance.ts';
import { setOf } from '../core/support/text.ts';
import type { Answer } from './method/method.ts';

const edgesOf = ({ forest }: Answer) => forest?.toSorted((a, b) => a - b);

/** What to say if two answers to one instance differ. */
export function instabilityBetween(first: Answer, second: Answer): string | undefined {
  const difference = differenceBetween(first, second);
  return difference && `the method is unstable: on one instance, ${difference}`;
}

function differenceBetween(first: Answer, second: Answer): string | undefined {
  if (!first.shares !== !second.shares || !first.forest !== !second.forest)
    return 'one answer has a part that the other lacks';
  for (const [player, share] of first.shares?.entries() ?? []) {
    const other = second.shares?.[player];
    if (other && compareValues(share, other) !== 0)
      return `player ${player} pays first ${shown(share)} and then ${shown(other)}`;
  }
  const before = edgesOf(first);
  const after = edgesOf(second);
  if (!before || !after || before.join() === after.join()) return undefined;
  return `the forest is first ${setOf(before)} and then ${setOf(after)}`;
}
