import { InvalidArgumentError } from 'commander';
import { fitOf } from '../../src/core/exact/fit.ts';
import { approximate, type Rational } from '../../src/core/exact/rational.ts';
import { shown } from '../../src/core/exact/tolerance.ts';
import { outsideOf } from '../../src/core/instance/domains.ts';
import { FAMILIES } from '../../src/core/instance/named.ts';
import { InputError } from '../../src/core/support/errors.ts';
import { range } from '../../src/core/support/lists.ts';
import { printable } from '../../src/core/support/text.ts';
import { parseInstance } from '../../src/formats/json-instance.ts';
import type { Campaign } from '../../src/jobs/campaign.ts';
import { evaluateIn, runWhole } from '../../src/jobs/evaluate.ts';
import { leavesNoValue } from '../../src/law/analysis/user-quantity.ts';
import { describeMethod } from '../../src/law/counterexample/to-counterexample.ts';
import { fitLines } from '../../src/view/text/fit.ts';
import { describeSize } from '../../src/view/text/instance.ts';
import { table } from '../../src/view/text/table.ts';
import { command, type JsonOption, seconds } from '../options/arguments.ts';
import { lawsOption, type MethodOptions, withMethodOptions } from '../options/method-options.ts';
import { sweeping } from '../sweep.ts';
import { print, printJson, warn } from '../terminal.ts';
import { limitsForValues } from '../watch.ts';
import { withCampaign } from '../with-campaign.ts';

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
  .option(
    '--time <SECONDS>',
    'the time for each LP, each optimum and each call of your code (default: no limit)',
    seconds,
  )
  .addOption(lawsOption())
  .action(
    sweeping((text: string, options: Options) =>
      withCampaign(
        options,
        undefined,
        (campaign) => tabulate(text, campaign, options),
        limitsForValues(options),
      ),
    ),
  );

withMethodOptions(tabulateCommand);

interface Row {
  readonly k: number;
  readonly value: Rational | null;
  readonly tolerance?: number;
  readonly reason?: string;
}

async function tabulate(text: string, campaign: Campaign, options: Options): Promise<void> {
  const { family, time: secondsPerValue = Infinity } = options;
  const { subject } = campaign.options;
  const rows: Row[] = [];
  const lines = [['k', printable(text), '≈', 'on']];
  try {
    for (const k of options.k) {
      campaign.progress(`k = ${k}`);
      const instance = await runWhole(campaign, 'familyMember', { family, k });
      const member = parseInstance(instance);
      const outside = outsideOf(member, subject.domain);
      if (outside) throw new InputError(`${family}: the member k = ${k} is outside the domain "${outside}"`);
      const size = describeSize(member.size);
      try {
        const value = await evaluateIn(campaign, {
          expression: text,
          instance,
          secondsPerValue,
          anySize: true,
        });
        rows.push({ k, value, tolerance: value.tolerance || undefined });
        lines.push([String(k), shown(value), approximate(value).toPrecision(5), size]);
      } catch (error) {
        if (!leavesNoValue(error) || campaign.stop.requested) throw error;
        warn(`k = ${k} has no value: ${error.message}`);
        process.exitCode = 3;
        rows.push({ k, value: null, reason: error.message });
        lines.push([String(k), 'none', '', size]);
      }
    }
  } finally {
    // A fault at one member does not cost the rows before it.
    if (rows.length > 0 && options.json) {
      const fit = fitOf(rows);
      printJson({
        expression: text,
        method: describeMethod(subject),
        family,
        rows,
        fit: fit?.expression ?? null,
        fitLimit: fit?.limit,
      });
    } else if (rows.length > 0) print([table(lines), ...fitLines(rows)].join('\n\n'));
  }
}
