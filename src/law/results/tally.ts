import { match, P } from 'ts-pattern';
import * as z from 'zod';
import { instanceSchema } from '../../formats/instance-schema.ts';
import type { Case } from '../law.ts';
import type { Trial } from '../trial.ts';

const count = z.int().nonnegative();
const countsWithReason = z.object({ count, run: z.number(), reason: z.string() });
const portableCase = { instance: instanceSchema, inputs: z.unknown().optional() };

const failureSchema = z.object({
  run: z.number(),
  kind: z.string(),
  explanation: z.string(),
  ...portableCase,
});

/** What some runs of one law came to. It is plain data, and the order in which tallies are joined does not matter. */
export const tallySchema = z.object({
  runs: count,
  held: count,
  /** The part of those two that was steps of search, and no random sample. */
  climbed: z.object({ runs: count, held: count }).optional(),
  floats: z.boolean(),
  /** The runs that are known not to have asked for the method. */
  withoutMethod: count.optional(),
  usedFactor: z.boolean().optional(),
  usedReference: z.boolean().optional(),
  /** Each with the reason of its earliest run. */
  unjudged: z.partialRecord(z.enum(['discarded', 'hung', 'skipped', 'inconclusive']), countsWithReason),
  labels: z.array(z.tuple([z.string(), count])),
  tightest: z.array(
    z.object({
      kind: z.string(),
      ratio: z.number(),
      comparison: z.string(),
      run: z.number(),
      ...portableCase,
    }),
  ),
  /** The earliest violation. */
  failure: failureSchema.optional(),
  /** The earliest fault in how a user's law is written, such as a throw or a misused comparison. */
  error: z.object({ run: z.number(), reason: z.string() }).optional(),
  /** Why the law was given up: it did not end, say, or ran out of memory. */
  abandoned: z.object({ run: z.number(), reason: z.string() }).optional(),
  /** What the earliest run had to say although the law held. */
  remark: z.object({ run: z.number(), text: z.string() }).optional(),
  /** The earliest failure of the method itself, which is for another law to report. */
  methodFailure: failureSchema.optional(),
});

export type Tally = z.infer<typeof tallySchema>;
export type Failure = NonNullable<Tally['failure']>;

/** Bounds the memory of a law that makes up a new label or kind for every instance. */
const MOST_NAMES = 200;

export function emptyTally(): Tally {
  return { runs: 0, held: 0, floats: false, unjudged: {}, labels: [], tightest: [] };
}

export function record(
  tally: Tally,
  run: number,
  tried: Case,
  trial: Trial,
  labels: readonly string[] = [],
): void {
  const portable = () => ({ run, instance: tried.instance.toJSON(), inputs: tried.inputs });
  tally.runs++;
  absorbUse(tally, trial);
  if (trial.result === 'skipped' || (trial.result !== 'violated' && trial.usedMethod === false))
    addWithoutMethod(tally, 1);
  for (const label of labels) addLabel(tally, label, 1);
  // Nearly every run ends here, and a match costs as much as a small instance does.
  if (trial.result === 'held') {
    tally.held++;
    tally.floats ||= trial.floats;
    if (trial.remark) tally.remark ??= { run, text: trial.remark };
    for (const label of trial.labels) addLabel(tally, label, 1);
    for (const margin of trial.margins) {
      const { kind, ratio } = margin;
      offerTightest(tally, { kind, ratio, run, edges: tried.instance.graph.edgeCount }, () => ({
        kind,
        ratio,
        comparison: margin.describe(),
        ...portable(),
      }));
    }
    return;
  }
  match(trial)
    .with({ result: 'violated' }, ({ violation: { kind, explanation } }) => {
      tally.failure ??= { kind, explanation, ...portable() };
    })
    .with({ result: 'error' }, ({ reason }) => {
      tally.error ??= { run, reason };
    })
    .with(
      { result: P.union('discarded', 'hung', 'skipped', 'inconclusive') },
      ({ result, reason, failure }) => {
        addUnjudged(tally, result, { count: 1, run, reason });
        if (failure?.instance)
          tally.methodFailure ??= {
            run,
            kind: failure.kind,
            explanation: reason,
            instance: failure.instance.toJSON(),
          };
      },
    )
    .exhaustive();
}

/** A step of search counts as a run, but not towards coverage. */
export function recordStep(tally: Tally, run: number, tried: Case, trial: Trial): void {
  record(tally, run, tried, trial.result === 'held' ? { ...trial, labels: [] } : trial);
  addClimbed(tally, { runs: 1, held: Number(trial.result === 'held') });
}

function absorbUse(
  tally: Tally,
  { usedFactor, usedReference }: Pick<Tally, 'usedFactor' | 'usedReference'>,
): void {
  if (usedFactor) tally.usedFactor = true;
  if (usedReference) tally.usedReference = true;
}

function addWithoutMethod(tally: Tally, runs: number): void {
  tally.withoutMethod = (tally.withoutMethod ?? 0) + runs;
}

function addClimbed(tally: Tally, more: NonNullable<Tally['climbed']>): void {
  const { runs = 0, held = 0 } = tally.climbed ?? {};
  tally.climbed = { runs: runs + more.runs, held: held + more.held };
}

export function absorb(tally: Tally, other: Tally): Tally {
  if (other.climbed) addClimbed(tally, other.climbed);
  if (other.withoutMethod) addWithoutMethod(tally, other.withoutMethod);
  tally.runs += other.runs;
  tally.held += other.held;
  tally.floats ||= other.floats;
  absorbUse(tally, other);
  for (const result of tallySchema.shape.unjudged.keyType.options) {
    const counts = other.unjudged[result];
    if (counts) addUnjudged(tally, result, counts);
  }
  for (const [label, times] of other.labels) addLabel(tally, label, times);
  for (const entry of other.tightest)
    offerTightest(tally, { ...entry, edges: entry.instance.edges.length }, () => entry);
  tally.failure = earlier(tally.failure, other.failure);
  tally.methodFailure = earlier(tally.methodFailure, other.methodFailure);
  tally.error = earlier(tally.error, other.error);
  tally.abandoned = earlier(tally.abandoned, other.abandoned);
  tally.remark = earlier(tally.remark, other.remark);
  return tally;
}

function earlier<T extends { run: number }>(a: T | undefined, b: T | undefined): T | undefined {
  return (b?.run ?? Infinity) < (a?.run ?? Infinity) ? b : a;
}

/** A law is given up after this many hangs, since each one costs a wait and a restart. */
export const MOST_HANGS = 10;

export function gaveUp({ unjudged }: Tally): boolean {
  return (unjudged.hung?.count ?? 0) >= MOST_HANGS;
}

/** Whether more runs could add nothing. */
export function hasEnded(tally: Tally): boolean {
  return (tally.failure ?? tally.error ?? tally.abandoned) !== undefined || gaveUp(tally);
}

function addLabel({ labels }: Tally, label: string, times: number): void {
  const entry = labels.find(([known]) => known === label);
  if (entry) entry[1] += times;
  else if (labels.length < MOST_NAMES) labels.push([label, times]);
}

function addUnjudged(
  { unjudged }: Tally,
  result: keyof Tally['unjudged'],
  more: z.infer<typeof countsWithReason>,
): void {
  const known = unjudged[result];
  unjudged[result] = {
    ...(known && known.run < more.run ? known : more),
    count: (known?.count ?? 0) + more.count,
  };
}

function offerTightest(
  { tightest }: Tally,
  { kind, ratio, run, edges }: { kind: string; ratio: number; run: number; edges: number },
  entry: () => Tally['tightest'][number],
): void {
  const index = tightest.findIndex((known) => known.kind === kind);
  const rival = tightest[index];
  if (!rival) {
    if (tightest.length < MOST_NAMES) tightest.push(entry());
  } else if ((rival.ratio - ratio || edges - rival.instance.edges.length || run - rival.run) < 0)
    tightest[index] = entry();
}
