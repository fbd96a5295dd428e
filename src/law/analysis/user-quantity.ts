import { DivisionByZero, Rational, type RationalLike } from '../../core/exact/rational.ts';
import { Discarded, Inconclusive, InputError, messageOf, NotApplicable } from '../../core/support/errors.ts';
import { during, running, UserCode } from '../../core/support/running-trial.ts';
import { clipped } from '../../core/support/text.ts';
import { describeValue } from '../../formats/cost.ts';
import { MethodFailure } from '../method/method.ts';
import type { Analysis } from './analysis.ts';
import { checkedValues, type InstanceAnalysis, publicAnalysis } from './public-analysis.ts';
import { BUILT_IN_QUANTITIES, register } from './quantities/registry.ts';

export interface UserQuantity {
  /** What laws, `solve --only` and expressions call it. */
  readonly name: string;
  compute(analysis: InstanceAnalysis): RationalLike | Promise<RationalLike>;
}

/** The words of expressions, and the other keys in the JSON of `solve`. */
const RESERVED =
  'vertices edges pairs min max file name bounds certified leftOut tolerance true false null this'.split(' ');

/** A number of one's own, for laws, `solve`, expressions, `exhaust` and `prove`. */
export function defineQuantity(definition: UserQuantity): UserQuantity {
  const { name, compute, ...others } = definition;
  const refuse = (why: string) => new InputError(`defineQuantity: ${why}`);
  if (typeof name !== 'string' || !/^[A-Za-z]\w{0,99}$/.test(name))
    throw refuse(`name: it stands in expressions, so use letters, digits and _, not ${describeValue(name)}`);
  if (
    RESERVED.includes(name) ||
    name in Object.prototype ||
    BUILT_IN_QUANTITIES.some((taken) => taken.name === name)
  )
    throw refuse(`the name ${name} is already taken`);
  if (typeof compute !== 'function') throw refuse('compute: it must be a function of the analysis');
  for (const key of Object.keys(others)) throw refuse(`it has no field ${key}`);
  register({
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
    if (userCode.promiseUses.length > 0) throw new TypeError(userCode.promiseUses[0]);
    if (!isRationalLike(given)) throw new TypeError(`it must return a number, not ${describeValue(given)}`);
    const value = Rational.from(given);
    return typeof given === 'number' && userCode.usedFloats ? value.withTolerance(userCode.tolerance) : value;
  };
  try {
    return await (outer ? work() : during('userCode', userCode, work));
  } catch (error) {
    if (leavesNoValue(error) || error instanceof MethodFailure) throw error;
    throw new InputError(
      `${what} threw on ${clipped(JSON.stringify(analysis.instance), 400)}: ${messageOf(error)}`,
    );
  }
}

const isRationalLike = (value: unknown): value is RationalLike =>
  value instanceof Rational || ['string', 'number', 'bigint'].includes(typeof value);
