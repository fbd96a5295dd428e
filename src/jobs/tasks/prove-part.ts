import { gzipSync } from 'node:zlib';
import { Analysis } from '../../law/analysis/analysis.ts';
import { emptyTally, hasEnded, record, type Tally } from '../../law/results/tally.ts';
import { describeCase, type Trial, trialsOn } from '../../law/trial.ts';
import { type Path, proofOf } from '../../prove/every-graph/parts.ts';
import { type Doubt, Prover } from '../../prove/every-graph/prover.ts';
import { type LowerBound, Quotient } from '../../prove/every-graph/quotient.ts';
import { goalsOf, ON_SMALL_GRAPHS, settingOf } from '../../prove/every-graph/setting.ts';
import { instanceAt, worstPoint } from '../../prove/every-graph/witness.ts';
import { type BatchResult, mustEnd, type TaskContext } from './task.ts';

export interface PartTask {
  /** Orders the findings. */
  readonly number: number;
  readonly law: string;
  readonly claims: readonly string[];
  readonly pairs: number;
  readonly goal: number;
  readonly path: Path;
  /** In lines. Past this, the task ends where it is. */
  readonly longest: number;
  readonly until: number;
  /** If the claim is a bound on this quotient, and no law. */
  readonly maximum?: { readonly expression: string; readonly bound: string };
}

export interface PartResult extends BatchResult {
  /** The part's lines, packed by gzip. */
  readonly packed?: Uint8Array;
  /** The place of the last of them, if the task ended before the part did. */
  readonly stoppedAfter?: Path;
  readonly larger?: LowerBound;
}

const SUBCASES_BETWEEN_POLLS = 16;
/** A proof with an undecided cell has failed. It goes on for so many, in case one refutes the claim. */
const MOST_UNDECIDED = 20;

export const isBeyondProof = ({ unjudged }: Tally) => (unjudged.inconclusive?.count ?? 0) >= MOST_UNDECIDED;

export const pack = (text: string) => gzipSync(text, { level: 4 });

/** One part of a proof for every graph. Each cell counts as a run. */
export async function provePart(context: TaskContext, task: PartTask): Promise<PartResult> {
  const setting = settingOf(context.options.subject, task.pairs);
  const prover = new Prover(goalsOf(task.claims, setting)[task.goal]);
  const tally = emptyTally();
  const result = { instances: 0, tallies: [[task.law, tally] as const], cutShort: false };
  const written: string[] = [];
  const packed = () => pack(`${written.join('\n')}\n`);
  let subcases = 0;
  for (const { lines, isCell, doubt, lastPlace } of proofOf(prover, task.path)) {
    for (const line of lines) written.push(line);
    if (written.length > task.longest && lastPlace().length > task.path.length)
      return { ...result, packed: packed(), isPartial: true, stoppedAfter: lastPlace() };
    if (doubt && task.maximum) {
      const { expression, bound } = task.maximum;
      const larger = await new Quotient(expression, setting, context.options).raise(prover, doubt, bound);
      if (larger) {
        tally.error = { run: task.number, reason: 'a larger value was found', spins: true };
        return { ...result, larger };
      }
    }
    if (doubt) await judge(context, task, prover, doubt, tally);
    if (hasEnded(tally) || isBeyondProof(tally)) return result;
    if (isCell && !doubt) {
      tally.runs++;
      tally.held++;
    }
    subcases++;
    const isDue = doubt ?? subcases % SUBCASES_BETWEEN_POLLS === 0;
    if (isDue && (await mustEnd(context, task.until))) return { ...result, cutShort: true };
  }
  return { ...result, packed: packed() };
}

/** Only the ordinary path gives a counterexample. An extreme ray has small costs, but opt_LC-D may jump there. */
async function judge(
  context: TaskContext,
  task: PartTask,
  prover: Prover,
  doubt: Doubt,
  tally: Tally,
): Promise<void> {
  const instances = [worstPoint(prover, doubt), doubt.point].map((point) =>
    instanceAt(prover.goal.metric, doubt.subcase, point),
  );
  for (const instance of task.maximum ? [] : instances) {
    const trials = await trialsOn(context.law(task.law), new Analysis(instance, context.options), 0, 1);
    const violated = trials.find(([, { result }]) => result === 'violated');
    if (violated) return record(tally, task.number, ...violated);
  }
  const tried = { instance: instances[0] };
  const trial: Trial = {
    result: 'inconclusive',
    reason: `the terminals’ distances do not bound the quantities closely enough; ${ON_SMALL_GRAPHS}. The bounds fail, but the claim does not, on ${describeCase(tried)}`,
  };
  record(tally, task.number, tried, trial);
}
