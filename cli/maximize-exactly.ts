import { shapesIn } from '../arbitraries/enumerate/scope.ts';
import { requireProvable } from '../src/campaign/prove.ts';
import { supremum } from '../src/proof/supremum.ts';
import {
  describeCosts,
  describeScope,
  describeTerms,
  describeWriting,
  DETERMINISM,
} from '../src/render/text/conclusion.ts';
import { instanceLines } from '../src/render/text/instance.ts';
import { indented } from '../src/render/text/table.ts';
import { describeMethod } from '../src/store/to-counterexample.ts';
import { Deadline } from '../src/support/deadline.ts';
import { isRegularFile } from '../src/support/files.ts';
import { splitExport } from '../src/support/local-files.ts';
import { counted, printable } from '../src/support/text.ts';
import { withCampaign } from './campaign.ts';
import { loadExpression } from './load-expression.ts';
import type { JsonOption } from './options/arguments.ts';
import type { MethodOptions } from './options/method.ts';
import { ownFilesOf } from './options/output-file.ts';
import { scopeFrom, type ScopeOptions } from './options/scope.ts';
import { print, printJson } from './terminal.ts';

/** `maximize --exact`. */
export async function maximizeExactly(
  text: string,
  options: JsonOption & MethodOptions & ScopeOptions,
): Promise<void> {
  const scope = await scopeFrom(options);
  return withCampaign(
    { ...options, inProcess: true },
    undefined,
    async ({ options: analysisOptions, stop, progress }) => {
      requireProvable(analysisOptions);
      const deadline = Deadline.in(options.time);
      const { value, proved, attained, instance, graphs, cells, varied, assumed, ownCode, usedMethod } =
        await supremum({
          expression: await loadExpression(text),
          shapes: shapesIn(scope),
          options: analysisOptions,
          isOverdue: () => deadline.passed || stop.requested,
          async mustEnd(graph, cell) {
            if (cell % 256 === 0) progress(`graph ${graph}, ${counted(cell, 'cell')}`);
            return deadline.passed || stop.poll();
          },
        });
      if (!proved) process.exitCode = 3;
      const method = describeMethod(analysisOptions.subject);
      const where = `${describeTerms(method, {}, usedMethod)}on ${describeScope(scope)}, over ${describeCosts(method)}${assumed ? ' that meet the quantity’s own `assume`' : ''}`;
      const conclusion = proved
        ? `The ${attained ? 'maximum' : 'supremum'} of ${text} ${where}, is ${value}${ownCode ? DETERMINISM : ''}. ${describeWriting(scope, varied)}`
        : `The search was cut short. The supremum of ${text} ${where}, is at least ${value}.`;
      if (options.json)
        return printJson({ value, proved, attained, instance, expression: text, graphs, cells, conclusion });
      const witness = attained
        ? 'It is attained on'
        : `No instance ${proved ? 'attains it' : 'so far attains it'}; this one comes near:`;
      print(
        `${printable(conclusion)}\n${witness}\n${indented(instanceLines(instance).join('\n'))}\n\n${counted(graphs, 'graph')}, ${counted(cells, 'cell')}.`,
      );
    },
    ownFilesOf(options).length > 0 || isRegularFile(splitExport(text).path) ? 'unguarded' : false,
  );
}
