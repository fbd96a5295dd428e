import type { Fault } from '../fault.ts';
import type { Thrown } from './thrown.ts';

// A worker is a process with two threads. One runs the tasks, and the other watches it. Only a process can be ended
// while its code is blocked on a child, and only another thread can see that the code spins.

/** How long a user's code may take. */
export interface TimeLimits {
  /** For one call, not counting what it asks of us. */
  readonly seconds: number;
  /** The option that set `seconds`. */
  readonly option: string;
  /** For one LP or optimum, or the restart of a method. */
  readonly longestCall: number;
}

/** The moments are by the wall clock. */
export type Request = { readonly limits: TimeLimits; readonly lastMoment: number } & (
  | { readonly setup: unknown }
  | { readonly task: string; readonly input: unknown; readonly deadline: number }
);

export type Reply =
  | { readonly result: unknown }
  | { readonly thrown: Thrown }
  | { readonly fault: Omit<Fault, 'toError'> };
