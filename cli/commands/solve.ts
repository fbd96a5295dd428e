import { Rational } from '../../src/core/exact/rational.ts';
import { shown } from '../../src/core/exact/tolerance.ts';
import { outsideOf } from '../../src/core/instance/domains.ts';
import { at, InputError, NotApplicable } from '../../src/core/support/errors.ts';
import { printable } from '../../src/core/support/text.ts';
import { nameOfFile } from '../../src/io/text-file.ts';
import {
  BUILT_IN_QUANTITIES,
  quantities,
  quantityNamed,
} from '../../src/law/analysis/quantities/registry.ts';
import { flawInStatedCost, type Solution } from '../../src/law/analysis/solve.ts';
import { MethodFailure, type MethodUnderTest, requireFewPairs } from '../../src/law/method/method.ts';
import { INTERRUPTED } from '../../src/run/fault.ts';
import { balanceLines } from '../../src/view/text/balance.ts';
import { describeSize, listed } from '../../src/view/text/instance.ts';
import { type CommandSpec, failed, type Result, type Session } from '../command.ts';
import { commaList, type JsonOption, seconds } from '../options/arguments.ts';
import { noteIdleLimits, noteIdleMethod, noteIdleWithoutOwnCode } from '../options/idle.ts';
import { lawsOption, type MethodOptions, addMethodOptions } from '../options/method-options.ts';
import { readGiven, type ReadOptions, addReadOptions } from '../options/read.ts';
import { Solver } from '../solver.ts';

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
    const solver = new Solver(options, session);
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
      if (options.laws) await solver.openWorker();
      at('--only', () => options.only?.forEach(quantityNamed));
      if (ownMethod)
        subject = await (await import('../open-subject.ts')).openSubject(options, session.reporter.tell);
      noteIdleWithoutOwnCode(session, options);
      if (subject) noteIdleLimits(session, options, subject);
      if (options.only) noteIdleMethod(session, options, options.only.join());
      for (const path of paths) {
        if (await solver.isInterrupted())
          yield { warnings: [`${nameOfFile(path)}: not solved: ${INTERRUPTED}`], exitCode: 3 };
        else
          yield await solveFile(path, options, { subject, solver }, session).catch((error: unknown) =>
            complaint(path, error),
          );
      }
    } finally {
      solver.close();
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
  { subject, solver }: { subject?: MethodUnderTest; solver: Solver },
  { reporter }: Session,
): Promise<Result> {
  const file = nameOfFile(path);
  reporter.progress(() => `solving ${file}`);
  const { instance } = await readGiven(path, options, reporter);
  const outside = subject && outsideOf(instance, subject.domain);
  if (outside)
    throw new InputError(`${file}: ${subject.method.name} takes only instances in the domain "${outside}"`);
  if (subject) requireFewPairs(subject, instance.pairs.length, `${file}: it`);
  const wish = { only: options.only, seconds: options.time, withProofs: options.certificate !== undefined };
  const solution = await solver.solve(instance, wish, subject);
  const { values } = solution;
  const findings = Object.entries(solution.findings);
  const bounds = findings.flatMap(([name, found]) => (found.bounds ? [[name, found.bounds]] : []));
  const leftOut = findings.flatMap(([name, { isLeftOut }]) => (isLeftOut ? name : []));
  const doubts = findings.flatMap(([name, { doubt }]) => (doubt ? `${name} has no value: ${doubt}` : []));
  if (doubts.length === 0 && (await solver.isInterrupted())) doubts.push(INTERRUPTED);
  const tolerance = Object.values(values)
    .flat()
    .find((value) => value instanceof Rational && value.tolerance > 0);
  const floats = tolerance instanceof Rational ? tolerance.tolerance : undefined;
  const balance = solution.findings.bestBalance?.balance;
  const json = {
    file: path,
    name: instance.name,
    ...values,
    ...(bounds.length > 0 && { bounds: Object.fromEntries(bounds) }),
    balance: balance && { shares: balance.shares, limits: balance.limits },
    certified: findings.flatMap(([name, { isCertified }]) => (isCertified ? name : [])),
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
    ...doubts,
    ...(flaw ? [flaw] : []),
  ];
  const failure = await certify(solution, options.certificate).catch((error: unknown) =>
    complaint(path, error),
  );
  return {
    json,
    text: () => lines().join('\n  '),
    warnings: [...remarks.map((remark) => `${file}: ${remark}`), ...(failure?.warnings ?? [])],
    exitCode: failure?.exitCode ?? (doubts.length > 0 ? 3 : 0),
  };
}

async function certify(solution: Solution, path: string | undefined): Promise<undefined> {
  if (path === undefined) return;
  const { certificateOf } = await import('../../src/law/analysis/value-certificate.ts');
  const { writeCertificate } = await import('../../src/io/certificate-file.ts');
  writeCertificate(path, certificateOf(solution));
}

function valueLines({ findings }: Solution): string[] {
  const text = (value: Rational | number) =>
    value instanceof Rational && value.tolerance > 0 ? shown(value) : String(value);
  return quantities().flatMap(({ name, definition }) => {
    const { value, bounds, isCertified } = findings[name] ?? {};
    const label = `${name.padEnd(14)} `;
    if (bounds)
      return `${label}between ${bounds.lower} and ${bounds.upper}${bounds.moreTimeHelps ? '; --time gives it longer' : ''}`;
    if (value === undefined) return [];
    const whose = isCertified ? '' : `  (as ${definition ? 'your function' : 'the method'} gives it)`;
    return [
      label +
        (value instanceof Rational ? text(value) : listed(value.length, (index) => text(value[index]))) +
        whose,
    ];
  });
}
