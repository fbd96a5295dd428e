/** Bad input or usage. The message names the place and the cause, and is shown with no stack trace. */
export class InputError extends Error {
  override name = 'InputError';
}

/** A value could not be proved, so nothing that rests on it is either held or violated. */
export class Inconclusive extends Error {
  override name = 'Inconclusive';
}

/** The question does not arise here: the instance is too large, or the method gives no such answer. */
export class NotApplicable extends Error {
  override name = 'NotApplicable';
}

/** The method gives no such part of an answer. */
export class NotGiven extends NotApplicable {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function codeOf(error: unknown): unknown {
  return error instanceof Error && 'code' in error ? error.code : undefined;
}

/** Runs `work`, and puts `place` in front of any complaint about the input. */
export function at<T>(place: string | (() => string), work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${typeof place === 'string' ? place : place()}: ${error.message}`);
  }
}

/** The case says nothing about the law. It is counted, and too many make a run inconclusive. */
export class Discarded extends Error {}

/** Discards the instance unless a law's precondition holds. */
export function assume(condition: boolean, reason = 'a precondition does not hold'): asserts condition {
  if (!condition) throw new Discarded(reason);
}
