import { parseInstance } from '../formats/json-instance.ts';
import type { Setting } from '../runner/analysis.ts';
import { labelsOf } from '../runner/coverage.ts';
import { seedFrom } from '../runner/dice.ts';
import { sampleOne } from '../runner/fast-check.ts';
import { type Case, domainFor, type Law, type Space } from '../runner/law.ts';
import { minimise } from '../runner/minimise.ts';
import { fails } from '../runner/outcome.ts';
import type { Stop } from '../runner/stop.ts';
import { emptyTally, type Failure, record, type Tally } from '../runner/tally.ts';
import { tryCase } from '../runner/trial.ts';
import type { Counterexample, Provenance } from '../store/counterexample.ts';
import { writeUp } from '../store/write-up.ts';
import { Deadline } from '../support/deadline.ts';
import { InputError } from '../support/errors.ts';
import { gaveUp } from './part.ts';

export type SizeCaps = Omit<Space, 'domain'>;

export interface SampleTask {
  readonly law: string;
  readonly seed: number;
  readonly runs: readonly number[];
  readonly caps: SizeCaps;
  readonly until: number;
}

export interface ShrinkTask {
  readonly law: string;
  readonly failure: Failure;
  readonly foundBy: Provenance;
}

/** The units of work in a campaign. Tasks and results are plain data, so a bench may stand in another thread. */
export class Workbench {
  readonly size = 1;
  constructor(
    readonly laws: readonly Law[],
    readonly setting: Setting,
    readonly stop: Stop,
  ) {}

  /** Each run has a seed of its own, so its case does not depend on which worker or shard takes it. */
  async sample({ law: id, seed, runs, caps, until }: SampleTask): Promise<Tally> {
    const law = this.law(id);
    const draw = caseDrawer(law, { domain: domainFor(law, this.setting.subject), ...caps }, seed);
    const deadline = new Deadline(until);
    const tally = emptyTally();
    for (const run of runs) {
      if ((await this.stop.poll()) || deadline.passed) break;
      const tried = draw(run);
      const trial = await tryCase(law, tried, this.setting);
      record(tally, run, tried, trial, law.cases.form === 'instances' ? labelsOf(tried.instance) : []);
      if (tally.failure || gaveUp({ tally })) break;
    }
    return tally;
  }

  async shrink({ law: id, failure, foundBy }: ShrinkTask): Promise<Counterexample> {
    const law = this.law(id);
    const tried = { instance: parseInstance(failure.instance), inputs: failure.inputs };
    // The scenes did not travel with the failure. An unstable method may not fail again, but it did fail.
    const again = await tryCase(law, tried, this.setting);
    const repeated = again.result === 'violated' && again.violation.kind === failure.kind;
    const violation = repeated ? again.violation : fails(failure.kind, failure.explanation, []);
    const smallest = await minimise(law, { ...tried, violation }, this.setting, this.stop);
    return writeUp(law, smallest, this.setting.subject, foundBy);
  }

  private law(id: string): Law {
    return this.laws.find((law) => law.id === id)!;
  }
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
