import { setImmediate } from 'node:timers/promises';
import type { Analysis } from '../analysis/analysis.ts';
import { unsettled } from '../analysis/public-analysis.ts';
import { floatWatch } from '../exact/rational.ts';
import { Inconclusive } from '../support/errors.ts';
import {
  asyncMisuseInSource,
  conditionUses,
  droppedNote,
  lateFailure,
  misuseAtRunTime,
  misuseInSource,
  promiseUses,
} from './conditions.ts';
import { all, type Claim, dropWatch, FALSE, type Outcome, type Violation } from './outcome.ts';

/** A fault in how a law is written. It gives no verdict, and the exit code 2. */
export class MiswrittenLaw extends Error {}

/** Runs a user's check, and watches for what would make its result mean something else than it seems to. */
export async function runUserCheck(
  check: () => Claim | Promise<Claim>,
  { statement, source }: { readonly statement: string; readonly source: string },
  { options }: Analysis,
): Promise<Outcome> {
  const { tolerance } = options.subject;
  const unread = (dropWatch.unread = new Set<Violation>());
  conditionUses.length = promiseUses.length = 0;
  unsettled.clear();
  Object.assign(floatWatch, { tolerance, used: false, compared: false });
  try {
    const claim = await check();
    const outcome = all([claim]);
    dropWatch.onReading = undefined;
    const failed = outcome.holds ? undefined : outcome;
    const [dropped] = unread;
    const late = await failureOfAbandonedWork(unread);
    const suspect = dropped ?? failed;
    const misuse =
      misuseAtRunTime() ??
      asyncMisuseInSource(source) ??
      (suspect && misuseInSource(source, suspect, dropped !== undefined)) ??
      (failed ? undefined : late && lateFailure(late));
    if (misuse) throw new MiswrittenLaw(misuse);
    const floats = floatWatch.used;
    if (failed) {
      const explanation = failed.kind === FALSE ? `this does not hold: ${statement}` : failed.explanation;
      const note = floats && !explanation.includes('(floats') ? ' (the law computed in floats)' : '';
      return { holds: false, kind: failed.kind, explanation: explanation + note, scenes: failed.scenes };
    }
    if (dropped && options.proving) throw new Inconclusive(droppedNote(dropped));
    return {
      holds: true,
      margins: outcome.holds ? outcome.margins : [],
      floats: floats || floatWatch.compared,
      remark: dropped && droppedNote(dropped),
    };
  } catch (error) {
    await failureOfAbandonedWork(unread);
    throw error;
  } finally {
    dropWatch.unread = floatWatch.tolerance = undefined;
  }
}

/** Lets all that the check started run to its end, so that none of it falls into the next case. */
async function failureOfAbandonedWork(unread: ReadonlySet<Violation>): Promise<Violation | undefined> {
  const earlier = new Set(unread);
  do {
    await Promise.all(unsettled);
    await setImmediate();
  } while (unsettled.size > 0);
  return [...unread].find((violation) => !earlier.has(violation));
}
