import { instanceSource } from '../../properties/law-builders.ts';
import { type Objective, parseExpression } from '../../src/analysis/expression.ts';
import { publicAnalysis, type InstanceAnalysis } from '../../src/analysis/public-analysis.ts';
import { Rational, type RationalLike } from '../../src/exact/rational.ts';
import { shown } from '../../src/exact/tolerance.ts';
import { outsideOf } from '../../src/instance/domains.ts';
import { Discarded } from '../../src/law/outcome.ts';
import { leavesNoValue } from '../../src/law/trial.ts';
import { describeSize, instanceLines } from '../../src/render/text/instance.ts';
import { indented, table } from '../../src/render/text/table.ts';
import { type Maximum, maximize } from '../../src/search/maximize.ts';
import { InputError, messageOf } from '../../src/support/errors.ts';
import { loadExport } from '../../src/support/load-module.ts';
import { counted, printable } from '../../src/support/text.ts';
import { withCampaign } from '../campaign.ts';
import {
  command,
  freshSeed,
  type JsonOption,
  seconds,
  seedNumber,
  wholeNumber,
} from '../options/arguments.ts';
import { type MethodOptions, withMethodOptions } from '../options/method.ts';
import { readGiven, type ReadOptions, withReadOptions } from '../options/read.ts';
import { print, printJson } from '../terminal.ts';

interface Options extends JsonOption, MethodOptions, ReadOptions {
  readonly pairs?: number;
  readonly vertices?: number;
  readonly time?: number;
  readonly runs?: number;
  readonly seed?: number;
  readonly from?: string;
}

const DEFAULTS = { pairs: 4, vertices: 8, seconds: 20 };

export const maximizeCommand = command('maximize', 'search for the instance with the largest value')
  .argument(
    '<EXPR>',
    'an expression such as optimum/liftedCut, or FILE[#export] with a function of the analysis',
  )
  .option('--pairs <K>', `at most this many pairs (default: ${DEFAULTS.pairs})`, wholeNumber(1, 1000))
  .option(
    '--vertices <N>',
    `at most this many vertices (default: ${DEFAULTS.vertices})`,
    wholeNumber(2, 1000),
  )
  .option('--time <SECONDS>', `the time to take (default: ${DEFAULTS.seconds})`, seconds)
  .option('--runs <N>', 'search for this many evaluations instead, so that a seed repeats', wholeNumber(1))
  .option('--seed <N>', 'the seed (default: a fresh one)', seedNumber)
  .option('--from <FILE>', 'an instance to start from')
  .action(async (expression: string, options: Options) => {
    const objective = /\.[cm]?[jt]s(#[\w$]+)?$/.test(expression)
      ? await loadObjective(expression)
      : parseExpression(expression);
    const from = options.from === undefined ? undefined : readGiven(options.from, options).instance;
    const [vertices, pairs] = (['vertices', 'pairs'] as const).map((measure) => {
      const most = options[measure] ?? Math.max(DEFAULTS[measure], from?.size[measure] ?? 0);
      if (from && from.size[measure] > most)
        throw new InputError(`${options.from}: it has more ${measure} than --${measure} ${most} allows`);
      return most;
    });
    await withCampaign(options, [], async (campaign) => {
      const { seed = freshSeed(), runs, time = runs === undefined ? DEFAULTS.seconds : undefined } = options;
      const { domain } = campaign.setting.subject;
      const outside = from && outsideOf(from, domain);
      if (outside) throw new InputError(`${options.from}: it is outside the domain "${outside}"`);
      const source = instanceSource({ instances: { vertices, pairs } });
      const found = await maximize(
        { objective, source, space: { domain }, seed, seconds: time, evaluations: runs, from },
        campaign,
      );
      const { value, instance, evaluations } = found;
      const byPairs = found.byPairs.map((record) => ({ pairs: record.instance.pairs.length, ...record }));
      if (options.json)
        printJson({ value, instance, evaluations, seed, byPairs, tolerance: value.tolerance || undefined });
      else print(maximumAsText(expression, found, seed));
    });
  });

withReadOptions(withMethodOptions(maximizeCommand));

type UserObjective = (
  analysis: InstanceAnalysis,
) => RationalLike | undefined | Promise<RationalLike | undefined>;

async function loadObjective(reference: string): Promise<Objective> {
  const own = await loadExport(
    reference,
    'a function',
    (value): value is UserObjective => typeof value === 'function',
  );
  return async (analysis) => {
    try {
      const value = await own(publicAnalysis(analysis));
      if (value === undefined || (typeof value === 'number' && !Number.isFinite(value)))
        throw new Discarded(`the function returned ${value}`);
      return typeof value === 'number'
        ? Rational.from(value).withTolerance(analysis.setting.subject.tolerance)
        : Rational.from(value);
    } catch (error) {
      if (leavesNoValue(error)) throw error;
      throw new InputError(
        `${reference}: it threw on ${JSON.stringify(analysis.instance)}: ${messageOf(error)}`,
      );
    }
  };
}

function maximumAsText(
  expression: string,
  { value, instance, evaluations, byPairs }: Maximum,
  seed: number,
): string {
  const rows = byPairs.map((record) => [
    String(record.instance.pairs.length),
    shown(record.value),
    record.value.toNumber().toPrecision(5),
    describeSize(record.instance.size),
  ]);
  const exactness =
    value.tolerance > 0
      ? `It rests on floats, compared to a relative ${value.tolerance}.`
      : 'It is exact; a larger one may exist.';
  return [
    table([['k', 'best value', '≈', 'on'], ...rows]),
    `${printable(expression)} = ${shown(value)} on\n${indented(instanceLines(instance).join('\n'))}`,
    `${exactness} ${counted(evaluations, 'evaluation')}, seed ${seed}.`,
  ].join('\n\n');
}
