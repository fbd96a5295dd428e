import { Discarded } from '../core/support/errors.ts';
import { cached } from '../core/support/lists.ts';
import { type Expression, expressionOf, parseExpression } from '../law/analysis/expression.ts';
import type { InstanceAnalysis } from '../law/analysis/public-analysis.ts';
import { computeOwn } from '../law/analysis/user-quantity.ts';
import { loadExport } from './load-module.ts';

type UserObjective = (analysis: InstanceAnalysis) => unknown;

const loaded = new Map<string, Promise<Expression>>();

/** An expression, or `FILE[#export]` with a function of the analysis. */
export const loadExpression = (text: string) => cached(loaded, text, () => expressionIn(text));

async function expressionIn(text: string): Promise<Expression> {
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
