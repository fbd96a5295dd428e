import * as z from 'zod';
import { isItemOfList } from '../src/core/support/arguments.ts';
import { assume as assumeThat, InputError } from '../src/core/support/errors.ts';
import { isIterable } from '../src/core/support/lists.ts';
import { aCondition, aFunction, mustBe, optionsWith, strict } from '../src/formats/strict.ts';
import { PANEL_SUBJECTS } from '../src/law/analysis/panel-spec.ts';
import * as comparisons from '../src/law/comparisons.ts';
import * as outcomes from '../src/law/outcome.ts';

// What a law is written with. A side and a claim are checked as they are read.

const given = mustBe('given', (value) => value !== undefined);
const scenes = z.array(z.looseObject({ label: z.string(), of: z.enum(PANEL_SUBJECTS) }));
const SIDES = {
  left: given,
  right: given,
  wording: optionsWith({ kind: z.string(), explain: aFunction, scenes: z.union([scenes, aFunction]) }),
};

export const atMost = strict('atMost', SIDES, comparisons.atMost);
export const atLeast = strict('atLeast', SIDES, comparisons.atLeast);
export const equal = strict('equal', SIDES, comparisons.equal);

export const assume: typeof assumeThat = strict(
  'assume',
  { condition: aCondition, reason: z.string().optional() },
  assumeThat,
);

/** `all(a, b)` is `all([a, b])`. */
function combining(name: string, combine: typeof outcomes.all): typeof outcomes.all {
  const combined = (...claims: Iterable<outcomes.Claim>[]) => {
    if (claims.length === 0) throw new InputError(`${name}: it needs a list of claims`);
    const isOne = claims.length === 1 || isItemOfList(combined, claims);
    return combine(
      isOne && isIterable(claims[0])
        ? claims[0]
        : (claims.slice(0, isOne ? 1 : undefined) as outcomes.Claim[]),
    );
  };
  return combined;
}

/** Holds if every claim does. It gives the first violation, or else the tightest margin of each kind. */
export const all = combining('all', outcomes.all);
/** Holds if at least one claim does. */
export const any = combining('any', outcomes.any);

/** Throws the explanation unless the claim holds. For `fc.property`, and any other place that wants an assertion. */
export const assertHolds = strict('assertHolds', { claim: z.unknown() }, (claim: outcomes.Claim): void => {
  const outcome = outcomes.all([claim]);
  if (outcome.holds) return;
  const error = new Error(outcome.explanation);
  Error.captureStackTrace(error, assertHolds);
  throw error;
});
