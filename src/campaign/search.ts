import { Rational } from '../exact/rational.ts';
import { parseInstance } from '../formats/json-instance.ts';
import { DEFAULT_TIMEOUT_SECONDS, MethodFailure } from '../hosting/method.ts';
import type { Valued } from '../maximize/records.ts';
import { Deadline } from '../support/deadline.ts';
import { Inconclusive, InputError } from '../support/errors.ts';
import { counted } from '../support/text.ts';
import { type Campaign, INTERRUPTED, OUT_OF_TIME } from './campaign.ts';
import { LawFault, type TaskOf } from './task-runner.ts';
import type { SearchResult } from './tasks/search.ts';

/** The best with at most so many pairs. */
export type Row = Valued & { readonly pairs: number };

const SECONDS_TO_WIND_DOWN = 2;

/** `maximize`, in a thread that is given up if it overstays. `fault` says what a user's code did to end it early. */
export async function searchWatched(
  { executor, stop }: Campaign,
  task: Omit<TaskOf<'search'>, 'seconds'>,
  seconds: number | undefined,
  timeout = DEFAULT_TIMEOUT_SECONDS,
): Promise<{ evaluations: number; rows: Row[]; fault?: string }> {
  const overdue = Deadline.in(seconds && seconds + Math.max(timeout, SECONDS_TO_WIND_DOWN));
  let windDown: Deadline | undefined;
  const isOverdue = () =>
    overdue.passed || (stop.requested && (windDown ??= Deadline.in(SECONDS_TO_WIND_DOWN)).passed);
  let fault: string | undefined;
  const { evaluations, rows, excuse, failure } = await executor
    .run('search', { ...task, seconds }, isOverdue)
    .catch((error: unknown): SearchResult => {
      if (!(error instanceof LawFault)) throw error;
      if (!error.spins) throw new InputError(error.message);
      if (![INTERRUPTED, OUT_OF_TIME].includes(error.message)) fault = error.message;
      try {
        return JSON.parse(error.smallest);
      } catch {
        throw new Inconclusive(`the search ended before it had a result: ${error.message}`);
      }
    });
  if (failure) {
    const error = new MethodFailure(failure.kind, failure.message);
    throw failure.instance ? error.on(parseInstance(failure.instance)) : error;
  }
  if (rows.length === 0)
    throw new Inconclusive(
      `none of ${counted(evaluations, 'instance')} gave the expression a value: ${excuse}`,
    );
  return {
    evaluations,
    fault,
    rows: rows.map(({ pairs, instance, value, tolerance, limit }) => ({
      pairs,
      instance: parseInstance(instance),
      value: exact(value).withTolerance(tolerance),
      limit: limit === undefined ? undefined : exact(limit),
    })),
  };
}

/** A value may have more digits than a cost is allowed. */
function exact(text: string): Rational {
  const [numerator, denominator = 1n] = text.split('/').map(BigInt);
  return Rational.of(numerator, denominator);
}
