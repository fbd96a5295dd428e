import { shown } from '../../src/core/exact/tolerance.ts';
import { outsideOf } from '../../src/core/instance/domains.ts';
import { InputError } from '../../src/core/support/errors.ts';
import { counted, printable } from '../../src/core/support/text.ts';
import { describeJob } from '../../src/jobs/campaign.ts';
import { maximize, type Row } from '../../src/jobs/maximize/maximize.ts';
import { isInside } from '../../src/law/local-search/space.ts';
import { fewest, requireFewPairs } from '../../src/law/method/method.ts';
import { compareReach, reachOf, type Valued } from '../../src/prove/maximize/records.ts';
import { runJob } from '../../src/run/runner.ts';
import { describeSize, instanceLines } from '../../src/view/text/instance.ts';
import { indented, table } from '../../src/view/text/table.ts';
import { type CommandSpec, failed, type Result, type Session } from '../command.ts';
import { openSubject } from '../open-subject.ts';
import { freshSeed, seconds, seedNumber, wholeNumber } from '../options/arguments.ts';
import { noteIdleMethod } from '../options/idle.ts';
import {
  addMethodOptions,
  lawsOption,
  maxCostOption,
  type MethodOptions,
} from '../options/method-options.ts';
import { ownFilesOf } from '../options/output-file.ts';
import { addReadOptions, readGiven } from '../options/read.ts';
import { addScopeOptions, SCOPE_REFUSALS, type ScopeOptions } from '../options/scope-options.ts';
import { LONG_RUNS, spreadOf, type SpreadOptions } from '../options/spread.ts';
import { supremumOnAllGraphs, supremumOnSmallGraphs } from '../supremum.ts';
import { sweep } from '../sweep.ts';
import { limitsForLaws } from '../time-limits.ts';
import { type OpenCampaign, withCampaign } from '../with-campaign.ts';

interface Options extends MethodOptions, ScopeOptions, SpreadOptions {
  readonly exact?: boolean;
  readonly runs?: number;
  readonly seed?: number;
  readonly from?: string;
  readonly certificate?: string;
}

const DEFAULTS = { pairs: 4, vertices: 8, seconds: 20 };

export const spec: CommandSpec<Options> = {
  description: 'search for the instance with the largest value',
  example: 'maximize optimum/totalShare --exact --every-graph --pairs 2',
  declare(command) {
    command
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
      .addOption(lawsOption())
      .optionsGroup('The search:')
      .option(
        '--runs <N>',
        'search for this many evaluations instead, so that a seed repeats',
        wholeNumber(1),
      )
      .option('--seed <N>', 'the seed (default: a fresh one, or 0 with --checkpoint)', seedNumber)
      .option('--from <FILE>', 'an instance to start from')
      .addOption(maxCostOption())
      .optionsGroup('The exact value:')
      .option(
        '--exact',
        'find the supremum over all real costs, on every graph up to --vertices (default: 4) and --pairs (2)',
      );
    addScopeOptions(command);
    command.option(
      '--certificate <FILE>',
      'with --every-graph, write the proof of the upper bound to this file',
    );
    addMethodOptions(command);
    command
      .optionsGroup(LONG_RUNS)
      .option('--workers <N>', 'processes to use (default: 1)', wholeNumber(1, 256))
      .option('--checkpoint <FILE>', 'keep the progress here; the same command goes on from it');
    addReadOptions(command);
  },
  refusals: [
    {
      when: ({ exact }) => !exact,
      flags: ['--every-graph', '--graph', '--edges'],
      reason: 'goes with --exact; --from names the start of a search',
    },
    {
      when: ({ exact }) => exact,
      flags: ['--from', '--runs', '--seed'],
      reason: 'does not go with --exact, which covers all costs and draws nothing; --graph names one graph',
    },
    {
      when: ({ everyGraph }) => !everyGraph,
      flags: ['--certificate'],
      reason: 'goes with --exact --every-graph',
    },
    ...SCOPE_REFUSALS,
  ],
  run([expression], options, session) {
    noteIdleMethod(session, options, expression);
    const exactly = options.everyGraph ? supremumOnAllGraphs : supremumOnSmallGraphs;
    return sweep(expression, options, session, options.exact ? exactly : search);
  },
};

async function search(expression: string, options: Options, session: Session): Promise<Result> {
  const from =
    options.from === undefined
      ? undefined
      : (await readGiven(options.from, options, session.reporter)).instance;
  const [vertices, pairs] = (['vertices', 'pairs'] as const).map((measure) => {
    const most = options[measure] ?? Math.max(DEFAULTS[measure], from?.size[measure] ?? 0);
    if (from && from.size[measure] > most)
      throw new InputError(`${options.from}: it has more ${measure} than --${measure} ${most} allows`);
    return most;
  });
  const { runs, timeout } = options;
  const seed = options.seed ?? (options.checkpoint === undefined ? freshSeed() : 0);
  const time = options.time ?? (runs === undefined ? DEFAULTS.seconds : undefined);
  const climb = async (campaign: OpenCampaign): Promise<Result> => {
    const { subject } = campaign.options;
    const outside = from && outsideOf(from, subject.domain);
    if (outside) throw new InputError(`${options.from}: it is outside the domain "${outside}"`);
    if (from && !isInside(from, subject))
      throw new InputError(`${options.from}: it has a cost above ${subject.maxCost}`);
    if (from) requireFewPairs(subject, from.pairs.length, `${options.from}: it`);
    const caps = { vertices, pairs: fewest(pairs, subject.maxPairs) };
    const objective = { expression, caps, seed, from: from?.toJSON() };
    const job = describeJob('maximize', seed, objective, { ...campaign, laws: [] });
    const { evaluations, rows, stopped, failure } = await runJob(
      campaign.runner,
      maximize({ objective, evaluations: runs, timeout }),
      spreadOf(session, { ...options, time }, job, {}),
    );
    const best = rows.reduce((a, b) => (compareReach(b, a) > 0 ? b : a));
    const { value, instance, limit } = best;
    const details = { evaluations, seed, byPairs: rows, tolerance: value.tolerance || undefined, stopped };
    return {
      json: { value, instance, limit, expression, method: job.method, ...details, run: session.invocation },
      text: () =>
        maximumAsText(expression, best, rows, `${counted(evaluations, 'evaluation')}, seed ${seed}.`),
      warnings: stopped ? [`the search ended early: ${stopped}`] : [],
      exitCode: stopped ? 3 : 0,
      ...(failure && failed(failure)),
    };
  };
  const setup = { ...options, expression, inProcess: await namesExactModule(options) };
  return withCampaign(session, setup, undefined, climb, limitsForLaws(options));
}

/** Such a method runs in the search's own thread, where it can be given symbolic costs. */
async function namesExactModule(options: MethodOptions): Promise<boolean> {
  if (ownFilesOf({ method: options.method }).length === 0) return false;
  const { method } = await openSubject(options, () => {});
  await method.close?.();
  return method.declares.exact === true;
}

function maximumAsText(
  expression: string,
  { value, instance, limit }: Valued,
  rows: readonly Row[],
  effort: string,
): string {
  const lines = rows.map((row) => [
    String(row.pairs),
    row.limit ? `${row.limit} (limit)` : shown(row.value),
    reachOf(row).toNumber().toPrecision(5),
    describeSize(row.instance.size),
  ]);
  const nearness = limit
    ? `Other costs on this graph come as near to ${limit} as one likes, but none that were found attain it.\n`
    : '';
  const exactness =
    value.tolerance > 0
      ? `It rests on floats, compared to a relative ${value.tolerance}.`
      : 'The value is exact; a larger one may exist.';
  return [
    table([['k', 'best value', '≈', 'on'], ...lines]),
    `${printable(expression)} = ${shown(value)} on\n${indented(instanceLines(instance).join('\n'))}`,
    `${nearness}${exactness} ${effort}`,
  ].join('\n\n');
}
