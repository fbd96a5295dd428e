import { instanceSource } from '../properties/law-builders.ts';
import { cached } from '../src/core/support/lists.ts';
import type { Stop } from '../src/core/support/stop.ts';
import { TaskRunner } from '../src/jobs/task-runner.ts';
import type { AnalysisOptions } from '../src/law/analysis/analysis.ts';
import type { Expression } from '../src/law/analysis/expression.ts';
import type { Law } from '../src/law/law.ts';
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
