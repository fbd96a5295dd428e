import { Analysis, type AnalysisOptions } from '../analysis/analysis.ts';
import { DivisionByZero } from '../exact/rational.ts';
import { HANG, MethodFailure, UNSTABLE } from '../hosting/method.ts';
import { outsideOf } from '../instance/domains.ts';
import { Inconclusive, InputError, messageOf, NotApplicable } from '../support/errors.ts';
import { clipped, counted, grouped } from '../support/text.ts';
import { type Case, domainFor, type Law } from './law.ts';
import { Discarded, type Margin, type Violation } from './outcome.ts';
import { instabilityBetween } from './stability.ts';

/** One law on one case. */
export type Trial =
  | {
      readonly result: 'held';
      readonly margins: readonly Margin[];
      readonly labels: readonly string[];
      readonly floats: boolean;
    }
  | { readonly result: 'violated'; readonly violation: Violation }
  | {
      readonly result: 'discarded' | 'hung' | 'skipped' | 'inconclusive';
      readonly reason: string;
      readonly failure?: MethodFailure;
    };

/** Pass `analysis` to share one among several laws. */
export async function tryCase(
  law: Law,
  tried: Case,
  setting: AnalysisOptions,
  analysis = new Analysis(tried.instance, setting),
): Promise<Trial> {
  const reason = reasonOutOfReach(law, tried, setting);
  if (reason) return { result: 'skipped', reason };
  const { trace } = analysis;
  trace.labels = [];
  try {
    const outcome = await law.check(analysis, tried.inputs);
    if (outcome.holds) {
      const floats = trace.answers.some(({ answer }) => answer.shares?.some((share) => share.tolerance > 0));
      return { result: 'held', margins: outcome.margins, labels: trace.labels, floats };
    }
    if (!law.answersFor) await assumeStable(analysis);
    return { result: 'violated', violation: outcome };
  } catch (error) {
    if (error instanceof Discarded) return { result: 'discarded', reason: error.message };
    if (error instanceof MethodFailure)
      return { result: error.kind === HANG ? 'hung' : 'discarded', reason: error.message, failure: error };
    if (error instanceof NotApplicable) return { result: 'skipped', reason: error.message };
    const where = `on ${clipped(JSON.stringify(tried.instance), 400)}`;
    if (error instanceof Inconclusive)
      return { result: 'inconclusive', reason: `${error.message}, ${where}` };
    if (law.scope === 'user')
      throw new InputError(`the check of ${law.id} threw ${where}: ${messageOf(error)}`);
    if (error instanceof InputError) throw error;
    // A check that crashes has shown nothing, least of all that a false claim is refuted.
    return { result: 'inconclusive', reason: `the check threw ${where}: ${messageOf(error)}` };
  }
}

/** Why the law is not tried on a case, if it is not. */
export function reasonOutOfReach(
  law: Law,
  { instance }: Case,
  { subject }: AnalysisOptions,
): string | undefined {
  const { size } = instance;
  for (const [measure, one] of [
    ['vertices', 'vertex'],
    ['edges', 'edge'],
    ['pairs', 'pair'],
  ] as const) {
    const most = law.limit[measure] ?? Infinity;
    if (size[measure] > most)
      return `the instance has ${counted(size[measure], one, measure)}, and the law takes ${grouped(most)}`;
  }
  const outside = outsideOf(instance, domainFor(law, subject));
  return outside && `the instance is outside the domain "${outside}"`;
}

/** An unstable method would break any law by chance, so it is left to the law on stability. */
async function assumeStable({ trace, setting }: Analysis): Promise<void> {
  const { method, tolerance } = setting.subject;
  for (const { instance, answer } of [...trace.answers, ...trace.answers.toReversed()]) {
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
  const { instance, setting } = analysis;
  const skipped = (reason: string): [Case, Trial][] => [[{ instance }, { result: 'skipped', reason }]];
  const reason = reasonOutOfReach(law, { instance }, setting);
  if (reason || law.cases.form === 'family') return skipped(reason ?? 'it takes no plain instance');
  const choices = law.cases.inputsFor(instance, domainFor(law, setting.subject), seed, count);
  if (firstInputs !== undefined && law.accepts({ instance, inputs: firstInputs }))
    choices.unshift(firstInputs);
  if (choices.length === 0) return skipped('the law’s other inputs were not found for this instance');
  const trials: [Case, Trial][] = [];
  for (const inputs of choices) {
    const trial = await tryCase(law, { instance, inputs }, setting, analysis);
    trials.push([{ instance, inputs }, trial]);
    if (trial.result !== 'held') break;
  }
  return trials;
}

/** Whether an error only means that this one instance has no value to judge. */
export function leavesNoValue(error: unknown): error is Error {
  return [DivisionByZero, Discarded, MethodFailure, NotApplicable, Inconclusive].some(
    (kind) => error instanceof kind,
  );
}
