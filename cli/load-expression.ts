import { Discarded } from '../src/core/support/errors.ts';
import { loadExport } from '../src/io/load-module.ts';
import { type Expression, expressionOf, parseExpression } from '../src/law/analysis/expression.ts';
import type { InstanceAnalysis } from '../src/law/analysis/public-analysis.ts';
import { computeOwn } from '../src/law/analysis/user-quantity.ts';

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
