import type { Instance } from '../core/instance/instance.ts';
import type { Case } from '../law/law.ts';
import type { LawProgress } from '../law/results/law-progress.ts';
import { absorb } from '../law/results/tally.ts';
import { type Campaign, despiteFaults, INTERRUPTED, startOnInstances } from './campaign.ts';
import { settle } from './findings.ts';
import { TaskRunner } from './task-runner.ts';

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
export async function check(
  campaign: Campaign,
  { seed, given, runs, secondsPerValue }: CheckPlan,
): Promise<LawProgress[]> {
  const { laws, executor } = campaign;
  const parts = laws.map((law) => startOnInstances(law, campaign));
  for (const { file, instance, law, inputs } of given) {
    campaign.progress(`checking ${file}`);
    const open = parts.filter((part) => !part.skipped && !part.found && !part.tally.error);
    const task = {
      instance: executor instanceof TaskRunner ? instance : instance.toJSON(),
      saved: { law, inputs },
      runs: runs ?? defaultRuns(instance),
      seed,
      secondsPerValue,
    };
    const results = await despiteFaults(open, (ids) => executor.run('checkGiven', { ...task, laws: ids }));
    for (const part of open) {
      const { tally, sampled } = results?.get(part.id) ?? {};
      if (!tally) {
        part.unfinished ??= INTERRUPTED;
        continue;
      }
      absorb(part.tally, tally);
      const { skipped, discarded, hung } = tally.unjudged;
      if (skipped) {
        part.skippedFiles ??= [];
        part.skippedFiles.push(`${file}: ${skipped.reason}`);
        if (given.length > 1) part.note ??= `skipped on ${file}: ${skipped.reason}`;
      }
      // The user named this file, so a verdict on the others must not pass for one on it.
      const isOwn = laws[parts.indexOf(part)].scope === 'user';
      const unjudged =
        tally.methodFailure?.explanation ?? hung?.reason ?? (isOwn ? undefined : discarded?.reason);
      if (unjudged) part.unfinished ??= `${file} could not be judged: ${unjudged}`;
      if (sampled) part.note ??= 'coalitions, orders and the like were sampled; --runs takes more';
      if (!tally.failure) continue;
      // A false claim that fails is no news, so it is shrunk only if it was asked for.
      const until = part.status !== 'false' || campaign.saveAll || campaign.named ? Infinity : 0;
      await settle(campaign, part, {
        failure: tally.failure,
        runs: part.tally.runs,
        foundBy: { command: 'check', file },
        until,
      });
    }
  }
  return parts;
}

function defaultRuns({ graph, pairs }: Instance): number {
  const work = graph.edgeCount * pairs.length;
  return work <= 100 ? 30 : Math.max(4, Math.min(16, Math.floor(200_000 / work)));
}
