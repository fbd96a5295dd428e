import { RULES } from '../../../checker/rule.ts';
import { DivisionByZero, Rational } from '../../core/exact/rational.ts';
import type { Instance } from '../../core/instance/instance.ts';
import { akr, kls } from '../../core/moats/moats.ts';
import { jainVazirani } from '../../core/sharing/jain-vazirani.ts';
import { InputError, messageOf, NotApplicable } from '../../core/support/errors.ts';
import { cached } from '../../core/support/lists.ts';
import { quoted } from '../../core/support/text.ts';
import { answerOf } from '../rule/answer.ts';
import { Growth } from '../rule/growth.ts';
import { parseRule, ranksTies } from '../rule/rule.ts';
import {
  type Answer,
  type Declarations,
  isRuleText,
  type Method,
  MethodFailure,
  type Params,
} from './method.ts';

const NO_PARAMS: Params = {};

export function builtIn(
  name: string,
  run: (instance: Instance, params: Params) => Answer,
  declares: Declarations = {},
): Method {
  return {
    origin: 'built-in',
    name,
    declares,
    async ask(instance, { params = declares.params ?? NO_PARAMS }) {
      try {
        return run(instance, params);
      } catch (error) {
        if (error instanceof NotApplicable || error instanceof InputError) throw error;
        const cause = error instanceof DivisionByZero ? 'divides by 0' : `threw: ${messageOf(error)}`;
        throw new MethodFailure('threw', `${name} ${cause}`);
      }
    },
  };
}

/** The method for a rule's text, which is also its name. `withParams` gives its parameters their values. */
export function ruleMethod(text: string, name?: string, defaults?: Params): Method {
  const rule = parseRule(text);
  const growths = new WeakMap<Params, Growth>();
  const run = (instance: Instance, params: Params) =>
    answerOf(
      cached(growths, params, () => new Growth(rule, params)),
      instance,
    );
  return { ...builtIn(name ?? rule.text, run, { symmetric: !ranksTies(rule), params: defaults }), rule };
}

// The fast engine runs these two rules.
export const KLS: Method = { ...builtIn('kls', kls, { symmetric: true }), rule: parseRule(RULES.kls) };
export const AKR: Method = { ...builtIn('akr', akr, { symmetric: true }), rule: parseRule(RULES.akr) };

export const TIMED = ruleMethod(RULES.timed, 'timed', { lambda: Rational.HALF, epsilon: Rational.ZERO });
export const RELAXED = ruleMethod(RULES.relaxed, 'relaxed', { epsilon: Rational.of(1, 10) });

export const JAIN_VAZIRANI = builtIn('jain-vazirani', (instance) => ({ shares: jainVazirani(instance) }), {
  symmetric: true,
  domain: ['rooted'],
});

export const BUILT_IN_METHODS: readonly Method[] = [KLS, AKR, JAIN_VAZIRANI, TIMED, RELAXED];

export function builtInNamed(name: string): Method {
  const method = BUILT_IN_METHODS.find((candidate) => candidate.name === name);
  if (method) return method;
  const names = BUILT_IN_METHODS.map((candidate) => candidate.name).join(', ');
  throw new InputError(`there is no built-in method ${quoted(name)}; the names are ${names}`);
}

/** The method that a file names, if that takes none of a user's code: a built-in one, or a rule. */
export function methodNamedIn(saved: Pick<Method, 'origin' | 'name'>): Method | undefined {
  if (isRuleText(saved)) return ruleMethod(saved.name);
  return saved.origin === 'built-in' ? BUILT_IN_METHODS.find(({ name }) => name === saved.name) : undefined;
}

/** A method's rule, with the values that it runs with. */
export function growthOf({ rule, params, declares }: Method): Growth | undefined {
  return rule && new Growth(rule, params ?? declares.params ?? NO_PARAMS);
}

/** Refuses a rule with a speed or a weight that is illegal in some moat that so many pairs can make. */
export function requireLegal(method: Method, pairs = 1): void {
  growthOf(method)?.requireLegalFor(pairs);
}
