import { outsideOf } from '../core/instance/domains.ts';
import { Discarded, Inconclusive, InputError, messageOf, NotApplicable } from '../core/support/errors.ts';
import { LawClock } from '../core/support/law-clock.ts';
import { running } from '../core/support/running-trial.ts';
import { clippedJson, counted, grouped } from '../core/support/text.ts';
import { Analysis, type AnalysisOptions, type Usage } from './analysis/analysis.ts';
import { isWatched, LEFT_WORK } from './conditions.ts';
import { type Case, type Law, spaceFor } from './law.ts';
import { HANG, MethodFailure, tooManyPairs, UNSTABLE } from './method/method.ts';
import type { Margin, Violation } from './outcome.ts';
import { instabilityBetween } from './stability.ts';
import { MiswrittenLaw } from './user-check.ts';

/** What a law read of its options. */
type Used = Readonly<Pick<Usage, 'usedMethod' | 'usedFactor' | 'usedReference'>>;

/** One law on one case. `error` is a fault in a user's law. */
export type Trial = Used &
  (
    | {
        readonly result: 'held';
        readonly margins: readonly Margin[];
        readonly labels: readonly string[];
        readonly floats: boolean;
        readonly remark?: string;
      }
    | { readonly result: 'violated'; readonly violation: Violation }
    | {
        readonly result: 'discarded' | 'hung' | 'skipped' | 'inconclusive' | 'error';
        readonly reason: string;
        readonly failure?: MethodFailure;
      }
  );

/** Pass `analysis` to share one among several laws. Under a proof its costs are symbolic, and `tried` has their values. */
export async function tryCase(
  law: Law,
  tried: Case,
  options: AnalysisOptions,
  analysis = new Analysis(tried.instance, options),
  inputs = tried.inputs,
): Promise<Trial> {
  const reason = reasonOutOfReach(law, tried, options);
  if (reason) return { result: 'skipped', reason };
  const { usage } = analysis;
  usage.labels = [];
  usage.failure = undefined;
  usage.usedMethod = false;
  usage.usedFactor = false;
  usage.usedReference = false;
  const clock = law.scope === 'user' || options.subject.method.declares.exact ? running.clock : undefined;
  clock?.start(law.id, describeCase(tried));
  try {
    const outcome = await law.check(analysis, inputs);
    if (usage.failure && !law.answersFor) throw usage.failure;
    if (usage.cutShort) throw usage.cutShort;
    if (outcome.holds) {
      const { margins, floats, remark } = outcome;
      // Unless the law's conditions are watched, either may be an object that was taken for true.
      const doubt = remark ?? (outcome.leftWork ? LEFT_WORK : undefined);
      if (doubt && law.scope === 'user' && !isWatched(law.file)) throw new MiswrittenLaw(doubt);
      return {
        result: 'held',
        margins,
        labels: usage.labels,
        floats: floats || gaveFloats(analysis),
        remark,
        usedMethod: usage.usedMethod,
        usedFactor: usage.usedFactor,
        usedReference: usage.usedReference,
      };
    }
    if (!law.answersFor?.(UNSTABLE) && !usage.failure && !options.proving)
      await LawClock.excuse('waiting', () => assumeStable(analysis));
    return { result: 'violated', violation: outcome, ...usedIn(usage) };
  } catch (error) {
    const trial = trialAfter(usage.failure ?? usage.cutShort ?? error, law, tried);
    return trial.result === 'discarded' ? { ...trial, ...usedIn(usage) } : trial;
  } finally {
    clock?.stop();
  }
}

const usedIn = ({ usedMethod, usedFactor, usedReference }: Used) => ({
  usedMethod,
  usedFactor,
  usedReference,
});

export const describeCase = ({ instance, inputs }: Case) =>
  clippedJson(inputs === undefined ? instance : { ...instance.toJSON(), inputs });

const gaveFloats = ({ usage }: Analysis) =>
  usage.answers.some(({ answer }) =>
    [answer.cost, ...(answer.shares ?? [])].some((value) => value?.tolerance),
  );

/** What a throw says about the law. */
export function trialAfter(error: unknown, law: Law, tried: Case): Trial {
  if (error instanceof Discarded) return { result: 'discarded', reason: error.message };
  if (error instanceof MethodFailure)
    return { result: error.kind === HANG ? 'hung' : 'discarded', reason: error.message, failure: error };
  if (error instanceof NotApplicable) return { result: 'skipped', reason: error.message };
  const where = `on ${describeCase(tried)}`;
  if (error instanceof Inconclusive) return { result: 'inconclusive', reason: `${error.message}, ${where}` };
  if (error instanceof MiswrittenLaw) return { result: 'error', reason: `in ${law.id}, ${error.message}` };
  if (law.scope === 'user')
    return { result: 'error', reason: `the check of ${law.id} threw ${where}: ${messageOf(error)}` };
  if (error instanceof InputError) throw error;
  // A check that crashes has shown nothing, least of all that a false claim is refuted.
  return { result: 'inconclusive', reason: `the check threw ${where}: ${messageOf(error)}` };
}

const MEASURES = [
  { measure: 'vertices', one: 'vertex' },
  { measure: 'edges', one: 'edge' },
  { measure: 'pairs', one: 'pair' },
] as const;

/** Why the law is not tried on a case, if it is not. */
export function reasonOutOfReach(
  law: Law,
  { instance }: Case,
  { subject }: AnalysisOptions,
): string | undefined {
  const { size } = instance;
  for (const { measure, one } of MEASURES) {
    const most = law.limit[measure] ?? Infinity;
    if (size[measure] > most)
      return `the instance has ${counted(size[measure], one, measure)}, and the law takes ${grouped(most)}`;
  }
  const excess = tooManyPairs(subject, size.pairs);
  if (excess) return `the instance has ${excess}`;
  const { domain, maxCost } = spaceFor(law, subject);
  if (maxCost && instance.draft.edges.some((edge) => edge[2].gt(maxCost)))
    return `the instance has a cost above ${maxCost}`;
  const outside = outsideOf(instance, domain);
  return outside && `the instance is outside the domain "${outside}"`;
}

/** An unstable method would break any law by chance, so it is left to the law on stability. */
async function assumeStable({ usage, options }: Analysis): Promise<void> {
  const { method, tolerance } = options.subject;
  for (const { instance, answer } of [...usage.answers, ...usage.answers.toReversed()]) {
    if (options.lastCall?.passed) return;
    const again = await method.ask(instance, { tolerance });
    const instability = instabilityBetween(answer, again);
    if (instability) throw new MethodFailure(UNSTABLE, instability).on(instance);
  }
}

/** The law on a given instance, for up to `count` choices of its other inputs, until one does not hold. */
export async function trialsOn(
  law: Law,
  analysis: Analysis,
  seed: number,
  count: number,
  firstInputs?: unknown,
): Promise<[Case, Trial][]> {
  const { instance, options } = analysis;
  const skipped = (reason: string): [Case, Trial][] => [[{ instance }, { result: 'skipped', reason }]];
  const reason = reasonOutOfReach(law, { instance }, options);
  if (reason || law.cases.form === 'family') return skipped(reason ?? 'it takes no plain instance');
  const choices = law.cases.inputsFor(instance, spaceFor(law, options.subject), seed, count);
  if (firstInputs !== undefined && law.accepts({ instance, inputs: firstInputs }))
    choices.unshift(firstInputs);
  if (choices.length === 0) return skipped('the law’s other inputs were not found for this instance');
  const trials: [Case, Trial][] = [];
  for (const inputs of choices) {
    const trial = await tryCase(law, { instance, inputs }, options, analysis);
    trials.push([{ instance, inputs }, trial]);
    if (trial.result !== 'held') break;
  }
  return trials;
}
