import type { Command } from 'commander';
import { InputError } from '../src/core/support/errors.ts';
import { replaceFile } from '../src/io/files.ts';
import type { Contents } from '../src/io/store.ts';
import type { Shard } from '../src/jobs/schedule.ts';
import { asShardSeesIt, shardFields } from '../src/jobs/shards.ts';
import type { Job } from '../src/law/results/description.ts';
import type { LawProgress } from '../src/law/results/law-progress.ts';
import { isBroken, type LawResult } from '../src/law/results/law-result.ts';
import { resultOf } from '../src/law/results/verdict.ts';
import { type Circumstances, commandsToReproduce } from '../src/view/text/commands.ts';
import { resultsAsJunit } from '../src/view/text/junit.ts';
import { resultsAsText, type TextOptions } from '../src/view/text/results.ts';
import type { JsonOption } from './options/arguments.ts';
import { output, print, printJson, wantsColour, warn } from './terminal.ts';

export interface VerdictOptions extends JsonOption, Circumstances {
  readonly save?: string;
  readonly junit?: string;
  readonly strict?: boolean;
  readonly verbose?: boolean;
  readonly shard?: Shard;
}

export function withVerdictOptions(
  command: Command,
  saving = 'the store of counterexamples (default: counterexamples)',
): Command {
  return command
    .option('--save <DIR>', saving)
    .option('--junit <FILE>', 'also write the verdicts as JUnit XML')
    .option('--strict', 'exit with 3 if a law or a stored file is skipped')
    .option('--verbose', 'also print the coverage table, the skipped laws and every counterexample');
}

export interface Conclusion {
  readonly seed: number | null;
  readonly parts: readonly LawProgress[];
  /** Needed if the run may be a shard. */
  readonly job?: Job;
  readonly unreadable?: Contents['unreadable'];
  /** Other causes of the exit code 2. */
  readonly problems?: readonly string[];
  /** Stored files that belong to none of the laws, each with the reason. */
  readonly skippedFiles?: readonly string[];
  /** More fields for the JSON. */
  readonly extra?: Record<string, unknown>;
  /** The last lines of the text. */
  readonly closing?: readonly string[];
  readonly tightest?: boolean;
}

/** The end of an exhaustive search: its counts, and the sentences to quote. */
export function endingWith(
  counts: object,
  sentences: readonly string[],
): Pick<Conclusion, 'closing' | 'extra'> {
  return {
    closing: sentences,
    extra: { ...counts, ...(sentences.length > 0 && { conclusion: sentences.join(' ') }) },
  };
}

/** Prints the verdicts of a campaign, and sets the exit code. */
export function conclude(conclusion: Conclusion, options: VerdictOptions): void {
  const { seed, parts, job, unreadable = [], extra, closing = [], tightest } = conclusion;
  const { shard, junit } = options;
  const results = (shard ? parts.map(asShardSeesIt) : parts).map(resultOf);
  const commandsFor = (result: LawResult) => {
    const { file, counterexample } = parts[results.indexOf(result)].found!;
    return isBroken(result) ? commandsToReproduce(counterexample, file, options) : [];
  };
  const damaged = unreadable.map(({ file, problem }) => `${file}: ${problem}`);
  const problems = [...(conclusion.problems ?? [])];
  const doubts = doubtsAbout(conclusion, options);
  try {
    if (junit !== undefined)
      replaceFile(junit, resultsAsJunit(results, seed, commandsFor, [...damaged, ...problems, ...doubts]));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problems.push(error.message);
    output.isLost = true;
  }

  if (options.json) {
    printJson({
      seed,
      laws: results,
      method: job?.method,
      scope: job?.scope,
      extent: job?.extent,
      ...(unreadable.length > 0 && { unreadable }),
      ...(problems.length > 0 && { problems }),
      ...extra,
      ...(shard && job && shardFields(shard, job, parts)),
    });
  } else {
    const manner: TextOptions = {
      colour: wantsColour(),
      verbose: options.verbose,
      strict: options.strict,
      wanted: parts.filter(({ mustBeJudged }) => mustBeJudged).map(({ id }) => id),
      method: job?.method ?? parts.find(({ found }) => found)?.found?.counterexample.method,
      unit: parts.some(({ proving }) => proving) ? 'cells' : undefined,
      tightest,
      commandsFor,
    };
    const text = results.length > 0 ? [resultsAsText(results, manner)] : [];
    print([...text, ...closing].join('\n\n'));
  }
  const miswritten = parts.flatMap(({ tally: { error } }) => (error && !error.spins ? [error.reason] : []));
  const errors = [...damaged, ...problems, ...new Set(miswritten)];
  [...errors, ...doubts].forEach(warn);

  if (results.some(isBroken)) process.exitCode = 1;
  else if (errors.length > 0) process.exitCode = 2;
  else if (doubts.length > 0 || results.some(({ verdict }) => verdict === 'inconclusive'))
    process.exitCode = 3;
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
