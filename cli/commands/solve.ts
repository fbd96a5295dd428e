import { certificateOf } from '../../src/analysis/certify.ts';
import { QUANTITIES, type QuantityName } from '../../src/analysis/quantities.ts';
import { type Solution, solve } from '../../src/analysis/solve.ts';
import { Rational } from '../../src/exact/rational.ts';
import { writeCertificate } from '../../src/formats/certificate-file.ts';
import { nameOfFile } from '../../src/formats/text-file.ts';
import { describeSize, listed } from '../../src/render/text/instance.ts';
import { InputError, NotApplicable } from '../../src/support/errors.ts';
import { replaceFile } from '../../src/support/files.ts';
import { printable } from '../../src/support/text.ts';
import { command, type JsonOption, listOf, seconds } from '../options/arguments.ts';
import { refuseOverwriting } from '../options/output-file.ts';
import { readGiven, type ReadOptions, withReadOptions } from '../options/read.ts';
import { print, printJson, progress, tell, warn } from '../terminal.ts';

interface Options extends JsonOption, ReadOptions {
  readonly only?: readonly QuantityName[];
  readonly time?: number;
  readonly certificate?: string;
}

export const solveCommand = command('solve', 'compute the quantities of instances')
  .argument('<FILE...>', 'instances or saved counterexamples; - reads standard input')
  .option('--only <a,b>', `compute these, whatever the size: ${QUANTITIES.join(', ')}`, listOf(QUANTITIES))
  .option('--time <SECONDS>', 'the time for each quantity', seconds)
  .option('--certificate <FILE>', 'write the proofs to this file, for audit')
  .action(async (paths: string[], options: Options) => {
    if (options.certificate !== undefined) {
      if (paths.length > 1) throw new InputError('--certificate takes one instance at a time');
      if (options.certificate === '-')
        throw new InputError('--certificate needs the name of a file: standard output has the values');
      refuseOverwriting(options.certificate, [...paths, options.pairsFile]);
    }
    for (const path of paths) {
      try {
        await solveFile(path, options);
      } catch (error) {
        // One bad file does not cost the results of the others.
        if (error instanceof NotApplicable) warn(`${nameOfFile(path)}: ${error.message}`);
        else if (error instanceof InputError) warn(error.message);
        else throw error;
        process.exitCode = 2;
      }
    }
  });

withReadOptions(solveCommand);

async function solveFile(path: string, options: Options): Promise<void> {
  const file = nameOfFile(path);
  progress(`solving ${file}`);
  const { instance } = readGiven(path, options);
  const solution = await solve(instance, { only: options.only, seconds: options.time });
  const { values, bounds, certified, leftOut } = solution;
  if (options.json) {
    const unfinished = Object.keys(bounds).length > 0;
    printJson({
      file: path,
      name: instance.name,
      ...values,
      ...(unfinished && { bounds }),
      certified,
      ...(leftOut.length > 0 && { leftOut }),
    });
  } else print([`${printable(file)}: ${describeSize(instance.size)}`, ...valueLines(solution)].join('\n  '));
  if (leftOut.length > 0) {
    tell(
      `${file}: left out for its size: ${leftOut.join(', ')}. Ask with --only ${leftOut.join(',')} --time SECONDS.`,
    );
  }
  if (options.certificate !== undefined)
    replaceFile(options.certificate, writeCertificate(await certificateOf(solution)));
}

function valueLines({ values, bounds }: Solution): string[] {
  return QUANTITIES.flatMap((name) => {
    const value = values[name];
    if (value === undefined) return [];
    const label = name.padEnd(15);
    if (value === null)
      return [`${label}between ${bounds[name]!.lower} and ${bounds[name]!.upper}; --time gives it longer`];
    return [
      label +
        (value instanceof Rational ? String(value) : listed(value.length, (index) => String(value[index]))),
    ];
  });
}
