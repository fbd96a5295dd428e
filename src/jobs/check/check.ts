import type { Instance } from '../../core/instance/instance.ts';
import { Deadline } from '../../core/support/deadline.ts';
import type { Case } from '../../law/law.ts';
import type { LawProgress } from '../../law/results/law-progress.ts';
import { absorb } from '../../law/results/tally.ts';
import { Fault, INTERRUPTED } from '../../run/fault.ts';
import { type Job, unit } from '../../run/job.ts';
import { lawIn } from '../../run/task.ts';
import { forEachLaw, tallyAfter } from '../blame.ts';
import { type Campaign, startOnInstances } from '../campaign.ts';
import { isOpen } from '../enumeration.ts';
import { settleFailures } from '../findings/findings.ts';
import { type Checked, checkGiven } from './tasks.ts';

export interface Given extends Case {
  readonly file: string;
  /** The law that `inputs` belong to, if the file is a saved counterexample. */
  readonly law?: string;
}

export interface CheckPlan {
  readonly seed: number;
  readonly given: readonly Given[];
  /** How many choices of a law's other inputs to try on each instance. By default fewer on a larger one. */
  readonly runs?: number;
  readonly secondsPerValue: number;
}

/** Tries the laws on given instances. */
export function check(
  campaign: Campaign,
  { seed, given, runs, secondsPerValue }: CheckPlan,
): Job<LawProgress[], LawProgress[]> {
  let fileInHand = '';

  function absorbFile(part: LawProgress, file: string, result: Checked | Fault | undefined): void {
    if (!result || (result instanceof Fault && result.kind === 'cut short')) {
      part.unfinished ??= INTERRUPTED;
      return;
    }
    const { tally, sampled } =
      result instanceof Fault ? { tally: tallyAfter(result, 0), sampled: false } : result;
    absorb(part.tally, tally);
    const { skipped, discarded, hung } = tally.unjudged;
    if (skipped) {
      part.skippedFiles = [...(part.skippedFiles ?? []), `${file}: ${skipped.reason}`];
      if (given.length > 1) part.note ??= `skipped on ${file}: ${skipped.reason}`;
    }
    // The user named this file, so a verdict on the others must not pass for one on it.
    const isOwn = lawIn(campaign, part.id).scope === 'user';
    const unjudged =
      tally.methodFailure?.explanation ?? hung?.reason ?? (isOwn ? undefined : discarded?.reason);
    if (unjudged) part.unfinished ??= `${file} could not be judged: ${unjudged}`;
    if (sampled) part.note ??= 'coalitions, orders and the like were sampled; --runs takes more';
    if (tally.failure) part.unfinished = undefined;
  }

  return {
    start: () => campaign.laws.map((law) => startOnInstances(law, campaign)),
    *units(parts, run) {
      for (const { file, instance, law, inputs } of given) {
        const open = parts.filter(isOpen);
        const saved = { law, inputs };
        const input = {
          instance: instance.toJSON(),
          saved,
          runs: runs ?? defaultRuns(instance),
          seed,
          secondsPerValue,
        };
        fileInHand = file;
        yield unit({
          work: () =>
            forEachLaw(
              open.map(({ id }) => id),
              (laws) => run.perform(checkGiven, { ...input, laws }),
            ),
          async merge(results) {
            for (const part of open) {
              absorbFile(part, file, results.get(part.id));
              // A false claim that fails is no news, so it is shrunk only if it was asked for.
              const isWanted = part.status !== 'false' || campaign.saveAll || campaign.named;
              const shrinking = isWanted ? {} : { deadline: new Deadline(0), overtime: Infinity };
              await settleFailures(campaign, run, [part], {
                foundBy: { command: 'check', file },
                ...shrinking,
              });
            }
          },
        });
        yield 'wait for all';
      }
    },
    progress: () => ({ text: `checking ${fileInHand}` }),
    finish: (parts, _, cutShort) =>
      parts.map((part) => (isOpen(part) ? { ...part, unfinished: part.unfinished ?? cutShort } : part)),
  };
}

function defaultRuns({ graph, pairs }: Instance): number {
  const work = graph.edgeCount * pairs.length;
  return work <= 100 ? 30 : Math.max(4, Math.min(16, Math.floor(200_000 / work)));
}
