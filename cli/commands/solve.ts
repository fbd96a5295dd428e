import { Rational } from '../../src/core/exact/rational.ts';
import { shown } from '../../src/core/exact/tolerance.ts';
import { outsideOf } from '../../src/core/instance/domains.ts';
import { at, InputError, NotApplicable } from '../../src/core/support/errors.ts';
import { printable } from '../../src/core/support/text.ts';
import { nameOfFile } from '../../src/io/text-file.ts';
import { balanceIn } from '../../src/law/analysis/quantities/best-balance-quantity.ts';
import {
  BUILT_IN_QUANTITIES,
  quantities,
  quantityNamed,
} from '../../src/law/analysis/quantities/registry.ts';
import { flawInStatedCost, type Solution, solve, type SolveOptions } from '../../src/law/analysis/solve.ts';
import { MethodFailure, type MethodUnderTest, requireFewPairs } from '../../src/law/method/method.ts';
import { balanceLines } from '../../src/view/text/balance.ts';
import { describeSize, listed } from '../../src/view/text/instance.ts';
import { type CommandSpec, failed, type Result, type Session } from '../command.ts';
import { commaList, type JsonOption, seconds } from '../options/arguments.ts';
import { noteIdleMethod, noteIdleWithoutOwnCode } from '../options/idle.ts';
import { lawsOption, type MethodOptions, addMethodOptions } from '../options/method-options.ts';
import { readGiven, type ReadOptions, addReadOptions } from '../options/read.ts';

interface Options extends JsonOption, ReadOptions, MethodOptions {
  readonly only?: readonly string[];
  readonly certificate?: string;
}

export const spec: CommandSpec<Options> = {
  description: 'compute the quantities of instances',
  example: 'solve square.json --only shares,optimum',
  declare(command) {
    command
      .argument('<FILE...>', 'instances or saved counterexamples; - reads standard input')
      .option(
        '--only <a,b>',
        `compute these, whatever the size: ${BUILT_IN_QUANTITIES.map(({ name }) => name).join(', ')}`,
        commaList,
      )
      .option('--time <SECONDS>', 'the time for each quantity', seconds)
      .option('--certificate <FILE>', 'write the proofs to this file, for audit')
      .addOption(lawsOption());
    addMethodOptions(command);
    addReadOptions(command);
  },
  async *run(paths, options, session) {
    if (options.certificate !== undefined && paths.length > 1)
      throw new InputError('--certificate takes one instance at a time');
    if (options.certificate === '-')
      throw new InputError('--certificate needs the name of a file: standard output has the values');
    // Most runs need neither, and loading them would take longer than the run.
    const own =
      options.laws && (await (await import('../own-quantities.ts')).openOwnQuantities(options, session));
    const ownMethod =
      (options.method ??
        options.rule ??
        options.methodCommand ??
        options.param ??
        options.domain ??
        options.maxPairs ??
        options.tolerance) !== undefined;
    let subject: MethodUnderTest | undefined;
    try {
      at('--only', () => options.only?.forEach(quantityNamed));
      if (ownMethod)
        subject = await (await import('../open-subject.ts')).openSubject(options, session.reporter.tell);
      noteIdleWithoutOwnCode(session, options);
      if (options.only) noteIdleMethod(session, options, options.only.join());
      const setting = { subject, compute: own?.compute };
      for (const path of paths) {
        yield await solveFile(path, options, setting, session).catch((error: unknown) =>
          complaint(path, error),
        );
        if (own?.stop.requested) break;
      }
    } finally {
      own?.close();
      await subject?.method.close?.();
    }
  },
};

/** One bad file does not cost the results of the others. */
function complaint(path: string, error: unknown): Result {
  if (error instanceof InputError) return failed(error);
  if (!(error instanceof NotApplicable || error instanceof MethodFailure)) throw error;
  return { ...failed(error), warnings: [`${nameOfFile(path)}: ${error.message}`] };
}

async function solveFile(
  path: string,
  options: Options,
  { subject, compute }: Pick<SolveOptions, 'subject' | 'compute'>,
  { reporter }: Session,
): Promise<Result> {
  const file = nameOfFile(path);
  reporter.progress(() => `solving ${file}`);
  const { instance } = await readGiven(path, options, reporter);
  const outside = subject && outsideOf(instance, subject.domain);
  if (outside)
    throw new InputError(`${file}: ${subject.method.name} takes only instances in the domain "${outside}"`);
  if (subject) requireFewPairs(subject, instance.pairs.length, `${file}: it`);
  const solution = await solve(instance, { only: options.only, seconds: options.time, subject, compute });
  const { values, bounds, doubts, certified, leftOut } = solution;
  const tolerance = Object.values(values)
    .flat()
    .find((value) => value instanceof Rational && value.tolerance > 0);
  const floats = tolerance instanceof Rational ? tolerance.tolerance : undefined;
  const balance = values.bestBalance ? await balanceIn(solution.analysis) : undefined;
  const json = {
    file: path,
    name: instance.name,
    ...values,
    ...(Object.keys(bounds).length > 0 && { bounds }),
    balance: balance && { shares: balance.shares, limits: balance.limits },
    certified,
    ...(leftOut.length > 0 && { leftOut }),
    tolerance: floats,
  };
  const lines = () => [
    `${printable(file)}: ${describeSize(instance.size)}`,
    ...valueLines(solution),
    ...(balance ? balanceLines(balance) : []),
  ];
  const flaw = await flawInStatedCost(solution);
  const remarks = [
    ...(leftOut.length > 0
      ? [`left out for its size: ${leftOut.join(', ')}. Ask with --only ${leftOut.join(',')} --time SECONDS.`]
      : []),
    ...Object.entries(doubts).map(([name, doubt]) => `${name} has no value: ${doubt}`),
    ...(flaw ? [flaw] : []),
  ];
  const failure = await certify(solution, options.certificate).catch((error: unknown) =>
    complaint(path, error),
  );
  return {
    json,
    text: () => lines().join('\n  '),
    warnings: [...remarks.map((remark) => `${file}: ${remark}`), ...(failure?.warnings ?? [])],
    exitCode: failure?.exitCode ?? (Object.keys(doubts).length > 0 ? 3 : 0),
  };
}

async function certify(solution: Solution, path: string | undefined): Promise<undefined> {
  if (path === undefined) return;
  const { certificateOf } = await import('../../src/law/analysis/value-certificate.ts');
  const { writeCertificate } = await import('../../src/io/certificate-file.ts');
  writeCertificate(path, await certificateOf(solution));
}

function valueLines({ values, bounds, certified }: Solution): string[] {
  const text = (value: Rational | number) =>
    value instanceof Rational && value.tolerance > 0 ? shown(value) : String(value);
  return quantities().flatMap(({ name, definition }) => {
    const value = values[name];
    if (value === undefined) return [];
    const label = `${name.padEnd(14)} `;
    if (value === null)
      return name in bounds
        ? [
            `${label}between ${bounds[name].lower} and ${bounds[name].upper}${bounds[name].moreTimeHelps ? '; --time gives it longer' : ''}`,
          ]
        : [];
    const whose = certified.includes(name)
      ? ''
      : `  (as ${definition ? 'your function' : 'the method'} gives it)`;
    return [
      label +
        (value instanceof Rational ? text(value) : listed(value.length, (index) => text(value[index]))) +
        whose,
    ];
  });
}
