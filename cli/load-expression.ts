import { type Expression, expressionOf, parseExpression } from '../src/analysis/expression.ts';
import type { InstanceAnalysis } from '../src/analysis/public-analysis.ts';
import { computeOwn } from '../src/analysis/user-quantity.ts';
import { Discarded } from '../src/support/errors.ts';
import { loadExport } from '../src/support/load-module.ts';

type UserObjective = (analysis: InstanceAnalysis) => unknown;

/** An expression, or `FILE[#export]` with a function of the analysis. */
export async function loadExpression(text: string): Promise<Expression> {
  if (!/\.[cm]?[jt]s(#[\w$]+)?$/.test(text)) return parseExpression(text);
  const own = await loadExport(
    text,
    'a function',
    (value): value is UserObjective => typeof value === 'function',
  );
  return expressionOf(async (analysis) => {
    let isFloat = false;
    const value = await computeOwn(
      `${text}: it`,
      async (given) => {
        const result = await own(given);
        isFloat = typeof result === 'number';
        if (result === undefined || (isFloat && !Number.isFinite(result)))
          throw new Discarded(`the function returned ${result}`);
        return result;
      },
      analysis,
    );
    return isFloat ? value.withTolerance(analysis.options.subject.tolerance) : value;
  });
}
