import { instanceSource } from '../properties/law-builders.ts';
import type { AnalysisOptions } from '../src/analysis/analysis.ts';
import type { Expression } from '../src/analysis/expression.ts';
import { TaskRunner } from '../src/campaign/task-runner.ts';
import type { Law } from '../src/law/law.ts';
import { cached } from '../src/support/lists.ts';
import type { Stop } from '../src/support/stop.ts';
import { loadExpression } from './load-expression.ts';
import { loadFamily } from './load-family.ts';

/** Runs tasks in this thread, and loads the expressions and families that they name. */
export function openRunner(laws: readonly Law[], options: AnalysisOptions, stop: Stop): TaskRunner {
  const expressions = new Map<string, Promise<Expression>>();
  const families = new Map<string, ReturnType<typeof loadFamily>>();
  return new TaskRunner(
    laws,
    options,
    stop,
    async (text, instances) => ({
      expression: await cached(expressions, text, () => loadExpression(text)),
      source: instanceSource({ instances }),
    }),
    (reference) => cached(families, reference, () => loadFamily(reference)),
  );
}
