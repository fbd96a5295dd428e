import type { Command, OptionValues } from 'commander';
import { debuglog } from 'node:util';
import { Inconclusive, InputError, messageOf, NotApplicable } from '../src/core/support/errors.ts';
import { clipped, clippedJson } from '../src/core/support/text.ts';
import { MethodFailure } from '../src/law/method/method.ts';
import type { Invocation } from '../src/law/results/description.ts';
import type { Checkpoint } from '../src/run/checkpoint.ts';
import type { Reporter } from '../src/run/progress.ts';
import type { Io } from './terminal.ts';

export type ExitCode = 0 | 1 | 2 | 3;

/** What a command gives back. Only `main` prints it. */
export interface Result {
  readonly json?: object;
  /** It must already be printable. */
  readonly text?: () => string;
  /** They follow on standard error. */
  readonly warnings?: readonly string[];
  readonly exitCode?: ExitCode;
  /** The same command has more to do although its jobs are done, so their checkpoints stay. */
  readonly isUnfinished?: boolean;
}

/** What `main` hands to a command. */
export interface Session extends Pick<Io, 'now' | 'onInterrupt' | 'hasColours'> {
  readonly reporter: Reporter;
  readonly invocation: Invocation;
  /** Those that the command has opened. They outlast its jobs until the result has got out. */
  readonly checkpoints: Checkpoint[];
  /** Refuses the first of the flags that was given. The reason completes a sentence that starts with the flag. */
  refuse(flags: readonly string[], reason: string): void;
  /** Says of each of the flags that was given that it had no effect. */
  noteIdle(flags: readonly string[], reason: string): void;
}

/** A mode of a command, and the options that cannot be honoured in it. */
export interface Refusal {
  when(options: OptionValues, operands: readonly string[]): boolean;
  readonly flags: readonly string[];
  readonly reason: string;
}

export interface CommandSpec<Options = OptionValues> {
  readonly description: string;
  /** What follows `moatcheck` on a command line. */
  readonly example: string;
  /** Declares its arguments and its main options, and then the groups of other options. */
  declare(command: Command): void;
  readonly refusals?: readonly Refusal[];
  /** A command with a result for each file gives them one by one. */
  run(operands: string[], options: Options, session: Session): Promise<Result> | AsyncIterable<Result>;
}

/** A violation outranks bad input, and that outranks a doubt. */
export function gravest(codes: readonly (ExitCode | undefined)[]): ExitCode {
  return ([1, 2, 3] as const).find((code) => codes.includes(code)) ?? 0;
}

/** The result of a command that threw. */
export function failed(error: unknown): Required<Pick<Result, 'warnings' | 'exitCode'>> {
  if (error instanceof InputError || error instanceof NotApplicable)
    return { warnings: [error.message], exitCode: 2 };
  if (error instanceof Inconclusive) return { warnings: [error.message], exitCode: 3 };
  if (error instanceof MethodFailure) {
    const where = error.instance ? `, on ${clippedJson(error.instance)}` : '';
    return { warnings: [error.message + where], exitCode: 1 };
  }
  // A fault of ours proves nothing, and Node's own code for it, 1, would say that a law was violated.
  debuglog('moatcheck')('%O', error);
  return {
    warnings: [`internal error: ${clipped(messageOf(error), 400)}; NODE_DEBUG=moatcheck shows where`],
    exitCode: 3,
  };
}
