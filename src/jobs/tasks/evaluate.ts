import type { InstanceJson } from '../../core/instance/instance.ts';
import { InputError } from '../../core/support/errors.ts';
import { running } from '../../core/support/running-trial.ts';
import { clipped } from '../../core/support/text.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { Analysis } from '../../law/analysis/analysis.ts';
import type { Expression } from '../../law/analysis/expression.ts';
import { checkedValues } from '../../law/analysis/public-analysis.ts';
import { usesOwnCode } from '../../prove/small-graphs/cell-search.ts';
import type { TaskContext } from './task.ts';

interface EvaluateTask {
  readonly expression: string;
  readonly instance: InstanceJson;
  readonly secondsPerValue: number;
  readonly anySize?: boolean;
}

/** An expression on one instance. */
export async function evaluate(
  context: TaskContext,
  { expression: text, instance, secondsPerValue, anySize }: EvaluateTask,
): Promise<{ value: string; tolerance: number; isChecked: boolean }> {
  const expression = await timedExpression(context, text, instance);
  const options = { ...context.options, secondsPerValue, anySize };
  const value = await expression(new Analysis(parseInstance(instance), options));
  return { value: String(value), tolerance: value.tolerance, isChecked: checkedValues.has(value) };
}

export async function familyMember(
  context: TaskContext,
  { family, k }: { readonly family: string; readonly k: number },
): Promise<InstanceJson> {
  const memberAt = await context.loadFamily?.(family);
  if (!memberAt) throw new InputError('this campaign cannot load a family');
  return (await timed(family, `k = ${k}`, () => memberAt(k))).toJSON();
}

/** The expression, on the clock if it runs a user's code. */
export async function timedExpression(
  context: TaskContext,
  text: string,
  instance: InstanceJson,
): Promise<Expression> {
  const { expression } = (await context.loadSearch?.(text, {})) ?? {};
  if (!expression) throw new InputError('this campaign cannot load an expression');
  if (!usesOwnCode(expression, context.options)) return expression;
  const tried = clipped(JSON.stringify(instance), 400);
  const over: Expression['over'] = (analysis, lift) =>
    timed(text, tried, () => expression.over(analysis, lift));
  return Object.assign((analysis: Analysis) => over(analysis, (value) => value), expression, { over });
}

async function timed<T>(name: string, tried: string, work: () => Promise<T>): Promise<T> {
  running.clock?.start(name, tried);
  try {
    return await work();
  } finally {
    running.clock?.stop();
  }
}
