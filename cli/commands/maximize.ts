import { shown } from '../../src/core/exact/tolerance.ts';
import { outsideOf } from '../../src/core/instance/domains.ts';
import { InputError } from '../../src/core/support/errors.ts';
import { counted, printable } from '../../src/core/support/text.ts';
import type { Campaign } from '../../src/jobs/campaign.ts';
import { Checkpoint } from '../../src/jobs/checkpoint.ts';
import { maximize, type Row } from '../../src/jobs/maximize.ts';
import { describeMethod } from '../../src/law/counterexample/to-counterexample.ts';
import { isInside } from '../../src/law/local-search/space.ts';
import { describeJob } from '../../src/law/results/description.ts';
import { compareReach, reachOf, type Valued } from '../../src/prove/maximize/records.ts';
import { describeSize, instanceLines } from '../../src/view/text/instance.ts';
import { indented, table } from '../../src/view/text/table.ts';
import { locked } from '../lock-checkpoint.ts';
import { openSubject } from '../open-subject.ts';
import {
  command,
  freshSeed,
  type JsonOption,
  seconds,
  seedNumber,
  wholeNumber,
} from '../options/arguments.ts';
import { refusing } from '../options/ignored.ts';
import {
  lawsOption,
  maxCostOption,
  type MethodOptions,
  withMethodOptions,
} from '../options/method-options.ts';
import { ownFilesOf } from '../options/output-file.ts';
import { readGiven, withReadOptions } from '../options/read.ts';
import { type ScopeOptions, withScopeOptions } from '../options/scope-options.ts';
import { sweeping } from '../sweep.ts';
import { print, printJson, tell, warn } from '../terminal.ts';
import { limitsForLaws } from '../watch.ts';
import { withCampaign } from '../with-campaign.ts';

interface Options extends JsonOption, MethodOptions, ScopeOptions {
  readonly exact?: boolean;
  readonly pairs?: number;
  readonly vertices?: number;
  readonly time?: number;
  readonly runs?: number;
  readonly seed?: number;
  readonly from?: string;
  readonly workers?: number;
  readonly checkpoint?: string;
  readonly certificate?: string;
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
  .option('--seed <N>', 'the seed (default: a fresh one, or 0 with --checkpoint)', seedNumber)
  .option('--from <FILE>', 'an instance to start from')
  .option('--workers <N>', 'threads to use (default: 1)', wholeNumber(1, 256))
  .option('--checkpoint <FILE>', 'keep the progress here; the same command goes on from it')
  .option('--certificate <FILE>', 'with --every-graph, write the proof of the upper bound to this file')
  .addOption(maxCostOption())
  .addOption(lawsOption())
  .option(
    '--exact',
    'find the supremum over all real costs, on every graph up to --vertices (default: 4) and --pairs (2)',
  )
  .action(sweeping(maximizeOnce));

async function maximizeOnce(expression: string, options: Options): Promise<void> {
  if (options.everyGraph)
    return (await import('../every-graph.ts')).maximizeOnEveryGraph(expression, options);
  if (options.exact) return (await import('../maximize-exactly.ts')).maximizeExactly(expression, options);
  const from = options.from === undefined ? undefined : (await readGiven(options.from, options)).instance;
  const [vertices, pairs] = (['vertices', 'pairs'] as const).map((measure) => {
    const most = options[measure] ?? Math.max(DEFAULTS[measure], from?.size[measure] ?? 0);
    if (from && from.size[measure] > most)
      throw new InputError(`${options.from}: it has more ${measure} than --${measure} ${most} allows`);
    return most;
  });
  const { checkpoint: file, runs, timeout } = options;
  const seed = options.seed ?? (file === undefined ? freshSeed() : 0);
  const time = options.time ?? (runs === undefined ? DEFAULTS.seconds : undefined);
  const task = { expression, caps: { vertices, pairs }, seed, from: from?.toJSON() };
  const search = async (campaign: Campaign) => {
    const { subject } = campaign.options;
    const outside = from && outsideOf(from, subject.domain);
    if (outside) throw new InputError(`${options.from}: it is outside the domain "${outside}"`);
    if (from && !isInside(from, subject))
      throw new InputError(`${options.from}: it has a cost above ${subject.maxCost}`);
    const job = describeJob('maximize', seed, task, { ...campaign, laws: [] });
    const checkpoint =
      file === undefined ? undefined : locked(new Checkpoint(file, { job, allLaws: false }, tell));
    return {
      ...(await maximize(campaign, { ...task, evaluations: runs, seconds: time, timeout, checkpoint })),
      method: describeMethod(subject),
    };
  };
  const inProcess = await namesExactModule(options);
  const { evaluations, rows, fault, method } = await withCampaign(
    { ...options, expression, inProcess },
    undefined,
    search,
    limitsForLaws(options),
  );
  if (fault) {
    warn(`the search ended early: ${fault}`);
    process.exitCode = 3;
  }
  const best = rows.reduce((a, b) => (compareReach(b, a) > 0 ? b : a));
  if (!options.json)
    return print(
      maximumAsText(expression, best, rows, `${counted(evaluations, 'evaluation')}, seed ${seed}.`),
    );
  const { value, instance, limit } = best;
  const tolerance = value.tolerance || undefined;
  printJson({ value, instance, limit, expression, method, evaluations, seed, byPairs: rows, tolerance });
}

refusing(
  maximizeCommand,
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
);
withReadOptions(withMethodOptions(withScopeOptions(maximizeCommand)));

/** Such a method runs in the search's own thread, where it can be given symbolic costs. */
async function namesExactModule(options: MethodOptions): Promise<boolean> {
  if (ownFilesOf({ method: options.method }).length === 0) return false;
  const { method } = await openSubject(options);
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
