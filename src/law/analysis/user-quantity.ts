import * as z from 'zod';
import { DivisionByZero, isRationalLike, Rational, type RationalLike } from '../../core/exact/rational.ts';
import {
  at,
  Discarded,
  Inconclusive,
  InputError,
  messageOf,
  NotApplicable,
} from '../../core/support/errors.ts';
import { during, running, UserCode } from '../../core/support/running-trial.ts';
import { clippedJson } from '../../core/support/text.ts';
import { describeValue } from '../../formats/cost.ts';
import { conforming } from '../../formats/json.ts';
import { aFunction, objectWith, strict } from '../../formats/strict.ts';
import { droppedNote, misuseIn } from '../conditions.ts';
import { MethodFailure } from '../method/method.ts';
import type { Analysis } from './analysis.ts';
import { checkedValues, type InstanceAnalysis, publicAnalysis } from './public-analysis.ts';
import { BUILT_IN_QUANTITIES, ownQuantities } from './quantities/registry.ts';

export interface UserQuantity {
  /** What laws, `solve --only` and expressions call it. */
  readonly name: string;
  compute(analysis: InstanceAnalysis): RationalLike | Promise<RationalLike>;
}

/** The words of expressions, and the other keys in the JSON of `solve`. */
const RESERVED =
  'vertices edges pairs min max implies file name bounds certified leftOut tolerance true false null this'.split(
    ' ',
  );

const quantitySchema = objectWith({
  name: z
    .string()
    .regex(/^[A-Za-z]\w{0,99}$/, 'it stands in expressions, so use letters, digits and _')
    .refine(
      (name) =>
        !RESERVED.includes(name) &&
        !(name in Object.prototype) &&
        BUILT_IN_QUANTITIES.every((taken) => taken.name !== name),
      { error: ({ input }) => `the name ${input} is already taken` },
    ),
  compute: aFunction,
});

/** A number of one's own, for laws, `solve`, expressions, `exhaust` and `prove`. */
export const defineQuantity = strict('defineQuantity', { definition: z.unknown() }, registerOwn);

function registerOwn(definition: UserQuantity): UserQuantity {
  const { name } = at('defineQuantity', () => conforming(quantitySchema, definition));
  ownQuantities.push({
    name,
    definition,
    ranksPairs: true,
    compute: (analysis) => computeOwn(`the quantity ${name}`, (own) => definition.compute(own), analysis),
    certify: async (_, value) => checkedValues.has(value),
  });
  return definition;
}

/** Whether an error only means that this one instance has no value. */
export function leavesNoValue(error: unknown): error is Error {
  return [DivisionByZero, Discarded, NotApplicable, Inconclusive].some((kind) => error instanceof kind);
}

/** Runs a user's function of the analysis. What it computed in floats carries the tolerance. */
export async function computeOwn(
  what: string,
  compute: (analysis: InstanceAnalysis) => unknown,
  analysis: Analysis,
): Promise<Rational> {
  const outer = running.userCode;
  const userCode = outer ?? new UserCode(analysis.options.subject.tolerance);
  const work = async () => {
    const given = await compute(publicAnalysis(analysis));
    // Within a law, the law's own guard sees these, and knows what it returns.
    const [dropped] = userCode.unread;
    const misuse = outer
      ? userCode.otherMisuses[0]
      : (misuseIn(userCode) ?? (dropped && droppedNote(dropped)));
    if (misuse) throw new TypeError(misuse);
    if (!isRationalLike(given)) throw new TypeError(`it must return a number, not ${describeValue(given)}`);
    const value = Rational.from(given);
    return typeof given === 'number' && userCode.usedFloats ? value.withTolerance(userCode.tolerance) : value;
  };
  try {
    return await (outer ? work() : during('userCode', userCode, work));
  } catch (error) {
    if (leavesNoValue(error) || error instanceof MethodFailure) throw error;
    throw new InputError(`${what} threw on ${clippedJson(analysis.instance)}: ${messageOf(error)}`);
  }
}
