import { Analysis } from '../analysis/analysis.ts';
import type { Instance } from '../instance/instance.ts';
import { type Case, type Law, reasonToSkip } from '../law/law.ts';
import { trialsOn } from '../law/trial.ts';
import { type Finding, minimise } from '../search/minimise.ts';
import { toCounterexample } from '../store/to-counterexample.ts';
import { seedFrom } from '../support/random.ts';
import { type Campaign, INTERRUPTED, saveOrWarn } from './campaign.ts';
import { newProgress, type LawProgress } from './law-progress.ts';
import { record } from './tally.ts';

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
}

/** Tries the laws on given instances. One analysis of each serves them all. */
export async function check(campaign: Campaign, plan: CheckPlan): Promise<LawProgress[]> {
  const { laws, setting, stop } = campaign;
  const parts = laws.map((law): LawProgress => ({
    ...newProgress(law, setting.subject.tolerance),
    skipped: reasonNotPlain(law, campaign),
  }));
  for (const given of plan.given) {
    const analysis = new Analysis(given.instance, setting);
    for (const [index, law] of laws.entries()) {
      const part = parts[index];
      if (part.skipped || part.found) continue;
      if (await stop.poll()) {
        part.unfinished = INTERRUPTED;
        continue;
      }
      campaign.progress(`${law.id} on ${given.file}`);
      const runs = plan.runs ?? defaultRuns(given.instance);
      const saved = given.law === law.id ? given.inputs : undefined;
      for (const [tried, trial] of await trialsOn(law, analysis, seedFrom(plan.seed, law.id), runs, saved)) {
        record(part.tally, part.tally.runs, tried, trial);
        if (trial.result === 'skipped' && plan.given.length > 1)
          part.note ??= `skipped on ${given.file}: ${trial.reason}`;
        // The user named this file, so a verdict on the others must not pass for one on it.
        const unjudged =
          (trial.result === 'discarded' || trial.result === 'hung') &&
          (trial.failure || law.scope !== 'user');
        if (unjudged) part.unfinished ??= `${given.file} could not be judged: ${trial.reason}`;
        if (tried.inputs !== undefined)
          part.note ??= 'coalitions, orders and the like were sampled; --runs takes more';
        if (trial.result === 'violated')
          await report(campaign, law, part, { ...tried, violation: trial.violation }, given.file);
      }
    }
  }
  return parts;
}

export function reasonNotPlain(law: Law, { setting, named }: Campaign): string | undefined {
  return law.cases.form === 'family'
    ? 'it is about one family of instances'
    : reasonToSkip(law, setting.subject, named);
}

function defaultRuns({ graph, pairs }: Instance): number {
  const work = graph.edgeCount * pairs.length;
  return work <= 100 ? 30 : Math.max(4, Math.min(16, Math.floor(200_000 / work)));
}

/** A false claim that fails is no news, so it is shrunk only if it was named, and saved only if that was asked for. */
async function report(
  campaign: Campaign,
  law: Law,
  part: LawProgress,
  found: Finding,
  file: string,
): Promise<void> {
  const { setting, stop, saveAll, named } = campaign;
  const news = law.status !== 'false' || saveAll;
  campaign.progress(`shrinking a counterexample to ${law.id}`);
  const smallest = news || named ? await minimise(law, found, setting, stop) : found;
  const counterexample = await toCounterexample(law, smallest, setting.subject, { command: 'check', file });
  part.found = {
    run: 0,
    runs: part.tally.runs,
    counterexample,
    file: news ? saveOrWarn(campaign, counterexample) : undefined,
  };
}
