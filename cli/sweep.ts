import { Inconclusive, NotApplicable } from '../src/core/support/errors.ts';
import { printable } from '../src/core/support/text.ts';
import { requireLegal } from '../src/law/method/built-in.ts';
import { describeParams, paramsAsText, readParams, withParams } from '../src/law/method/params.ts';
import { parseSweep } from '../src/view/report/runs.ts';
import { describeSweep, sweepTable } from '../src/view/report/sweep.ts';
import { table } from '../src/view/text/table.ts';
import { type ExitCode, failed, gravest, type Result, type Session } from './command.ts';
import { openSubject } from './open-subject.ts';
import type { MethodOptions } from './options/method-options.ts';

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
async function completed(
  choices: readonly Choice[],
  options: MethodOptions & { readonly pairs?: number },
): Promise<Choice[]> {
  const { method } = await openSubject({ ...options, param: choices[0] }, () => {});
  await method.close?.();
  return choices.map((choice) => {
    const own = withParams(method, readParams(choice));
    requireLegal(own, options.pairs);
    return { ...choice, ...paramsAsText(own.params) };
  });
}

/** Measures once, or for each value of `--param NAME=A,B,C`, with the results together. */
export async function sweep<Options extends MethodOptions>(
  expression: string,
  options: Options,
  session: Session,
  measure: (expression: string, options: Options, session: Session) => Promise<Result>,
): Promise<Result> {
  const choices = choicesIn(options.param);
  if (choices.length === 1) return measure(expression, options, session);
  session.refuse(
    ['--checkpoint', '--certificate'],
    'is about one value of each parameter, so it does not go with a sweep',
  );
  const unfinished = await completed(choices, options);
  const rows: object[] = [];
  const warnings: string[] = [];
  const codes: (ExitCode | undefined)[] = [];
  let isStopped = false;
  const release = session.onInterrupt(() => {
    isStopped = true;
  });
  while (unfinished.length > 0 && !isStopped) {
    const [params] = unfinished;
    const result: Result = await measure(expression, { ...options, param: params }, session).catch(
      (error: unknown) => (isStopped ? failed(error) : withoutValue(error)),
    );
    warnings.push(
      ...(result.warnings ?? []).map((warning) => `at ${describeParams(params).join(', ')}: ${warning}`),
    );
    codes.push(result.exitCode);
    if (result.json) rows.push({ params, ...result.json, run: undefined });
    // A failure of the method, or bad input, ends the sweep. It does not cost the results before it.
    isStopped ||= !result.json || result.exitCode === 1 || result.exitCode === 2;
    if (result.json) unfinished.shift();
  }
  release();
  const isUnfinished = unfinished.length > 0;
  if (isUnfinished) warnings.push(`the sweep stopped at ${describeParams(unfinished[0]).join(', ')}`);
  const ending = { warnings, exitCode: gravest([...codes, isUnfinished ? 3 : 0]), isUnfinished };
  if (rows.length === 0) return ending;
  const json = { expression, sweep: rows, ...(isUnfinished && { unfinished }), run: session.invocation };
  const text = () => {
    const parsed = parseSweep(JSON.parse(JSON.stringify(json)), '');
    return `${table(sweepTable(parsed))}\n\n${printable(describeSweep(parsed))}`;
  };
  return { ...ending, json, text };
}

/** The expression may have a value for other parameters. */
function withoutValue(error: unknown): Result {
  const hasNone = error instanceof Inconclusive || error instanceof NotApplicable;
  if (!hasNone) return failed(error);
  return { json: { value: null, reason: error.message }, warnings: [error.message], exitCode: 3 };
}
