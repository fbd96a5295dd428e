import type { InstanceJson } from '../../core/instance/instance.ts';
import { onTheClock } from '../../core/support/running-trial.ts';
import { clippedJson } from '../../core/support/text.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { loadExpression } from '../../io/load-expression.ts';
import { loadFamily } from '../../io/load-family.ts';
import { Analysis } from '../../law/analysis/analysis.ts';
import type { Expression } from '../../law/analysis/expression.ts';
import { usesOwnCode } from '../../prove/small-graphs/cell-search.ts';
import { defineTask, type TaskContext } from '../../run/task.ts';

export interface EvaluateInput {
  readonly expression: string;
  readonly instance: InstanceJson;
  readonly secondsPerValue: number;
}

/** An expression on one instance. */
export const evaluate = defineTask('tabulate/evaluate', async (context, input: EvaluateInput) => {
  const { instance, secondsPerValue } = input;
  const expression = await timedExpression(context, input.expression, instance);
  const options = { ...context.options, secondsPerValue, anySize: true };
  const value = await expression(new Analysis(parseInstance(instance), options));
  return { value: String(value), tolerance: value.tolerance };
});

export const familyMember = defineTask(
  'tabulate/member',
  async (_, { family, k }: { readonly family: string; readonly k: number }) => {
    const memberAt = await loadFamily(family);
    return (await onTheClock(family, `k = ${k}`, () => memberAt(k))).toJSON();
  },
);

/** The expression, on the clock if it runs a user's code. */
export async function timedExpression(
  { options }: TaskContext,
  text: string,
  instance: InstanceJson,
): Promise<Expression> {
  const expression = await loadExpression(text);
  if (!usesOwnCode(expression, options)) return expression;
  const tried = clippedJson(instance);
  const over: Expression['over'] = (analysis, lift) =>
    onTheClock(text, tried, () => expression.over(analysis, lift));
  return Object.assign((analysis: Analysis) => over(analysis, (value) => value), expression, { over });
}
