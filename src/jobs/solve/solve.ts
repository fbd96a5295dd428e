import { Rational } from '../../core/exact/rational.ts';
import { parseValue } from '../../core/exact/tolerance.ts';
import type { InstanceJson } from '../../core/instance/instance.ts';
import { Deadline } from '../../core/support/deadline.ts';
import { onTheClock } from '../../core/support/running-trial.ts';
import { clippedJson } from '../../core/support/text.ts';
import { parseInstance } from '../../formats/json-instance.ts';
import { isRecord } from '../../formats/json.ts';
import { quantityNamed } from '../../law/analysis/quantities/registry.ts';
import { analysisFor, type Finding, findingOf, type Wish } from '../../law/analysis/solve.ts';
import { Fault } from '../../run/fault.ts';
import { type Job, unit } from '../../run/job.ts';
import { defineTask } from '../../run/task.ts';

interface Input {
  readonly name: string;
  readonly instance: InstanceJson;
  readonly wish: Wish;
}

/** A fraction loses its class on the way out of a worker, so it travels marked. */
function marked(this: Record<string, unknown>, key: string, json: unknown): unknown {
  const value = this[key];
  return value instanceof Rational ? { fraction: String(value), tolerance: value.tolerance } : json;
}

function unmarked(_: string, json: unknown): unknown {
  if (!isRecord(json) || typeof json.fraction !== 'string' || typeof json.tolerance !== 'number') return json;
  return parseValue(json.fraction, json.tolerance);
}

const find = defineTask('solve/find', async ({ options, stop }, { name, instance, wish }: Input) => {
  // After Ctrl-C a solver sees its time as up, and hands in the bounds that it has proved.
  const now = () => (stop.requested ? Infinity : Date.now());
  const deadlineIn = (seconds: number) =>
    new Deadline(Math.min(Date.now() + 1000 * seconds, Number.MAX_VALUE), now);
  const analysis = analysisFor(parseInstance(instance), { ...wish, subject: options.subject, deadlineIn });
  const quantity = quantityNamed(name);
  const work = () => findingOf(quantity, analysis, wish);
  const finding = await (quantity.definition ? onTheClock(name, clippedJson(instance), work) : work());
  return JSON.stringify(finding, marked);
});

/** One quantity of one instance, from a worker that can be given up. */
export function solveOne(input: Input): Job<(string | Fault)[], Finding | Fault> {
  return {
    start: () => [],
    units: (results, run) => [
      unit({ work: () => run.perform(find, input), merge: (result) => void results.push(result) }),
    ],
    progress: () => ({ text: `computing ${input.name}` }),
    finish: ([result]) => (result instanceof Fault ? result : JSON.parse(result, unmarked)),
  };
}
