import * as z from 'zod';
import { distinctCopy, Rational, type RationalLike } from '../../core/exact/rational.ts';
import { at, InputError } from '../../core/support/errors.ts';
import { joinedWith, quoted } from '../../core/support/text.ts';
import { Growth } from '../rule/growth.ts';
import { isRuleText, type Method, type Params, titleOfMethod } from './method.ts';

const PARAM_NAME = /^[a-z]\w{0,39}$/i;

/** The checker of proofs for every graph reads twice as many. */
const MOST_DIGITS = 100;

function readValue(value: RationalLike): Rational {
  return Rational.parse(String(value), MOST_DIGITS);
}

function isValue(text: string): boolean {
  try {
    readValue(text);
    return true;
  } catch {
    return false;
  }
}

/** As stored files hold them. */
export const paramsSchema = z.record(
  z.string().regex(PARAM_NAME),
  z.string().refine(isValue, 'it must be a number such as "1/10"'),
);

export function readParams(given: Readonly<Record<string, RationalLike>> = {}): Params {
  return Object.fromEntries(
    Object.entries(given).map(([name, value]) => {
      if (!PARAM_NAME.test(name))
        throw new InputError(`the parameter ${quoted(name)}: a name is a letter, then letters, digits or _`);
      return [name, at(`the parameter ${name}`, () => readValue(value))];
    }),
  );
}

export function copyOfParams(params: Params = {}): Params {
  return Object.fromEntries(Object.entries(params).map(([name, value]) => [name, distinctCopy(value)]));
}

/** In the order of the names, so that equal parameters are written alike. */
export function paramsAsText(params: Params = {}): Record<string, string> | undefined {
  const names = Object.keys(params).toSorted();
  return names.length === 0
    ? undefined
    : Object.fromEntries(names.map((name) => [name, String(params[name])]));
}

/** "epsilon = 0" and "lambda = 1/2". */
export function describeParams(params: Readonly<Record<string, string>> = {}): string[] {
  return Object.entries(params).map(([name, value]) => `${name} = ${value}`);
}

const parametersOf = ({ rule, declares }: Method) => rule?.parameters ?? Object.keys(declares.params ?? {});

/** A command declares nothing, so it is given any name. */
const takes = (method: Method, name: string) =>
  method.origin === 'command' || parametersOf(method).includes(name);

export function paramsTakenBy(method: Method, params: Params = {}): Params {
  return Object.fromEntries(Object.entries(params).filter(([name]) => takes(method, name)));
}

/** The same method, and the same process, with these values in the place of its defaults. */
export function withParams(method: Method, given: Params): Method {
  const { origin, name, declares, rule } = method;
  const unknown = Object.keys(given).find((own) => !takes(method, own));
  if (unknown !== undefined) {
    const known = parametersOf(method);
    const hint =
      origin === 'built-in'
        ? 'name it in a --rule, or use --method timed or relaxed'
        : 'declare it as params: {name: default}';
    throw new InputError(
      `${isRuleText(method) ? titleOfMethod(method) : name} has no parameter ${quoted(unknown)}; ${known.length > 0 ? `it has ${joinedWith('and', known)}` : `it takes none: ${hint}`}`,
    );
  }
  const params = { ...declares.params, ...given };
  // The named rules have narrower ranges than their texts would allow.
  const isNamedRule = rule !== undefined && !isRuleText(method);
  if (isNamedRule && params.lambda?.le(0))
    throw new InputError(`the parameter lambda: it must be positive, and is ${params.lambda}`);
  if (isNamedRule && params.epsilon?.isNegative)
    throw new InputError(`the parameter epsilon: it must be at least 0, and is ${params.epsilon}`);
  if (rule) new Growth(rule, params).requireLegalFor(1);
  if (Object.keys(params).length === 0) return method;
  return {
    origin,
    name,
    declares,
    rule,
    params,
    ask: (instance, request) => method.ask(instance, { params, ...request }),
    close: async () => method.close?.(),
  };
}
