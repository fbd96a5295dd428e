import { labelsOf } from '../../arbitraries/coverage.ts';
import { sampleOne, seededRandom } from '../../arbitraries/fast-check.ts';
import { Analysis, type AnalysisOptions } from '../analysis/analysis.ts';
import { parseInstance } from '../formats/json-instance.ts';
import { outsideOf, turnedToRoot } from '../instance/domains.ts';
import { type Family, instancesOf } from '../instance/family.ts';
import { tieOrders } from '../instance/ranking.ts';
import { type Case, domainFor, type InstanceSource, type Law, type Space } from '../law/law.ts';
import { fails } from '../law/outcome.ts';
import { type Trial, trialsOn, tryCase } from '../law/trial.ts';
import { Climber } from '../search/climber.ts';
import { minimise } from '../search/minimise.ts';
import type { Counterexample, Provenance } from '../store/counterexample.ts';
import { toCounterexample } from '../store/to-counterexample.ts';
import { Deadline } from '../support/deadline.ts';
import { InputError } from '../support/errors.ts';
import { cached } from '../support/lists.ts';
import { seedFrom } from '../support/random.ts';
import type { Stop } from '../support/stop.ts';
import { gaveUp } from './law-progress.ts';
import { emptyTally, type Failure, record, type Tally } from './tally.ts';

export type SizeCaps = Omit<Space, 'domain'>;

interface SearchTask {
  readonly law: string;
  readonly seed: number;
  readonly caps: SizeCaps;
  /** A moment of wall-clock time. */
  readonly until: number;
}

/** The run number of a case that was reached by climbing: after every random run. */
export const CLIMBED = 1e11;
/** More than a batch has instances, so that run numbers rise with the enumeration. */
const RUNS_A_BATCH = 4096;

/** The units of work in a campaign. Tasks and results are plain data, so a bench may stand in another thread. */
export class TaskRunner {
  readonly size = 1;
  private readonly climbs = new Map<string, { climber: Climber; tally: Tally }>();

  constructor(
    readonly laws: readonly Law[],
    readonly setting: AnalysisOptions,
    readonly stop: Stop,
  ) {}

  /** Each run has a seed of its own, so its case does not depend on which worker or shard takes it. */
  async sample({
    law: id,
    seed,
    runs,
    caps,
    until,
  }: SearchTask & { readonly runs: readonly number[] }): Promise<Tally> {
    const law = this.law(id);
    const draw = caseDrawer(law, this.spaceFor(law, caps), seed);
    const tally = emptyTally();
    for (const run of runs) {
      if (await this.shouldEnd(tally, until)) break;
      const tried = draw(run);
      const trial = await tryCase(law, tried, this.setting);
      record(tally, run, tried, trial, law.cases.form === 'instances' ? labelsOf(tried.instance) : []);
    }
    return tally;
  }

  /** Climbs towards a violation by the law's margins, from where this bench last left off. */
  async climb({ law: id, seed, caps, until }: SearchTask): Promise<Tally> {
    const law = this.law(id);
    if (law.cases.form === 'family') return emptyTally();
    const source = law.cases;
    const state = cached(this.climbs, id, () => ({
      tally: emptyTally(),
      climber: this.climberFor(law, source, this.spaceFor(law, caps), seed),
    }));
    state.tally = emptyTally();
    while (!(await this.shouldEnd(state.tally, until))) await state.climber.step();
    return state.tally;
  }

  /** The laws on every instance of a batch. Nothing is returned for a batch that is cut short. */
  async tryAll(task: { number: number; families: readonly Family[]; laws: readonly string[]; seed: number }) {
    const { domain } = this.setting.subject;
    const work = task.laws.map((id) => ({ law: this.law(id), tally: emptyTally() }));
    const listed = task.families.flatMap(instancesOf);
    const rooted = domain.includes('rooted') || work.some(({ law }) => law.domain.includes('rooted'));
    const instances = (rooted ? listed.map(turnedToRoot) : listed).filter(
      (instance) => !outsideOf(instance, domain),
    );
    for (const [place, instance] of instances.entries()) {
      if (await this.stop.poll()) return undefined;
      const run = task.number * RUNS_A_BATCH + place;
      const analysis = new Analysis(instance, this.setting);
      let rankings: Analysis[] | undefined;
      for (const { law, tally } of work) {
        if (tally.failure || gaveUp({ tally })) continue;
        const variants = law.sensitiveTo.includes('tie-ranking')
          ? (rankings ??= [...tieOrders(instance)].map((order) => analysis.coalition(order)))
          : [analysis];
        record(
          tally,
          run,
          ...(await worstTrial(law, variants, law.hasInputs ? seedFrom(task.seed, law.id, run) : 0)),
        );
      }
    }
    return {
      instances: instances.length,
      tallies: work.map(({ law, tally }): [string, Tally] => [law.id, tally]),
    };
  }

  async shrink({
    law: id,
    failure,
    foundBy,
  }: {
    law: string;
    failure: Failure;
    foundBy: Provenance;
  }): Promise<Counterexample> {
    const law = this.law(id);
    const tried = { instance: parseInstance(failure.instance), inputs: failure.inputs };
    // The scenes did not travel with the failure. An unstable method may not fail again, but it did fail.
    const again = await tryCase(law, tried, this.setting);
    const repeated = again.result === 'violated' && again.violation.kind === failure.kind;
    const violation = repeated ? again.violation : fails(failure.kind, failure.explanation, []);
    const smallest = await minimise(law, { ...tried, violation }, this.setting, this.stop);
    return toCounterexample(law, smallest, this.setting.subject, foundBy);
  }

  private climberFor(law: Law, source: InstanceSource, space: Space, seed: number): Climber {
    const random = seededRandom(seed);
    return new Climber(
      {
        start: () => source.start(random, space),
        neighbour: (instance) => source.neighbour(instance, random, space),
        measure: async (instance) => {
          const [tried, trial] = await worstTrial(
            law,
            [new Analysis(instance, this.setting)],
            random.below(2 ** 30),
          );
          record(this.climbs.get(law.id)!.tally, CLIMBED, tried, trial);
          return trial.result === 'held' ? trial.margins : [];
        },
      },
      random,
    );
  }

  private async shouldEnd(tally: Tally, until: number): Promise<boolean> {
    return tally.failure !== undefined || gaveUp({ tally }) || new Deadline(until).passed || this.stop.poll();
  }

  private spaceFor(law: Law, caps: SizeCaps): Space {
    return { domain: domainFor(law, this.setting.subject), ...caps };
  }

  private law(id: string): Law {
    return this.laws.find((law) => law.id === id)!;
  }
}

/** The first variant on which the law does not hold, or else the last. */
async function worstTrial(law: Law, variants: readonly Analysis[], seed: number): Promise<[Case, Trial]> {
  let last: [Case, Trial] | undefined;
  for (const analysis of variants) {
    [last] = await trialsOn(law, analysis, seed, 1);
    if (last[1].result !== 'held') break;
  }
  return last!;
}

function caseDrawer({ id, cases }: Law, space: Space, seed: number): (run: number) => Case {
  if (cases.form === 'family') return (run) => cases.member(run);
  const arbitrary = cases.arbitrary(space);
  return (run) => {
    // Not every instance admits the other inputs: an edge to subdivide, say.
    for (let attempt = 0; attempt < 1000; attempt++) {
      const own = seedFrom(seed, id, run, attempt);
      const instance = sampleOne(arbitrary, own);
      const choices = cases.inputsFor(instance, space.domain, own, 1);
      if (choices.length > 0) return { instance, inputs: choices[0] };
    }
    throw new InputError(`${id} has no case within this domain and these sizes`);
  };
}
