import { Rational } from '../../src/core/exact/rational.ts';
import { shown } from '../../src/core/exact/tolerance.ts';
import { outsideOf } from '../../src/core/instance/domains.ts';
import { at, InputError, NotApplicable } from '../../src/core/support/errors.ts';
import { printable } from '../../src/core/support/text.ts';
import { replaceFile } from '../../src/io/files.ts';
import { nameOfFile } from '../../src/io/text-file.ts';
import { balanceIn } from '../../src/law/analysis/quantities/best-balance-quantity.ts';
import {
  BUILT_IN_QUANTITIES,
  quantities,
  quantityNamed,
} from '../../src/law/analysis/quantities/registry.ts';
import { flawInStatedCost, type Solution, solve, type SolveOptions } from '../../src/law/analysis/solve.ts';
import { MethodFailure, type MethodUnderTest } from '../../src/law/method/method.ts';
import { balanceLines } from '../../src/view/text/balance.ts';
import { describeSize, listed } from '../../src/view/text/instance.ts';
import { command, commaList, type JsonOption, seconds } from '../options/arguments.ts';
import { lawsOption, type MethodOptions, withMethodOptions } from '../options/method-options.ts';
import { readGiven, type ReadOptions, withReadOptions } from '../options/read.ts';
import { print, printJson, progress, tell, warn } from '../terminal.ts';

interface Options extends JsonOption, ReadOptions, MethodOptions {
  readonly only?: readonly string[];
  readonly time?: number;
  readonly certificate?: string;
}

/** Exit codes from the gravest down. */
const GRAVEST_FIRST = [1, 2, 3];

export const solveCommand = command('solve', 'compute the quantities of instances')
  .argument('<FILE...>', 'instances or saved counterexamples; - reads standard input')
  .option(
    '--only <a,b>',
    `compute these, whatever the size: ${BUILT_IN_QUANTITIES.map(({ name }) => name).join(', ')}`,
    commaList,
  )
  .option('--time <SECONDS>', 'the time for each quantity', seconds)
  .option('--certificate <FILE>', 'write the proofs to this file, for audit')
  .addOption(lawsOption())
  .action(async (paths: string[], options: Options) => {
    if (options.certificate !== undefined && paths.length > 1)
      throw new InputError('--certificate takes one instance at a time');
    if (options.certificate === '-')
      throw new InputError('--certificate needs the name of a file: standard output has the values');
    // Most runs need neither, and loading them would take longer than the run.
    const own = options.laws && (await (await import('../own-quantities.ts')).openOwnQuantities(options));
    const ownMethod =
      (options.method ?? options.methodCommand ?? options.param ?? options.domain ?? options.tolerance) !==
      undefined;
    let subject: MethodUnderTest | undefined;
    const codes = new Set<number>();
    try {
      at('--only', () => options.only?.forEach(quantityNamed));
      if (ownMethod) subject = await (await import('../open-subject.ts')).openSubject(options);
      const setting = { subject, compute: own?.compute };
      for (const path of paths) {
        codes.add(await solveFile(path, options, setting).catch((error: unknown) => complain(path, error)));
        if (own?.stop.requested) break;
      }
    } finally {
      await own?.close();
      await subject?.method.close?.();
    }
    process.exitCode = GRAVEST_FIRST.find((code) => codes.has(code));
  });

withReadOptions(withMethodOptions(solveCommand));

/** One bad file does not cost the results of the others. */
function complain(path: string, error: unknown): number {
  if (error instanceof NotApplicable || error instanceof MethodFailure)
    warn(`${nameOfFile(path)}: ${error.message}`);
  else if (error instanceof InputError) warn(error.message);
  else throw error;
  return error instanceof MethodFailure ? 1 : 2;
}

async function solveFile(
  path: string,
  options: Options,
  { subject, compute }: Pick<SolveOptions, 'subject' | 'compute'>,
): Promise<number> {
  const file = nameOfFile(path);
  progress(`solving ${file}`);
  const { instance } = await readGiven(path, options);
  const outside = subject && outsideOf(instance, subject.domain);
  if (outside)
    throw new InputError(`${file}: ${subject.method.name} takes only instances in the domain "${outside}"`);
  const solution = await solve(instance, { only: options.only, seconds: options.time, subject, compute });
  const { values, bounds, doubts, certified, leftOut } = solution;
  const tolerance = Object.values(values)
    .flat()
    .find((value) => value instanceof Rational && value.tolerance > 0);
  const floats = tolerance instanceof Rational ? tolerance.tolerance : undefined;
  const balance = values.bestBalance ? await balanceIn(solution.analysis) : undefined;
  if (options.json) {
    printJson({
      file: path,
      name: instance.name,
      ...values,
      ...(Object.keys(bounds).length > 0 && { bounds }),
      balance: balance && { shares: balance.shares, limits: balance.limits },
      certified,
      ...(leftOut.length > 0 && { leftOut }),
      tolerance: floats,
    });
  } else
    print(
      [
        `${printable(file)}: ${describeSize(instance.size)}`,
        ...valueLines(solution),
        ...(balance ? balanceLines(balance) : []),
      ].join('\n  '),
    );
  if (leftOut.length > 0)
    tell(
      `${file}: left out for its size: ${leftOut.join(', ')}. Ask with --only ${leftOut.join(',')} --time SECONDS.`,
    );
  for (const [name, doubt] of Object.entries(doubts)) warn(`${file}: ${name} has no value: ${doubt}`);
  const flaw = await flawInStatedCost(solution);
  if (flaw) warn(`${file}: ${flaw}`);
  if (options.certificate !== undefined) {
    const { certificateOf } = await import('../../src/law/analysis/value-certificate.ts');
    replaceFile(options.certificate, await certificateOf(solution));
  }
  return Object.keys(doubts).length > 0 ? 3 : 0;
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
