import type { Instance } from '../src/core/instance/instance.ts';
import { counted, printable } from '../src/core/support/text.ts';
import { instanceLines } from '../src/view/text/instance.ts';
import { indented } from '../src/view/text/table.ts';
import type { JsonOption } from './options/arguments.ts';
import { print, printJson } from './terminal.ts';

interface Supremum {
  readonly expression: string;
  readonly value: string;
  readonly attained: boolean;
  readonly instance: Instance;
  /** Why the value is only a lower bound, if it is. */
  readonly doubt?: string;
  /** The method, the graphs and the costs, in words. */
  readonly where: string;
  /** What follows the value in a proved sentence. */
  readonly ending?: string;
  readonly graphs?: number;
  readonly cells: number;
  /** More fields for the JSON. */
  readonly extra?: object;
}

/** Prints the result of `maximize --exact`, and sets the exit code. */
export function printSupremum(supremum: Supremum, { json }: JsonOption): void {
  const {
    expression,
    value,
    attained,
    instance,
    doubt,
    where,
    ending = '.',
    graphs,
    cells,
    extra,
  } = supremum;
  const proved = doubt === undefined;
  if (!proved) process.exitCode = 3;
  const conclusion = proved
    ? `The ${attained ? 'maximum' : 'supremum'} of ${expression} ${where}, is ${value}${ending}`
    : `No upper bound was proved: ${doubt}. The supremum of ${expression} ${where}, is at least ${value}.`;
  if (json)
    return printJson({ value, proved, attained, instance, expression, ...extra, graphs, cells, conclusion });
  const witness = attained
    ? 'It is attained on'
    : 'No instance was found that attains it; this one comes near:';
  const counts = [...(graphs === undefined ? [] : [counted(graphs, 'graph')]), counted(cells, 'cell')];
  print(
    `${printable(conclusion)}\n${witness}\n${indented(instanceLines(instance).join('\n'))}\n\n${counts.join(', ')}.`,
  );
}
