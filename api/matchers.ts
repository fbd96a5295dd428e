import { tooManyArguments } from '../src/core/support/arguments.ts';
import { atLeast, atMost, equal, type Side } from '../src/law/comparisons.ts';
import { all, type Claim, type Outcome } from '../src/law/outcome.ts';

export interface RationalMatchers<Result = void> {
  /** The same number, or the same numbers place by place, however they are written. */
  toEqualRational(expected: Side): Result;
  toBeAtMost(expected: Side): Result;
  toBeAtLeast(expected: Side): Result;
  /** For a comparison, or anything else that a law may return. */
  toHold(): Result;
}

// vitest's own `Assertion` has other type parameters in each major version. All of them inherit from this one.
declare global {
  namespace Chai {
    interface Assertion extends RationalMatchers {}
  }
}

const matching = (outcome: Outcome) => ({
  pass: outcome.holds,
  message: () => (outcome.holds ? 'the comparison holds, and was expected not to' : outcome.explanation),
});

/** In an assertion a list is always a list, and never `[name, value]`. */
const named = (name: string, side: Side): Side => [name, side] as Side;
const comparing =
  (compare: typeof equal) =>
  (received: Side, expected: Side, ...more: unknown[]) => {
    if (more.length > 0) throw tooManyArguments('the matcher', 1);
    return matching(compare(named('received', received), named('expected', expected)));
  };

export const MATCHERS = {
  toEqualRational: comparing(equal),
  toBeAtMost: comparing(atMost),
  toBeAtLeast: comparing(atLeast),
  toHold: (received: Claim, ...more: unknown[]) => {
    if (more.length > 0) throw tooManyArguments('toHold', 0);
    return matching(all([received]));
  },
};
