import type { MethodUnderTest } from '../../src/law/method/method.ts';
import type { LawProgress } from '../../src/law/results/law-progress.ts';
import type { Session } from '../command.ts';
import type { Setup } from '../workspace.ts';
import { ownFilesOf } from './output-file.ts';

// An option that can be honoured, but turns out to change nothing, gets a line that says so.

const METHOD_FLAGS = ['--method', '--rule', '--method-command', '--param'];

export function noteIdleWithoutOwnCode(session: Session, setup: Setup): void {
  const { method, laws, expression, family, methodCommand } = setup;
  if (methodCommand === undefined && ownFilesOf({ method, laws, expression, family }).length === 0)
    session.noteIdle(['--timeout', '--tolerance'], 'it is for your own code, and none is run');
}

/** A limit that is looser than the method's own. */
export function noteIdleLimits(session: Session, setup: Setup, { maxPairs, maxCost }: MethodUnderTest): void {
  if (maxPairs !== undefined && maxPairs < (setup.maxPairs ?? 0))
    session.noteIdle(['--max-pairs'], `the method declares at most ${maxPairs}`);
  if (maxCost?.lt(setup.maxCost ?? 0))
    session.noteIdle(['--max-cost'], `the method declares at most ${maxCost}`);
}

/** For the quantities that an expression or `--only` names. A user's own may ask the method for anything. */
export function noteIdleMethod(session: Session, { laws }: Setup, quantities: string): void {
  if (laws === undefined && !/share|\bforest|unjoined|overload|\.[cm]?[jt]s\b/i.test(quantities))
    session.noteIdle(METHOD_FLAGS, 'none of these quantities depends on the method');
}

/** For what the laws turned out not to read. */
export function noteUnread(session: Session, parts: readonly LawProgress[]): void {
  const tallies = parts.map(({ tally }) => tally);
  const isJudged = tallies.some(({ runs }) => runs > 0);
  // What a law read before it was given up is not known.
  const isGivenUp = tallies.some(({ error, abandoned }) => error ?? abandoned);
  if (!isJudged || isGivenUp || parts.some(({ replayed, found }) => found && replayed)) return;
  if (!tallies.some(({ usedFactor }) => usedFactor)) session.noteIdle(['--factor'], 'no law read it');
  if (!tallies.some(({ usedReference }) => usedReference)) session.noteIdle(['--same-as'], 'no law read it');
  if (tallies.every(({ runs, withoutMethod = 0 }) => withoutMethod === runs))
    session.noteIdle(METHOD_FLAGS, 'no law asked the method');
  if (tallies.every(({ floats, runs, held }) => !floats && held === runs))
    session.noteIdle(['--tolerance'], 'no float was compared');
}
