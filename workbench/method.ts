import { InputError } from '../src/core/support/errors.ts';
import { type AnalysisOptions, DEFAULT_OPTIONS } from '../src/law/analysis/analysis.ts';
import { builtInNamed, requireLegal, ruleMethod } from '../src/law/method/built-in.ts';
import { type Method, underTest } from '../src/law/method/method.ts';
import { paramsAsText, readParams, withParams } from '../src/law/method/params.ts';
import type { MethodText } from './state.ts';

function methodFor(rule: string): Method {
  const text = rule.trim();
  if (text === '') throw new InputError('give a rule, such as death = distance / 2, or a name, such as kls');
  return text.includes('=') ? ruleMethod(text) : builtInNamed(text.toLowerCase());
}

/** The value of each parameter of the rule: the one that was typed, or its default, or nothing. */
export function parametersOf({ rule, params }: MethodText): Record<string, string> {
  const method = methodFor(rule);
  const values = new Map(Object.entries({ ...paramsAsText(method.declares.params), ...params }));
  return Object.fromEntries((method.rule?.parameters ?? []).map((name) => [name, values.get(name) ?? '']));
}

export function optionsFor(text: MethodText, pairs = 1): AnalysisOptions {
  const values = parametersOf(text);
  const missing = Object.keys(values).find((name) => values[name].trim() === '');
  if (missing)
    throw new InputError(`${missing} is no variable of the rule; as a parameter, it needs a value`);
  const method = withParams(methodFor(text.rule), readParams(values));
  requireLegal(method, pairs);
  return { ...DEFAULT_OPTIONS, subject: underTest(method) };
}
