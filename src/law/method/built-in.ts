import { Rational } from '../../core/exact/rational.ts';
import type { Instance } from '../../core/instance/instance.ts';
import { akr, kls } from '../../core/moats/moats.ts';
import { jainVazirani } from '../../core/sharing/jain-vazirani.ts';
import { InputError, messageOf, NotApplicable } from '../../core/support/errors.ts';
import { quoted } from '../../core/support/text.ts';
import { type Answer, type Declarations, type Method, MethodFailure, type Params } from './method.ts';
import { ruleAnswer } from './moat-rules.ts';

export function builtIn(
  name: string,
  run: (instance: Instance, params: Params) => Answer,
  declares: Declarations = {},
): Method {
  return {
    origin: 'built-in',
    name,
    declares,
    async ask(instance, { params }) {
      try {
        return run(instance, { ...declares.params, ...params });
      } catch (error) {
        if (error instanceof NotApplicable) throw error;
        throw new MethodFailure('threw', `${name} threw: ${messageOf(error)}`);
      }
    },
  };
}

export const KLS = builtIn('kls', kls, { symmetric: true });
export const AKR = builtIn('akr', akr, { symmetric: true });

export const JAIN_VAZIRANI = builtIn('jain-vazirani', (instance) => ({ shares: jainVazirani(instance) }), {
  symmetric: true,
  domain: ['rooted'],
});

export const TIMED = builtIn(
  'timed',
  (instance, { lambda, epsilon }) => ruleAnswer(instance, lambda, epsilon),
  {
    symmetric: true,
    params: { lambda: Rational.HALF, epsilon: Rational.ZERO },
  },
);

export const RELAXED = builtIn(
  'relaxed',
  (instance, { epsilon }) => ruleAnswer(instance, undefined, epsilon),
  {
    symmetric: true,
    params: { epsilon: Rational.of(1, 10) },
  },
);

export const BUILT_IN_METHODS: readonly Method[] = [KLS, AKR, JAIN_VAZIRANI, TIMED, RELAXED];

export function builtInNamed(name: string): Method {
  const method = BUILT_IN_METHODS.find((candidate) => candidate.name === name);
  if (method) return method;
  const names = BUILT_IN_METHODS.map((candidate) => candidate.name).join(', ');
  throw new InputError(`there is no built-in method ${quoted(name)}; the names are ${names}`);
}
