import { type Part, resultOf } from '../src/campaign/part.ts';
import { isBroken, type LawResult } from '../src/campaign/results.ts';
import { replayCommand } from '../src/render/exhibit.ts';
import { resultsAsText } from '../src/render/results-text.ts';
import type { Contents } from '../src/store/store.ts';
import type { JsonOption } from './arguments.ts';
import { print, printJson, wantsColour, warn } from './terminal.ts';

export interface Conclusion {
  readonly seed: number | null;
  readonly parts: readonly Part[];
  readonly unreadable?: Contents['unreadable'];
  /** More fields for the JSON. */
  readonly extra?: Record<string, unknown>;
  /** The last lines of the text. */
  readonly closing?: readonly string[];
  readonly tightest?: boolean;
}

/** Prints the verdicts of a campaign, and sets the exit code. */
export function conclude(
  { seed, parts, unreadable = [], extra, closing = [], tightest }: Conclusion,
  options: JsonOption & { readonly laws?: string },
): void {
  const results = parts.map(resultOf);
  const commandsFor = (result: LawResult) => {
    const { file, counterexample } = parts[results.indexOf(result)].found!;
    return file && isBroken(result) ? [replayCommand(file, counterexample.method, options.laws)] : [];
  };
  for (const { file, problem } of unreadable) warn(`${file}: ${problem}`);
  if (options.json)
    printJson({ seed, laws: results, ...(unreadable.length > 0 && { unreadable }), ...extra });
  else {
    const text =
      results.length > 0 ? [resultsAsText(results, { colour: wantsColour(), tightest, commandsFor })] : [];
    print([...text, ...closing].join('\n\n'));
  }

  if (results.some(isBroken)) process.exitCode = 1;
  else if (unreadable.length > 0) process.exitCode = 2;
  else if (results.some(({ verdict }) => verdict === 'inconclusive')) process.exitCode = 3;
}
