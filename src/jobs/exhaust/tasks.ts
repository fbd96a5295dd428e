import { Rational } from '../../core/exact/rational.ts';
import type { Graph } from '../../core/graph/graph.ts';
import { outsideOf, turnedToRoot } from '../../core/instance/domains.ts';
import { type Family, instancesOf } from '../../core/instance/family.ts';
import type { Instance } from '../../core/instance/instance.ts';
import { tieOrders } from '../../core/instance/ranking.ts';
import type { Moats } from '../../core/moats/moats.ts';
import { cached, choicesOf, filled, once, ordersOf, range } from '../../core/support/lists.ts';
import { seedFrom } from '../../core/support/random.ts';
import { Analysis, type AnalysisOptions } from '../../law/analysis/analysis.ts';
import type { Case, Law } from '../../law/law.ts';
import { emptyTally, hasEnded, record, type Tally } from '../../law/results/tally.ts';
import { type Trial, trialsOn, tryCase } from '../../law/trial.ts';
import { defineTask, lawIn, mustEnd } from '../../run/task.ts';

interface TryAllInput {
  readonly number: number;
  readonly families: readonly Family[];
  /** The place of the first instance to try. */
  readonly from: number;
  readonly laws: readonly string[];
  readonly seed: number;
  /** A law's own amounts go from 0 to this. */
  readonly maxCost: number;
}

/** What one law came to on a batch. */
export interface Tried {
  readonly tally: Tally;
  /** The place of the first instance that it has not tried. */
  readonly next: number;
  readonly isWhole: boolean;
}

/** More than a batch has instances, so that run numbers rise with the enumeration. */
const RUNS_A_BATCH = 4096;

/** The laws on the instances of a batch. It ends at a law's first fault, which another law could otherwise lose by spinning. */
export const tryAll = defineTask('exhaust/try-all', async (context, task: TryAllInput) => {
  const options = sharingRuns(context.options);
  const { domain } = options.subject;
  const work = task.laws.map((id) => ({ law: lawIn(context, id), tally: emptyTally() }));
  const listed = task.families.flatMap(instancesOf);
  const rooted = domain.includes('rooted') || work.some(({ law }) => law.domain.includes('rooted'));
  const instances = (rooted ? listed.map(turnedToRoot) : listed).filter(
    (instance) => !outsideOf(instance, domain),
  );
  const results = (next: number) =>
    new Map<string, Tried>(
      work.map(({ law, tally }) => [law.id, { tally, next, isWhole: next === instances.length }]),
    );
  for (let place = task.from; place < instances.length; place++) {
    const instance = instances[place];
    const run = task.number * RUNS_A_BATCH + place;
    const analysis = new Analysis(instance, options);
    const inOrders = (orders: Iterable<number[]>) => [...orders].map((order) => analysis.coalition(order));
    const rankings = once(() => inOrders(tieOrders(instance)));
    const outcomes: [Tally, Case, Trial][] = [];
    for (const { law, tally } of work) {
      let variants = [analysis];
      if (law.sensitiveTo.includes('pair-order')) variants = inOrders(ordersOf(instance.players));
      else if (law.sensitiveTo.includes('tie-ranking')) variants = rankings();
      // An instance counts once: by its first fault, or else as held if any of its cases could be judged.
      let worst: [Case, Trial] | undefined;
      for (const attempt of attemptsOn(law, variants, task, run)) {
        if (await mustEnd(context)) return results(place);
        const outcome = await attempt();
        const [, trial] = outcome;
        const excused = trial.result === 'discarded' && !trial.failure;
        if (!worst || !excused) worst = outcome;
        if (trial.result !== 'held' && !excused) break;
      }
      if (worst![1].result === 'violated' || worst![1].result === 'error') {
        record(tally, run, ...worst!);
        return results(place);
      }
      outcomes.push([tally, ...worst!]);
    }
    for (const [tally, ...outcome] of outcomes) record(tally, run, ...outcome);
    if (work.some(({ tally }) => hasEnded(tally))) return results(place + 1);
  }
  return results(instances.length);
});

/** The instances of a family have one graph, and so most of their coalitions, in common. KLS runs once on each. */
function sharingRuns(options: AnalysisOptions): AnalysisOptions {
  // Only the runs on the latest graph are kept, so that the others die young.
  let latest: { graph: Graph; runs: Map<number, Moats> } | undefined;
  const kls = (instance: Instance) => {
    const { graph, pairs } = instance;
    const base = graph.vertexCount;
    let key = 1;
    for (const pair of pairs) key = (key * base + pair[0]) * base + pair[1];
    const run = () => options.algorithms.kls(instance);
    if (latest?.graph !== graph) latest = { graph, runs: new Map() };
    return base > 1 && Number.isSafeInteger(key) ? cached(latest.runs, key, run) : run();
  };
  return { ...options, algorithms: { ...options.algorithms, kls } };
}

/** Whether `exhaust` tries all of a law's other inputs, and not one random choice. */
export const coversInputs = ({ hasInputs, cases }: Law) =>
  hasInputs && cases.form === 'instances' && cases.everyInput !== undefined;

function* attemptsOn(
  law: Law,
  variants: readonly Analysis[],
  { seed, maxCost }: TryAllInput,
  run: number,
): Generator<() => Promise<[Case, Trial]>> {
  for (const analysis of variants) {
    const { instance, options } = analysis;
    if (law.cases.form === 'family' || !coversInputs(law)) {
      yield async () =>
        (await trialsOn(law, analysis, law.hasInputs ? seedFrom(seed, law.id, run) : 0, 1))[0];
      continue;
    }
    const grid = range(maxCost + 1).map((amount) => Rational.of(amount));
    for (const { amounts, build } of law.cases.everyInput!(instance)) {
      for (const values of choicesOf(filled(amounts, grid))) {
        const tried = { instance, inputs: JSON.parse(JSON.stringify(build(values))) };
        yield async () => [tried, await tryCase(law, tried, options, analysis)];
      }
    }
  }
}
