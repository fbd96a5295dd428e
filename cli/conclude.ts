import type { Command } from 'commander';
import { joinedWith } from '../src/core/support/text.ts';
import { problemIn, replaceFile } from '../src/io/files.ts';
import { invocation } from '../src/io/invocation.ts';
import type { Contents } from '../src/io/store.ts';
import type { Description } from '../src/law/results/description.ts';
import type { LawProgress } from '../src/law/results/law-progress.ts';
import { isBroken, type LawResult } from '../src/law/results/law-result.ts';
import { resultOf } from '../src/law/results/verdict.ts';
import type { Shard } from '../src/run/job.ts';
import { asShardSeesIt, shardFields } from '../src/run/shards.ts';
import { type Circumstances, commandsToReproduce, commandToShrink } from '../src/view/text/commands.ts';
import { resultsAsJunit } from '../src/view/text/junit.ts';
import { resultsAsText } from '../src/view/text/results.ts';
import { gravest, type Result, type Session } from './command.ts';
import type { JsonOption } from './options/arguments.ts';
import { noteUnread } from './options/idle.ts';

export interface VerdictOptions extends JsonOption, Omit<Circumstances, 'program'> {
  readonly save?: string;
  readonly junit?: string;
  readonly strict?: boolean;
  readonly verbose?: boolean;
  readonly shard?: Shard;
}

export function addVerdictOptions(
  command: Command,
  saving = 'the store of counterexamples (default: counterexamples)',
): void {
  command
    .optionsGroup('Output:')
    .option('--save <DIR>', saving)
    .option('--junit <FILE>', 'also write the verdicts as JUnit XML')
    .option('--strict', 'exit with 3 if a law or a stored file is skipped')
    .option('--verbose', 'also print the coverage table, the skipped laws and every counterexample');
}

export interface Conclusion {
  readonly seed: number | null;
  readonly parts: readonly LawProgress[];
  readonly job: Description;
  readonly unreadable?: Contents['unreadable'];
  /** Other causes of the exit code 2. */
  readonly problems?: readonly (string | undefined)[];
  /** Stored files that belong to none of the laws, each with the reason. */
  readonly skippedFiles?: readonly string[];
  /** More fields for the JSON. */
  readonly extra?: Record<string, unknown>;
  /** Sentences to quote, for the JSON too. */
  readonly sentences?: readonly string[];
  /** The last lines of the text. */
  readonly closing?: readonly string[];
  readonly tightest?: boolean;
}

/** The result of a command that judges laws. It also writes the JUnit file. */
export function conclude(conclusion: Conclusion, options: VerdictOptions, session: Session): Result {
  const { seed, parts, job, unreadable = [], sentences = [], closing = [], tightest } = conclusion;
  const { shard, junit, verbose, strict } = options;
  if (!shard) noteUnread(session, parts);
  const results = (shard ? parts.map(asShardSeesIt) : parts).map(resultOf);
  const commandsFor = (result: LawResult): string[] => {
    const { found } = parts[results.indexOf(result)];
    if (!found) return [];
    const run = { ...options, program: invocation() };
    const again = isBroken(result) ? commandsToReproduce(found.counterexample, found.file, run) : [];
    const further = commandToShrink(found.counterexample, found.file, run);
    return [...again.map((command) => `again  ${command}`), ...(further ? [`go on  ${further}`] : [])];
  };
  const damaged = unreadable.map(({ file, problem }) => `${file}: ${problem}`);
  const doubts = doubtsAbout(conclusion, options);
  const given = (conclusion.problems ?? []).filter((problem) => problem !== undefined);
  const xml = () => resultsAsJunit(results, seed, commandsFor, [...damaged, ...given, ...doubts]);
  const unwritten = junit === undefined ? undefined : problemIn(() => replaceFile(junit, xml()));
  const problems = unwritten ? [...given, unwritten] : given;

  const miswritten = parts.flatMap(({ tally }) => tally.error?.reason ?? []);
  const errors = [...damaged, ...problems, ...new Set(miswritten)];
  const broken = results.filter(isBroken).map(({ id, statement }) => statement ?? id);
  // A log would otherwise show an exit code with no cause.
  const violated = options.json && broken.length > 0 ? [`violated: ${joinedWith('and', broken)}`] : [];
  const isDoubtful = doubts.length > 0 || results.some(({ verdict }) => verdict === 'inconclusive');
  const manner = {
    colour: session.hasColours,
    verbose,
    strict,
    wanted: parts.filter(({ mustBeJudged }) => mustBeJudged).map(({ id }) => id),
    method: job.method,
    unit: parts.some(({ proving }) => proving) ? 'cells' : undefined,
    tightest,
    commandsFor,
  };
  return {
    json: {
      seed,
      laws: results,
      method: job.method,
      scope: job.scope,
      extent: job.extent,
      ...(unreadable.length > 0 && { unreadable }),
      ...(problems.length > 0 && { problems }),
      run: session.invocation,
      ...conclusion.extra,
      ...(sentences.length > 0 && { conclusion: sentences.join(' ') }),
      ...(shard && shardFields(shard, job, parts)),
    },
    text: () =>
      [...(results.length > 0 ? [resultsAsText(results, manner)] : []), ...sentences, ...closing].join(
        '\n\n',
      ),
    warnings: [...violated, ...errors, ...doubts],
    exitCode: gravest([broken.length > 0 ? 1 : 0, errors.length > 0 ? 2 : 0, isDoubtful ? 3 : 0]),
    isUnfinished: problems.length > 0,
  };
}

/** Why the run as a whole is inconclusive, whatever its laws say. */
function doubtsAbout({ parts, skippedFiles = [] }: Conclusion, { strict, shard }: VerdictOptions): string[] {
  // A shard may have had none of a law's runs, so it knows only of the laws that it did not start.
  const skipped = parts.filter((part) => (shard ? part.skipped : resultOf(part).verdict === 'skipped'));
  if (parts.length > 0 && skipped.length === parts.length)
    return ['every law was skipped, so nothing was checked'];
  const names = [
    ...skipped.map(({ id }) => id),
    ...parts.flatMap((part) => part.skippedFiles ?? []),
    ...skippedFiles,
  ];
  return strict ? names.map((name) => `--strict: skipped ${name}`) : [];
}
