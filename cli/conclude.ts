import type { Command } from 'commander';
import type { Shard } from '../src/campaign/campaign.ts';
import { type LawProgress, resultOf } from '../src/campaign/law-progress.ts';
import { isBroken, type LawResult } from '../src/campaign/results.ts';
import { asShardSeesIt, type JobDescription, shardFields } from '../src/campaign/shards.ts';
import { commandsToReproduce } from '../src/render/text/commands.ts';
import { resultsAsJunit } from '../src/render/text/junit.ts';
import { resultsAsText } from '../src/render/text/results.ts';
import type { Contents } from '../src/store/store.ts';
import { InputError } from '../src/support/errors.ts';
import { replaceFile } from '../src/support/files.ts';
import type { JsonOption } from './options/arguments.ts';
import { print, printJson, wantsColour, warn } from './terminal.ts';

export interface VerdictOptions extends JsonOption {
  readonly save?: string;
  readonly junit?: string;

  readonly shard?: Shard;
}

export function withVerdictOptions(
  command: Command,
  saving = 'the store of counterexamples (default: counterexamples)',
): Command {
  return command
    .option('--save <DIR>', saving)
    .option('--junit <FILE>', 'also write the verdicts as JUnit XML');
}

export interface Conclusion {
  readonly seed: number | null;
  readonly parts: readonly LawProgress[];
  /** Needed if the run may be a shard. */
  readonly job?: JobDescription;
  readonly unreadable?: Contents['unreadable'];
  /** More fields for the JSON. */
  readonly extra?: Record<string, unknown>;
  /** The last lines of the text. */
  readonly closing?: readonly string[];
  readonly tightest?: boolean;
}

/** The end of an exhaustive search: its count, and the sentences to quote. */
export function exhaustEnding(
  instances: number,
  sentences: readonly string[],
): Pick<Conclusion, 'closing' | 'extra'> {
  return {
    closing: sentences,
    extra: { instances, ...(sentences.length > 0 && { conclusion: sentences.join(' ') }) },
  };
}

/** Prints the verdicts of a campaign, and sets the exit code. */
export function conclude(
  { seed, parts, job, unreadable = [], extra, closing = [], tightest }: Conclusion,
  options: VerdictOptions,
): void {
  const { shard, junit } = options;
  const results = (shard ? parts.map(asShardSeesIt) : parts).map(resultOf);
  const commandsFor = (result: LawResult) => {
    const { file, counterexample } = parts[results.indexOf(result)].found!;
    return isBroken(result) ? commandsToReproduce(counterexample, file) : [];
  };
  const problems = unreadable.map(({ file, problem }) => `${file}: ${problem}`);
  try {
    if (junit !== undefined) replaceFile(junit, resultsAsJunit(results, seed, commandsFor));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problems.push(error.message);
  }

  if (options.json) {
    printJson({
      seed,
      laws: results,
      ...(unreadable.length > 0 && { unreadable }),
      ...extra,
      ...(shard && job && shardFields(shard, job, parts)),
    });
  } else {
    const text =
      results.length > 0 ? [resultsAsText(results, { colour: wantsColour(), tightest, commandsFor })] : [];
    print([...text, ...closing].join('\n\n'));
  }
  problems.forEach(warn);
  if (!shard && results.length > 0 && results.every(({ verdict }) => verdict === 'skipped'))
    warn('every law was skipped, so nothing was checked');

  if (results.some(isBroken)) process.exitCode = 1;
  else if (problems.length > 0) process.exitCode = 2;
  else if (results.some(({ verdict }) => verdict === 'inconclusive')) process.exitCode = 3;
}
