import { seededRandom, shrinkWith } from '../../arbitraries/fast-check.ts';
import type { AnalysisOptions } from '../analysis/analysis.ts';
import { HANG } from '../hosting/method.ts';
import { type Domain, outsideOf } from '../instance/domains.ts';
import { compareSizes, type Instance } from '../instance/instance.ts';
import { type Case, domainFor, type InstanceSource, type Law } from '../law/law.ts';
import type { Violation } from '../law/outcome.ts';
import { reasonOutOfReach, tryCase } from '../law/trial.ts';
import { Deadline } from '../support/deadline.ts';
import { InputError } from '../support/errors.ts';
import type { Stop } from '../support/stop.ts';

export interface Finding extends Case {
  readonly violation: Violation;
}

const INPUTS_PER_CANDIDATE = 3;
/** The searches are bounded by counts, so that they repeat. This is only for a very slow method. */
const MOST_SECONDS = 120;

/** The smallest case that can be found with the same kind of violation. */
export async function minimise(
  law: Law,
  found: Finding,
  setting: AnalysisOptions,
  stop: Stop,
): Promise<Finding> {
  const { cases } = law;
  if (cases.form === 'family') return found;
  const domain = domainFor(law, setting.subject);
  const deadline = Deadline.in(MOST_SECONDS);
  const goOn = () => !stop.requested && !deadline.passed;
  let best = found;

  const takeIfFailing = async (
    tried: Case,
    terms: AnalysisOptions = { ...setting, hasty: true },
  ): Promise<boolean> => {
    if ((await stop.poll()) || !law.accepts(tried)) return false;
    // A user's law may throw on a degenerate instance that only shrinking reaches. That must not lose the finding.
    const trial = await tryCase(law, tried, terms).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
    });
    if (trial?.result !== 'violated' || trial.violation.kind !== found.violation.kind) return false;
    best = { instance: tried.instance, inputs: tried.inputs, violation: trial.violation };
    return true;
  };
  const takeInstance = async (instance: Instance): Promise<boolean> => {
    if (reasonOutOfReach(law, { instance }, setting)) return false;
    const choices = [best.inputs, ...cases.inputsFor(instance, domain, 0, INPUTS_PER_CANDIDATE)];
    for (const inputs of new Set(choices)) if (await takeIfFailing({ instance, inputs })) return true;
    return false;
  };
  await descend(cases, domain, () => best.instance, takeInstance, goOn);

  const length = (inputs: unknown) => JSON.stringify(inputs ?? null).length;
  for (const inputs of cases.inputsFor(best.instance, domain, 1, 30)) {
    if (length(inputs) < length(best.inputs)) await takeIfFailing({ instance: best.instance, inputs });
  }
  // Shrinking gives up on a hang early, so the result has to outlast the full timeout.
  if (found.violation.kind === HANG && !(await takeIfFailing(best, setting))) return found;
  return best;
}

/** Shrinks step by step to a fixed point, then tries smaller sizes directly, and repeats while that helps. */
export async function descend(
  source: InstanceSource,
  domain: readonly Domain[],
  current: () => Instance,
  take: (instance: Instance) => Promise<boolean>,
  goOn: () => boolean,
): Promise<void> {
  const takeGuess = async (): Promise<boolean> => {
    const { size } = current();
    for (const guess of source.guessesBelow(current(), seededRandom(0))) {
      if (!goOn()) break;
      if (compareSizes(guess.size, size) < 0 && !outsideOf(guess, domain) && (await take(guess))) return true;
    }
    return false;
  };
  const arbitrary = source.arbitrary({ domain });
  do await shrinkWith(arbitrary, current(), take, goOn);
  while (await takeGuess());
}
