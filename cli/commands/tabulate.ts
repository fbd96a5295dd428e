import { InvalidArgumentError } from 'commander';
import { fitOf } from '../../src/core/exact/fit.ts';
import { approximate } from '../../src/core/exact/rational.ts';
import { shown } from '../../src/core/exact/tolerance.ts';
import { FAMILIES } from '../../src/core/instance/named.ts';
import { range } from '../../src/core/support/lists.ts';
import { printable } from '../../src/core/support/text.ts';
import { tabulate } from '../../src/jobs/tabulate/tabulate.ts';
import { describeMethod } from '../../src/law/counterexample/to-counterexample.ts';
import { runJob } from '../../src/run/runner.ts';
import { fitLines } from '../../src/view/text/fit.ts';
import { describeSize } from '../../src/view/text/instance.ts';
import { table } from '../../src/view/text/table.ts';
import { type CommandSpec, failed, gravest, type Result, type Session } from '../command.ts';
import { seconds } from '../options/arguments.ts';
import { noteIdleMethod } from '../options/idle.ts';
import { lawsOption, type MethodOptions, addMethodOptions } from '../options/method-options.ts';
import { sweep } from '../sweep.ts';
import { limitsForValues } from '../time-limits.ts';
import { type OpenCampaign, withCampaign } from '../with-campaign.ts';

interface Options extends MethodOptions {
  readonly family: string;
  readonly k: readonly number[];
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

export const spec: CommandSpec<Options> = {
  description: 'compute an expression exactly on each member of a family',
  example: 'tabulate optimum/liftedCut --family clique --k 2..6',
  declare(command) {
    command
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
      .addOption(lawsOption());
    addMethodOptions(command);
  },
  run: ([expression], options, session) => sweep(expression, options, session, tabulateOnce),
};

function tabulateOnce(expression: string, options: Options, session: Session): Promise<Result> {
  const { family, k: ks, time: secondsPerValue = Infinity } = options;
  const compute = async ({ runner, options: setting }: OpenCampaign): Promise<Result> => {
    noteIdleMethod(session, options, expression);
    const { rows, error, cutShort } = await runJob(
      runner,
      tabulate(setting, { expression, family, ks, secondsPerValue }),
    );
    const doubts = [
      ...rows.flatMap(({ k, reason }) => (reason ? `k = ${k} has no value: ${reason}` : [])),
      ...(cutShort ? [cutShort] : []),
    ];
    const failure = error === undefined ? undefined : failed(error);
    const ending = {
      warnings: [...doubts, ...(failure?.warnings ?? [])],
      exitCode: gravest([failure?.exitCode, doubts.length > 0 ? 3 : 0]),
    };
    if (rows.length === 0) return ending;
    const fit = fitOf(rows);
    const json = {
      expression,
      method: describeMethod(setting.subject),
      family,
      rows: rows.map(({ k, value, reason }) => ({
        k,
        value,
        tolerance: value?.tolerance || undefined,
        reason,
      })),
      fit: fit?.expression ?? null,
      fitLimit: fit?.limit,
      stopped: cutShort ?? failure?.warnings[0],
      run: session.invocation,
    };
    const lines = rows.map(({ k, value, size }) => [
      String(k),
      ...(value ? [shown(value), approximate(value).toPrecision(5)] : ['none', '']),
      size ? describeSize(size) : '',
    ]);
    const text = () =>
      [table([['k', printable(expression), '≈', 'on'], ...lines]), ...fitLines(rows)].join('\n\n');
    return { ...ending, json, text };
  };
  return withCampaign(session, { ...options, expression }, undefined, compute, limitsForValues(options));
}
