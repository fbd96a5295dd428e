import { Analysis } from '../../analysis/analysis.ts';
import { type Case, type Law, type Space, spaceFor } from '../../law/law.ts';
import { trialAfter, tryCase } from '../../law/trial.ts';
import { InputError } from '../../support/errors.ts';
import { seedFrom } from '../../support/random.ts';
import { emptyTally, hasEnded, record, type Tally } from '../tally.ts';
import { mustEnd, type TaskContext } from './task.ts';

export type SizeCaps = Pick<Space, 'vertices' | 'pairs'>;

interface SampleTask {
  readonly law: string;
  readonly seed: number;
  readonly runs: readonly number[];
  readonly caps: SizeCaps;
  readonly until: number;
}

/** Each run has a seed of its own, so its case does not depend on which worker or shard takes it. */
export async function sample(
  context: TaskContext,
  { law: id, seed, runs, caps, until }: SampleTask,
): Promise<Tally> {
  const { options } = context;
  const law = context.law(id);
  const space = { ...spaceFor(law, options.subject), ...caps };
  const tally = emptyTally();
  for (const run of runs) {
    if (hasEnded(tally) || (await mustEnd(context, until))) break;
    const tried = drawCase(law, space, seed, run);
    const analysis = new Analysis(tried.instance, options);
    let labels: string[];
    try {
      labels = law.cases.form === 'instances' ? law.cases.labelsOf(analysis) : [];
    } catch (error) {
      record(tally, run, tried, trialAfter(error, law, tried));
      continue;
    }
    record(tally, run, tried, await tryCase(law, tried, options, analysis), labels);
  }
  return tally;
}

function drawCase({ id, cases }: Law, space: Space, seed: number, run: number): Case {
  if (cases.form === 'family') return cases.member(run);
  // Not every instance admits the other inputs: an edge to subdivide, say.
  for (let attempt = 0; attempt < 1000; attempt++) {
    const own = seedFrom(seed, id, run, attempt);
    const instance = cases.draw(space, own);
    const choices = cases.inputsFor(instance, space, own, 1);
    if (choices.length > 0) return { instance, inputs: choices[0] };
  }
  throw new InputError(`${id} has no case within this domain and these sizes`);
}
