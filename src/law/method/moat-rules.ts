import { Rational } from '../../core/exact/rational.ts';
import type { Instance } from '../../core/instance/instance.ts';
import { kls } from '../../core/moats/moats.ts';
import { traceAmong } from '../../core/reference/least.ts';
import { type Schedule, textbookDeathTimes, textbookRun } from '../../core/reference/textbook-moats.ts';
import type { Answer, SavedRule } from './method.ts';

export const STOPS_EARLY = 'its moats may stop before a pair is joined';

export const mayStopEarly = (lambda: Rational | undefined) => lambda?.lt(Rational.HALF);

/** The distance between each pair's terminals. Only symbolic costs need the textbook's slow way. */
export function distancesOf(instance: Instance): Rational[] {
  const { graph } = instance;
  const isSymbolic = traceAmong(graph.listCosts());
  return (isSymbolic ? textbookDeathTimes(instance) : kls(instance).deathTimes).map((half) => half.mul(2));
}

export function savedRule({ deathTimes, epsilon }: Schedule): SavedRule {
  return { deathTimes: deathTimes?.map(String), epsilon: String(epsilon) };
}

/** A pair is live until `lambda` times its distance or, without one, until its terminals meet. */
export function ruleAnswer(
  instance: Instance,
  lambda: Rational | undefined,
  epsilon: Rational,
): Answer & Required<Pick<Answer, 'shares'>> {
  const rule = { deathTimes: lambda && distancesOf(instance).map((length) => length.mul(lambda)), epsilon };
  const run = textbookRun(instance, rule);
  const stopsEarly = mayStopEarly(lambda);
  return {
    get shares() {
      return run.shares;
    },
    get forest() {
      return stopsEarly ? undefined : run.forest;
    },
    whyNoForest: stopsEarly ? `with lambda below 1/2, ${STOPS_EARLY}` : undefined,
    get moats() {
      return savedRule(rule);
    },
  };
}
