import { Random, seedFrom } from '../../core/support/random.ts';
import { Analysis } from '../../law/analysis/analysis.ts';
import { emptyTally, hasEnded, record, type Tally } from '../../law/results/tally.ts';
import { describeCase, type Trial, trialsOn } from '../../law/trial.ts';
import { type Path, probe, proofOf } from '../../prove/every-graph/parts.ts';
import { type Doubt, Prover } from '../../prove/every-graph/prover.ts';
import { type LowerBound, Quotient } from '../../prove/every-graph/quotient.ts';
import { goalsOf, ON_SMALL_GRAPHS, settingOf } from '../../prove/every-graph/setting.ts';
import { instanceAt, worstPoint } from '../../prove/every-graph/witness.ts';
import { defineTask, lawIn, mustEnd, type TaskContext } from '../../run/task.ts';
import { Piece } from './packed-draft.ts';

export interface PartInput {
  /** Orders the findings. */
  readonly number: number;
  readonly law: string;
  readonly claims: readonly string[];
  readonly pairs: number;
  readonly goal: number;
  readonly path: Path;
  /** In lines. Past this, the task ends where it is. */
  readonly longest: number;
  /** If the claim is a bound on this quotient, and no law. */
  readonly maximum?: { readonly expression: string; readonly bound: string };
}

export interface PartResult {
  readonly tally: Tally;
  /** The part's lines, packed by gzip. */
  readonly packed?: Uint8Array;
  /** The place of the last of them, if the task ended before the part did. The rest is then listed in smaller parts. */
  readonly stoppedAfter?: Path;
  readonly larger?: LowerBound;
  /** The time or Ctrl-C came before anything could be kept. */
  readonly isCutShort?: boolean;
}

const SUBCASES_BETWEEN_POLLS = 16;
/** A proof with an undecided cell has failed. It goes on for so many, in case one refutes the claim. */
const MOST_UNDECIDED = 20;

export const isBeyondProof = ({ unjudged }: Tally) => (unjudged.inconclusive?.count ?? 0) >= MOST_UNDECIDED;

/** One part of a proof for every graph. Each cell counts as a run. */
export const provePart = defineTask(
  'every-graph/part',
  async (context, task: PartInput): Promise<PartResult> => {
    const setting = settingOf(context.options.subject, task.pairs);
    const prover = new Prover(goalsOf(task.claims, setting)[task.goal]);
    const tally = emptyTally();
    const written = new Piece();
    let subcases = 0;
    let isOver = false;
    for (const { lines, isCell, doubt, lastPlace } of proofOf(prover, task.path)) {
      written.add(lines);
      if ((isOver || written.lineCount > task.longest) && lastPlace().length > task.path.length)
        return { tally, packed: written.packed(), stoppedAfter: lastPlace() };
      if (isOver) return { tally, isCutShort: true };
      if (doubt && task.maximum) {
        const { expression, bound } = task.maximum;
        const larger = await new Quotient(expression, setting, context.options).raise(prover, doubt, bound);
        if (larger) return { tally, larger };
      }
      if (doubt) await judge(context, task, prover, doubt, tally);
      if (hasEnded(tally) || isBeyondProof(tally)) return { tally };
      if (isCell && !doubt) {
        tally.runs++;
        tally.held++;
      }
      subcases++;
      const isDue = doubt ?? subcases % SUBCASES_BETWEEN_POLLS === 0;
      if (isDue) isOver = await mustEnd(context);
    }
    return { tally, packed: written.packed() };
  },
);

/** Only the ordinary path gives a counterexample. An extreme ray has small costs, but opt_LC-D may jump there. */
async function judge(
  context: TaskContext,
  task: PartInput,
  prover: Prover,
  doubt: Doubt,
  tally: Tally,
): Promise<void> {
  const instances = [worstPoint(prover, doubt), doubt.point].map((point) => instanceAt(doubt.subcase, point));
  for (const instance of task.maximum ? [] : instances) {
    const trials = await trialsOn(lawIn(context, task.law), new Analysis(instance, context.options), 0, 1);
    const violated = trials.find(([, { result }]) => result === 'violated');
    if (violated) return record(tally, task.number, ...violated);
  }
  const tried = { instance: instances[0] };
  const reason = prover.goal.terms.some(({ quantity }) => quantity === 'unjoined')
    ? `the rule can leave a pair apart, and then has no forest, as on ${describeCase({ instance: instances[1] })}`
    : `the terminals’ distances do not bound the quantities closely enough; ${ON_SMALL_GRAPHS}. The bounds fail, but the claim does not, on ${describeCase(tried)}`;
  const trial: Trial = { result: 'inconclusive', reason };
  record(tally, task.number, tried, trial);
}

/** How far the probes for a value above one bound have got. */
export interface Probing {
  readonly goal: number;
  readonly probes: number;
  /** The sum of their estimates of the goal's proof. */
  readonly sizes: number;
}

/** Probes go on until they have cost this part of the proof's estimated size in vain. */
const PROBED_FRACTION = 1 / 10;
const PROBE_COST = 20;
const MOST_PROBES = 5000;

interface ProbeInput extends Probing {
  readonly expression: string;
  readonly bound: string;
  readonly pairs: number;
}

/** Looks for a larger value in random cells. With neither field in the result, there have been enough probes. */
export const probeCells = defineTask(
  'every-graph/probe',
  async (context, input: ProbeInput): Promise<{ larger?: LowerBound; probing?: Probing }> => {
    const setting = settingOf(context.options.subject, input.pairs);
    const quotient = new Quotient(input.expression, setting, context.options);
    const goals = goalsOf([quotient.claimOf(input.bound)], setting);
    const { goal, bound } = input;
    if (goal >= goals.length) return {};
    const prover = new Prover(goals[goal]);
    const steps = prover.start();
    let { probes, sizes } = input;
    do {
      const { size, doubt } = probe(prover, steps, Random.seeded(seedFrom(bound, goal, probes)));
      const larger = doubt && (await quotient.raise(prover, doubt, bound));
      if (larger) return { larger };
      probes++;
      sizes += size;
      const isEnough = probes >= PROBE_COST && probes * PROBE_COST > (PROBED_FRACTION * sizes) / probes;
      if (doubt || isEnough || probes >= MOST_PROBES)
        return { probing: { goal: goal + 1, probes: 0, sizes: 0 } };
    } while (!(await mustEnd(context)));
    return { probing: { goal, probes, sizes } };
  },
);
