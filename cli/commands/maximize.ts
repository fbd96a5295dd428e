import { instanceSource } from '../../properties/law-builders.ts';
import { shown } from '../../src/exact/tolerance.ts';
import { outsideOf } from '../../src/instance/domains.ts';
import { describeSize, instanceLines } from '../../src/render/text/instance.ts';
import { indented, table } from '../../src/render/text/table.ts';
import { type Maximum, maximize } from '../../src/search/maximize.ts';
import { InputError } from '../../src/support/errors.ts';
import { counted, printable } from '../../src/support/text.ts';
import { withCampaign } from '../campaign.ts';
import { loadExpression } from '../load-expression.ts';
import {
  command,
  freshSeed,
  type JsonOption,
  seconds,
  seedNumber,
  wholeNumber,
} from '../options/arguments.ts';
import { lawsOption, maxCostOption, type MethodOptions, withMethodOptions } from '../options/method.ts';
import { readGiven, withReadOptions } from '../options/read.ts';
import { type ScopeOptions, withScopeOptions } from '../options/scope.ts';
import { print, printJson } from '../terminal.ts';

interface Options extends JsonOption, MethodOptions, ScopeOptions {
  readonly exact?: boolean;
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
  .addOption(maxCostOption())
  .addOption(lawsOption())
  .option(
    '--exact',
    'find the supremum over all real costs, on every graph up to --vertices (default: 4) and --pairs (2)',
  )
  .action(async (expression: string, options: Options) => {
    if (options.exact) return (await import('../maximize-exactly.ts')).maximizeExactly(expression, options);
    if ((options.graph ?? options.edges) !== undefined)
      throw new InputError('--graph and --edges go with --exact; --from names a start');
    const from = options.from === undefined ? undefined : (await readGiven(options.from, options)).instance;
    const [vertices, pairs] = (['vertices', 'pairs'] as const).map((measure) => {
      const most = options[measure] ?? Math.max(DEFAULTS[measure], from?.size[measure] ?? 0);
      if (from && from.size[measure] > most)
        throw new InputError(`${options.from}: it has more ${measure} than --${measure} ${most} allows`);
      return most;
    });
    await withCampaign(options, undefined, async (campaign) => {
      const { seed = freshSeed(), runs, time = runs === undefined ? DEFAULTS.seconds : undefined } = options;
      const objective = await loadExpression(expression);
      const { domain, maxCost } = campaign.options.subject;
      const outside = from && outsideOf(from, domain);
      if (outside) throw new InputError(`${options.from}: it is outside the domain "${outside}"`);
      const source = instanceSource({ instances: { vertices, pairs } });
      const found = await maximize(
        { objective, source, space: { domain, maxCost }, seed, seconds: time, evaluations: runs, from },
        campaign,
      );
      const { value, instance, evaluations } = found;
      const byPairs = found.byPairs.map((record) => ({ pairs: record.instance.pairs.length, ...record }));
      if (options.json)
        printJson({
          value,
          instance,
          expression,
          evaluations,
          seed,
          byPairs,
          tolerance: value.tolerance || undefined,
        });
      else print(maximumAsText(expression, found, seed));
    });
  });

withReadOptions(withMethodOptions(withScopeOptions(maximizeCommand)));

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
