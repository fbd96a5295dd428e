import { compareSizes, type Instance } from '../../core/instance/instance.ts';
import { Deadline } from '../../core/support/deadline.ts';
import { Random } from '../../core/support/random.ts';
import type { Stop } from '../../core/support/stop.ts';
import type { AnalysisOptions } from '../analysis/analysis.ts';
import { type Case, type InstanceSource, type Law, type Space, spaceFor } from '../law.ts';
import { HANG } from '../method/method.ts';
import type { Violation } from '../outcome.ts';
import { reasonOutOfReach, tryCase } from '../trial.ts';
import { isInside, staysInKindOf } from './space.ts';

export interface Finding extends Case {
  readonly violation: Violation;
}

const INPUTS_PER_CANDIDATE = 3;
/** The searches are bounded by counts, so that they repeat. This is only for a very slow method. */
const MOST_SECONDS = 120;

export interface Shrinking {
  readonly stop: Stop;
  /** When it passes, the best case so far is the result. */
  readonly deadline?: Deadline;
  /** Hears of each smaller case. */
  readonly onSmaller?: (finding: Finding) => void;
  /** Hears that the time or Ctrl-C came before the smallest case did. */
  readonly onCutShort?: () => void;
  /** Whether an instance lies in the scope that the user asked for. */
  readonly isInScope?: (instance: Instance) => boolean;
}

/** A user's labels may name a player or a vertex, and those change as the instance shrinks. */
function gistOf(law: Law, { kind }: Violation): string {
  return law.scope === 'user' ? kind.replace(/[[{(].*?[\]})]|\b\w{1,2}\b|[^\p{L}≤≥=]/gu, '') : kind;
}

/** The smallest case that can be found with the same kind of violation, on the same kind of graph. */
export function minimise(
  law: Law,
  found: Finding,
  options: AnalysisOptions,
  shrinking: Shrinking,
): Promise<Finding> {
  return minimiseAmong(staysInKindOf(found.instance), law, found, options, shrinking);
}

/** A case of a smaller size than `minimise` made of `found`, on a graph of any kind, if one can be found. */
export async function smallerOfAnyKind(
  law: Law,
  found: Case,
  smallest: Finding,
  options: AnalysisOptions,
  shrinking: Shrinking,
): Promise<Finding | undefined> {
  const wasTried = staysInKindOf(found.instance);
  const isNew = (instance: Instance, best: Finding) => best !== smallest || !wasTried(instance);
  const other = await minimiseAmong(isNew, law, smallest, options, shrinking);
  return compareSizes(other.instance.size, smallest.instance.size) < 0 ? other : undefined;
}

async function minimiseAmong(
  admits: (instance: Instance, best: Finding) => boolean,
  law: Law,
  found: Finding,
  options: AnalysisOptions,
  { stop, deadline = Deadline.never, onSmaller, onCutShort, isInScope = () => true }: Shrinking,
): Promise<Finding> {
  const { cases } = law;
  if (cases.form === 'family') return found;
  const space = spaceFor(law, options.subject);
  const patience = Deadline.in(MOST_SECONDS);
  const goOn = () => !stop.requested && !deadline.passed && !patience.passed;
  const gist = gistOf(law, found.violation);
  let best = found;

  const takeIfFailing = async (
    tried: Case,
    terms: AnalysisOptions = { ...options, hasty: true, lastCall: deadline },
  ): Promise<boolean> => {
    if ((await stop.poll()) || !law.accepts(tried)) return false;
    // A user's law may throw on a degenerate instance that only shrinking reaches. That must not lose the finding.
    const trial = await tryCase(law, tried, terms);
    if (trial.result !== 'violated' || gistOf(law, trial.violation) !== gist) return false;
    best = { instance: tried.instance, inputs: tried.inputs, violation: trial.violation };
    onSmaller?.(best);
    return true;
  };
  const takeInstance = async (instance: Instance): Promise<boolean> => {
    if (!isInScope(instance) || !admits(instance, best) || reasonOutOfReach(law, { instance }, options))
      return false;
    const choices = [
      ...cases.inputsCarried(best, instance),
      ...cases.inputsFor(instance, space, 0, INPUTS_PER_CANDIDATE),
    ];
    for (const inputs of new Set(choices)) if (await takeIfFailing({ instance, inputs })) return true;
    return false;
  };
  // Simpler inputs may let the instance shrink further, and the other way round.
  for (let before: Finding | undefined; before !== best && goOn();) {
    await descend(cases, space, () => best.instance, takeInstance, goOn);
    before = best;
    await cases.shrinkInputs(best, (inputs) => takeIfFailing({ instance: best.instance, inputs }), goOn);
  }
  if (!goOn()) onCutShort?.();
  // Shrinking gives up on a hang early, so the result has to outlast the full timeout.
  if (found.violation.kind === HANG && best !== found && !(await takeIfFailing(best, options))) return found;
  return best;
}

/** Shrinks step by step to a fixed point, then tries smaller sizes directly, and repeats while that helps. */
export async function descend(
  source: InstanceSource,
  space: Space,
  current: () => Instance,
  take: (instance: Instance) => Promise<boolean>,
  goOn: () => boolean,
): Promise<void> {
  const takeGuess = async (): Promise<boolean> => {
    const { size } = current();
    for (const guess of source.guessesBelow(current(), Random.seeded(0))) {
      if (!goOn()) break;
      if (compareSizes(guess.size, size) < 0 && isInside(guess, space) && (await take(guess))) return true;
    }
    return false;
  };
  do await source.shrink(current(), space, take, goOn);
  while (await takeGuess());
}
