import { InvalidArgumentError } from 'commander';
import { Analysis } from '../../src/analysis/analysis.ts';
import { leavesNoValue } from '../../src/analysis/user-quantity.ts';
import { approximate, type Rational } from '../../src/exact/rational.ts';
import { shown } from '../../src/exact/tolerance.ts';
import { parseInstance } from '../../src/formats/json-instance.ts';
import { isRecord } from '../../src/formats/json.ts';
import { outsideOf } from '../../src/instance/domains.ts';
import type { Instance } from '../../src/instance/instance.ts';
import { FAMILIES } from '../../src/instance/named.ts';
import { describeSize } from '../../src/render/text/instance.ts';
import { table } from '../../src/render/text/table.ts';
import { describeMethod } from '../../src/store/to-counterexample.ts';
import { at, InputError, messageOf } from '../../src/support/errors.ts';
import { isRegularFile } from '../../src/support/files.ts';
import { range } from '../../src/support/lists.ts';
import { loadExport } from '../../src/support/load-module.ts';
import { printable, quoted } from '../../src/support/text.ts';
import { withCampaign } from '../campaign.ts';
import { loadExpression } from '../load-expression.ts';
import { command, type JsonOption, seconds } from '../options/arguments.ts';
import { lawsOption, type MethodOptions, withMethodOptions } from '../options/method.ts';
import { print, printJson, warn } from '../terminal.ts';

interface Options extends JsonOption, MethodOptions {
  readonly family: string;
  readonly k: readonly number[];
  readonly time?: number;
}

const LARGEST_K = 1000;

function listOfK(text: string): number[] {
  return text.split(',').flatMap((part) => {
    const [, from, to = from] = /^\s*(\d+)(?:\.\.(\d+))?\s*$/.exec(part) ?? [];
    if (Number(from) <= Number(to) && Number(to) <= LARGEST_K)
      return range(Number(to) - Number(from) + 1).map((step) => Number(from) + step);
    throw new InvalidArgumentError(
      `It must be a range such as 2..6, or a list such as 2,4,8, up to ${LARGEST_K}.`,
    );
  });
}

export const tabulateCommand = command('tabulate', 'compute an expression exactly on each member of a family')
  .argument(
    '<EXPR>',
    'an expression such as optimum/liftedCut, or FILE[#export] with a function of the analysis',
  )
  .requiredOption(
    '--family <NAME|FILE>',
    `${[...FAMILIES.keys()].join(', ')}, or FILE[#export] with a function from k to an instance`,
  )
  .option('--k <FROM..TO>', 'the members', listOfK, [2, 3, 4, 5, 6])
  .option('--time <SECONDS>', 'the time for each LP and each optimum (default: no limit)', seconds)
  .addOption(lawsOption())
  .action((text: string, options: Options) =>
    withCampaign(
      options,
      undefined,
      async (campaign) => {
        const [expression, memberAt] = [await loadExpression(text), await loadFamily(options.family)];
        const analysisOptions = {
          ...campaign.options,
          anySize: true,
          secondsPerValue: options.time ?? Infinity,
        };
        const rows: { k: number; value: Rational | null; tolerance?: number; reason?: string }[] = [];
        const lines = [['k', printable(text), '≈', 'on']];
        try {
          for (const k of options.k) {
            campaign.progress(`k = ${k}`);
            const instance = await memberAt(k);
            const outside = outsideOf(instance, analysisOptions.subject.domain);
            if (outside)
              throw new InputError(
                `${options.family}: the member k = ${k} is outside the domain "${outside}"`,
              );
            const value = await expression(new Analysis(instance, analysisOptions)).catch((error: unknown) =>
              leavesNoValue(error) ? error : Promise.reject(error),
            );
            if (value instanceof Error) {
              warn(`k = ${k} has no value: ${value.message}`);
              process.exitCode = 3;
            }
            rows.push(
              value instanceof Error
                ? { k, value: null, reason: value.message }
                : { k, value, tolerance: value.tolerance || undefined },
            );
            lines.push([
              String(k),
              ...(value instanceof Error ? ['none', ''] : [shown(value), approximate(value).toPrecision(5)]),
              describeSize(instance.size),
            ]);
          }
        } finally {
          // A fault at one member does not cost the rows before it.
          const method = describeMethod(analysisOptions.subject);
          if (rows.length > 0 && options.json)
            printJson({ expression: text, method, family: options.family, rows });
          else if (rows.length > 0) print(table(lines));
        }
      },
      'unguarded',
    ),
  );

withMethodOptions(tabulateCommand);

async function loadFamily(reference: string): Promise<(k: number) => Promise<Instance>> {
  const builtIn = FAMILIES.get(reference);
  if (builtIn)
    return async (k) =>
      k >= 1 ? builtIn(k) : Promise.reject(new InputError(`--k: ${reference} starts at k = 1`));
  if (/^[\w-]+$/.test(reference) && !isRegularFile(reference))
    throw new InputError(
      `there is no family ${quoted(reference)}; the names are ${[...FAMILIES.keys()].join(', ')}`,
    );
  const own = await loadExport(
    reference,
    'a function',
    (value): value is (k: number) => unknown => typeof value === 'function',
  );
  return async (k) => {
    const place = `${reference}: k = ${k}`;
    const member = await (async () => own(k))().catch((error: unknown) =>
      Promise.reject(new InputError(`${place}: it threw: ${messageOf(error)}`)),
    );
    // `lowerBoundFamily` gives its instance beside its classes.
    return at(place, () =>
      parseInstance(isRecord(member) && 'instance' in member ? member.instance : member),
    );
  };
}
