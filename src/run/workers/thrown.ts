import { DivisionByZero } from '../../core/exact/rational.ts';
import type { InstanceJson } from '../../core/instance/instance.ts';
import { Discarded, Inconclusive, InputError, NotApplicable, NotGiven } from '../../core/support/errors.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { MethodFailure } from '../../law/method/method.ts';

/** Each stands before the class that it extends. */
const CLASSES = [DivisionByZero, NotGiven, NotApplicable, Discarded, Inconclusive, InputError, Error];

/** An error loses its class on the way out of a worker, so it travels as data. */
export type Thrown =
  | { readonly message: string; readonly stack?: string; readonly place: number }
  | { readonly message: string; readonly kind: string; readonly instance?: InstanceJson };

export function asThrown(error: unknown): Thrown {
  if (!(error instanceof Error)) return asThrown(new Error(String(error)));
  const { message } = error;
  if (error instanceof MethodFailure)
    return { message, kind: error.kind, instance: error.instance?.toJSON() };
  return { message, stack: error.stack, place: CLASSES.findIndex((known) => error instanceof known) };
}

export function errorOf(thrown: Thrown): Error {
  if ('place' in thrown)
    return Object.assign(new CLASSES[thrown.place](thrown.message), { stack: thrown.stack });
  const failure = new MethodFailure(thrown.kind, thrown.message);
  return thrown.instance ? failure.on(parseInstance(thrown.instance)) : failure;
}
