import { InputError } from '../src/core/support/errors.ts';
import { printable } from '../src/core/support/text.ts';
import { isRecord } from '../src/formats/json.ts';
import { describeParams, paramsAsText, readParams, withParams } from '../src/law/method/params.ts';
import { parseSweep } from '../src/view/report/runs.ts';
import { describeSweep, sweepTable } from '../src/view/report/sweep.ts';
import { table } from '../src/view/text/table.ts';
import { openSubject } from './open-subject.ts';
import type { JsonOption } from './options/arguments.ts';
import type { MethodOptions } from './options/method-options.ts';
import { collectingJson, print, printJson, warn } from './terminal.ts';

type Options = JsonOption & MethodOptions & { readonly checkpoint?: string; readonly certificate?: string };
type Choice = Readonly<Record<string, string>>;

/** Every way to take one value from each list. The last name varies fastest. */
function choicesIn(lists: Choice = {}): Choice[] {
  return Object.entries(lists).reduce<Choice[]>(
    (choices, [name, list]) =>
      choices.flatMap((choice) => list.split(',').map((value) => ({ ...choice, [name]: value }))),
    [{}],
  );
}

/** Each choice with the defaults beside it. A bad value is refused here, before the first run. */
async function completed(choices: readonly Choice[], options: Options): Promise<Choice[]> {
  const { method } = await openSubject({ ...options, param: choices[0] });
  await method.close?.();
  return choices.map((choice) => ({
    ...choice,
    ...paramsAsText(withParams(method, readParams(choice)).params),
  }));
}

/** The same action, except that `--param NAME=A,B,C` runs it for each value and prints the results together. */
export function sweeping<Own extends Options>(action: (expression: string, options: Own) => Promise<void>) {
  return async (expression: string, options: Own): Promise<void> => {
    const choices = choicesIn(options.param);
    if (choices.length === 1) return action(expression, options);
    if ((options.checkpoint ?? options.certificate) !== undefined)
      throw new InputError(
        'a checkpoint or a certificate is about one value of each parameter, so it does not go with a sweep',
      );
    const runs = await completed(choices, options);
    const sweep: object[] = [];
    const interrupted = new AbortController();
    const interrupt = () => interrupted.abort();
    process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
    const unfinished = [...runs];
    try {
      for (const params of runs) {
        if (interrupted.signal.aborted) {
          process.exitCode ||= 3;
          break;
        }
        const take = (result: unknown) => isRecord(result) && sweep.push({ params, ...result });
        await collectingJson(take, () => action(expression, { ...options, param: params, json: true }));
        unfinished.shift();
      }
    } finally {
      process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
      // A fault at one value does not cost the results before it.
      if (unfinished.length > 0) warn(`the sweep stopped at ${describeParams(unfinished[0]).join(', ')}`);
      if (sweep.length > 0 && options.json)
        printJson({ expression, sweep, ...(unfinished.length > 0 && { unfinished }) });
      else if (sweep.length > 0) printSweep(sweep);
    }
  };
}

function printSweep(results: readonly object[]): void {
  const sweep = parseSweep(JSON.parse(JSON.stringify({ sweep: results })), '');
  print(`${table(sweepTable(sweep))}\n\n${printable(describeSweep(sweep))}`);
}
