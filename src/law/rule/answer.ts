import { Rational } from '../../core/exact/rational.ts';
import type { Instance } from '../../core/instance/instance.ts';
import { type Schedule, type TextbookRun, textbookRun } from '../../core/reference/textbook-moats.ts';
import { filled, range } from '../../core/support/lists.ts';
import type { Answer, SavedMoats } from '../method/method.ts';
import type { Growth } from './growth.ts';

export const STOPS_EARLY = 'its moats may stop before a pair is joined';

/** Enough to draw a run again. Only the speeds of moats that occur in it are kept. */
export function savedMoats(
  { deathTimes, epsilon, speedOf, weightsOf }: Schedule,
  run: TextbookRun,
): SavedMoats {
  const counts = new Set(run.steps.flatMap(({ terminals }) => terminals));
  const lives = range(Math.max(0, ...counts) + 1).slice(1);
  return {
    deathTimes: deathTimes?.map(String),
    epsilon: String(epsilon),
    speeds: speedOf && lives.map((live) => (counts.has(live) ? String(speedOf(live)) : '1')),
    paid: weightsOf && paymentsIn(run).map((paid) => paid.map(String)),
  };
}

/** What each player has paid at the start, and at each later time with an event. */
export function paymentsIn(run: TextbookRun): Rational[][] {
  const payments = [filled(run.deathTimes.length, Rational.ZERO)];
  for (const step of run.steps)
    if (step.length.gt(0)) payments.push(run.paidAfter(step, payments[payments.length - 1]));
  return payments;
}

/** Each part is worked out when it is read. */
export function answerOf(growth: Growth, instance: Instance): Answer & Required<Pick<Answer, 'shares'>> {
  const schedule = growth.scheduleOn(instance);
  const run = textbookRun(instance, schedule);
  const joinsLonePair = growth.joinsLonePair();
  return {
    get shares() {
      return run.shares;
    },
    get forest() {
      return joinsLonePair ? run.forest : undefined;
    },
    whyNoForest: joinsLonePair ? undefined : STOPS_EARLY,
    get dual() {
      return run.dual;
    },
    get moats() {
      return savedMoats(schedule, run);
    },
  };
}
