import type { InstanceJson } from '../../core/instance/instance.ts';
import { Random, seedFrom } from '../../core/support/random.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { Analysis, type AnalysisOptions } from '../../law/analysis/analysis.ts';
import { type Case, type Law, type Space, spaceFor } from '../../law/law.ts';
import { Climber, type ClimberState, heightsOfMargins } from '../../law/local-search/climber.ts';
import { emptyTally, hasEnded, record, recordStep, type Tally } from '../../law/results/tally.ts';
import { type Trial, trialAfter, tryCase } from '../../law/trial.ts';
import { defineTask, lawIn, mustEnd, type TaskContext } from '../../run/task.ts';
import type { Stretch } from './schedule.ts';

export type SizeCaps = Pick<Space, 'vertices' | 'pairs'>;

interface SampleInput {
  readonly law: string;
  readonly seed: number;
  readonly stretch: Stretch;
  readonly caps: SizeCaps;
  /** Saved counterexamples, near which some climbs start. */
  readonly known: readonly InstanceJson[];
  /** After so long, the rest of the stretch is handed back. */
  readonly milliseconds: number;
  /** A run that is still calling the method after so many seconds is given up. */
  readonly secondsARun?: number;
}

/** A law that gives no margin in so many runs has nothing to climb by, and the rest of the round is random. */
const RUNS_WITHOUT_MARGIN = 25;

const MOST_DRAWS = 100;

const heightsOf = (trial: Trial) => (trial.result === 'held' ? heightsOfMargins(trial.margins) : []);

/** Each run has a seed of its own, so its case does not depend on which worker or shard takes it. */
export const sample = defineTask('verify/sample', sampleStretch);

async function sampleStretch(
  context: TaskContext,
  { law: id, seed, stretch, caps, known, milliseconds, secondsARun }: SampleInput,
): Promise<{ tally: Tally; rest: Stretch }> {
  const { deadline } = context;
  const law = lawIn(context, id);
  const space = spaceFor(law, context.options.subject, caps);
  const { round, end, stride } = stretch;
  let climber = round && climberFor(law, space, known, round.climber);
  const tally = emptyTally();
  const turn = { ...context, deadline: deadline.within(milliseconds / 1000) };
  let run = stretch.next;
  for (; run < end && !hasEnded(tally); run += stride) {
    if (await mustEnd(tally.runs === 0 ? context : turn)) break;
    if (round && run - round.start >= RUNS_WITHOUT_MARGIN && !climber?.knowsHeights) climber = undefined;
    const options =
      deadline.at === Infinity
        ? context.options
        : { ...context.options, lastCall: deadline.within(secondsARun) };
    const random = round && climber && run >= round.firstStep && Random.seeded(seedFrom(seed, id, run));
    const step = random && climber?.propose(random);
    const { tried, trial, labels } = step
      ? { tried: step, trial: await tryCase(law, step, options), labels: [] }
      : await tryRandomCase(law, space, seed, run, options);
    // The end of the time says nothing about the case that it interrupted.
    if (trial.result === 'discarded' && !trial.failure && deadline.passed) break;
    if (step) {
      recordStep(tally, run, step, trial);
      climber?.learn(step, heightsOf(trial), random);
    } else {
      record(tally, run, tried, trial, labels);
      climber?.note(tried, heightsOf(trial));
    }
  }
  return {
    tally,
    rest: { next: run, end, stride, round: round && climber && { ...round, climber: climber.saved } },
  };
}

function climberFor(
  { cases }: Law,
  space: Space,
  known: readonly InstanceJson[],
  saved: ClimberState | undefined,
): Climber | undefined {
  if (cases.form === 'family') return undefined;
  const pairs = Math.min(space.pairs ?? Infinity, cases.pairsInClimbs ?? Infinity);
  return new Climber(
    cases,
    { ...space, pairs },
    known.map((json) => parseInstance(json)),
    saved,
  );
}

async function tryRandomCase(
  law: Law,
  space: Space,
  seed: number,
  run: number,
  options: AnalysisOptions,
): Promise<{ tried: Case; trial: Trial; labels: string[] }> {
  const { tried, isWhole } = drawCase(law, space, seed, run);
  const unjudged = (trial: Trial) => ({ tried, trial, labels: [] });
  if (!isWhole)
    return unjudged({ result: 'skipped', reason: 'it has no case within this domain and these limits' });
  const analysis = new Analysis(tried.instance, options);
  let labels: string[];
  try {
    labels = law.cases.form === 'instances' ? law.cases.labelsOf(analysis) : [];
  } catch (error) {
    return unjudged(trialAfter(error, law, tried));
  }
  return { tried, trial: await tryCase(law, tried, options, analysis), labels };
}

/** Not every instance admits the other inputs: an edge to subdivide, say. */
function drawCase(
  { id, cases }: Law,
  space: Space,
  seed: number,
  run: number,
): { tried: Case; isWhole: boolean } {
  if (cases.form === 'family') return { tried: cases.member(run), isWhole: true };
  for (let attempt = 0; ; attempt++) {
    const own = seedFrom(seed, id, run, attempt);
    const instance = cases.draw(space, own);
    const choices = cases.inputsFor(instance, space, own, 1);
    if (choices.length > 0 || attempt === MOST_DRAWS)
      return { tried: { instance, inputs: choices[0] }, isWhole: choices.length > 0 };
  }
}
