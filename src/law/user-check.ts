import { during, UserCode } from '../core/support/running-trial.ts';
import { droppedNote, lateFailure, misuseIn } from './conditions.ts';
import { all, type Claim, FALSE, type Outcome } from './outcome.ts';
import { nextTurn } from '#platform';

/** A fault in how a law is written. It gives no verdict, and the exit code 2. */
export class MiswrittenLaw extends Error {}

/** Runs a user's check, and watches for what would make its result mean something else than it seems to. */
export function runUserCheck(
  check: () => Claim | Promise<Claim>,
  statement: string,
  tolerance: number,
): Promise<Outcome> {
  const userCode = new UserCode(tolerance);
  return during('userCode', userCode, async () => {
    let outcome: Outcome;
    try {
      outcome = all([await check()]);
    } catch (error) {
      await failureOfAbandonedWork(userCode);
      throw error;
    }
    const failed = outcome.holds ? undefined : outcome;
    const [dropped] = userCode.unread;
    const open = [...userCode.unsettled.values()];
    const late = await failureOfAbandonedWork(userCode);
    userCode.isPaused = true;
    const misuse = misuseIn(userCode) ?? (failed ? undefined : late && lateFailure(late));
    if (misuse) throw new MiswrittenLaw(misuse);
    const { usedFloats, comparedFloats } = userCode;
    if (failed) {
      const explanation = failed.kind === FALSE ? `this does not hold: ${statement}` : failed.explanation;
      const note = usedFloats && !explanation.includes('(floats') ? ' (the law computed in floats)' : '';
      return { holds: false, kind: failed.kind, explanation: explanation + note, scenes: failed.scenes };
    }
    return {
      holds: true,
      margins: outcome.holds ? outcome.margins : [],
      floats: usedFloats || comparedFloats,
      leftWork: open.some((isAwaited) => isAwaited()),
      remark: dropped && droppedNote(dropped),
    };
  });
}

/** Lets all that the check started run to its end, so that none of it falls into the next case. */
async function failureOfAbandonedWork({ unread, unsettled }: UserCode) {
  const earlier = new Set(unread);
  do {
    await Promise.all(unsettled.keys());
    await nextTurn();
  } while (unsettled.size > 0);
  return [...unread].find((violation) => !earlier.has(violation));
}
