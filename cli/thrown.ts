import { DivisionByZero } from '../src/core/exact/rational.ts';
import type { InstanceJson } from '../src/core/instance/instance.ts';
import { Discarded, Inconclusive, InputError, NotApplicable, NotGiven } from '../src/core/support/errors.ts';
import { parseInstance } from '../src/formats/json-instance.ts';
import { MethodFailure } from '../src/law/method/method.ts';

/** Each stands before the class that it extends. */
const CLASSES = [DivisionByZero, NotGiven, NotApplicable, Discarded, Inconclusive, InputError];

/** An error loses its class on the way out of a thread, so one that has a meaning travels as data. */
export type Thrown =
  | { readonly message: string; readonly place: number }
  | { readonly message: string; readonly kind: string; readonly instance?: InstanceJson };

export function asThrown(error: unknown): Thrown | undefined {
  if (!(error instanceof Error)) return undefined;
  const { message } = error;
  if (error instanceof MethodFailure)
    return { message, kind: error.kind, instance: error.instance?.toJSON() };
  const place = CLASSES.findIndex((known) => error instanceof known);
  return place < 0 ? undefined : { message, place };
}

export function errorOf(thrown: Thrown): Error {
  if ('place' in thrown) return new CLASSES[thrown.place](thrown.message);
  const failure = new MethodFailure(thrown.kind, thrown.message);
  return thrown.instance ? failure.on(parseInstance(thrown.instance)) : failure;
}
