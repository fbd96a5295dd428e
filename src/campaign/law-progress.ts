import { z } from 'zod';
import { missedCoverage } from '../../arbitraries/coverage.ts';
import { type Law, STATUSES } from '../law/law.ts';
import { counterexampleSchema } from '../store/counterexample.ts';
import { counted, grouped } from '../support/text.ts';
import type { LawResult } from './results.ts';
import { emptyTally, tallySchema } from './tally.ts';

/** All that a campaign learned about one law. The verdict follows from it, so shards can be joined before judging. */
export const lawProgressSchema = z.object({
  id: z.string(),
  status: z.enum(STATUSES),
  tally: tallySchema,
  /** Why the law was not run. */
  skipped: z.string().optional(),
  /** A saved counterexample that no longer does what it should. */
  stale: z.string().optional(),
  /** Why the runs were cut short. */
  unfinished: z.string().optional(),
  /** Steps of search, beside the random runs. */
  climbed: z.number().optional(),
  /** `run` orders the findings of shards. A finding from the store has −1. */
  found: z
    .object({
      run: z.number(),
      runs: z.number(),
      counterexample: counterexampleSchema,
      file: z.string().optional(),
    })
    .optional(),
  replayed: z.number().optional(),
  tolerance: z.number(),
  /** The share of the runs that must carry each label, if the instances are random. */
  required: z.record(z.string(), z.number()).optional(),
  mustBeRefuted: z.boolean().optional(),
  /** What the verdict does not cover. */
  note: z.string().optional(),
});

export type LawProgress = z.infer<typeof lawProgressSchema>;

export function newProgress({ id, status }: Pick<Law, 'id' | 'status'>, tolerance: number): LawProgress {
  return { id, status, tally: emptyTally(), tolerance };
}

/** A law is given up after this many hangs, since each one costs a wait and a restart. */
const MOST_HANGS = 10;

export function gaveUp({ tally }: Pick<LawProgress, 'tally'>): boolean {
  return (tally.unjudged.hung?.count ?? 0) >= MOST_HANGS;
}

export function resultOf(part: LawProgress): LawResult {
  const { id, status, tally, found, replayed } = part;
  const note =
    part.note ??
    (tally.referral &&
      'instances on which the method failed or was unstable were not judged; method-answers and method-stable report those');
  const { runs, held, unjudged } = tally;
  const doubt = part.stale ?? part.unfinished;
  if (found && !(status === 'false' && part.stale)) {
    const { instance, inputs, explanation } = found.counterexample;
    return {
      id,
      status,
      verdict: 'violated',
      runs: found.runs,
      replayed,
      counterexample: { instance, inputs, explanation, file: found.file },
    };
  }
  const skipped =
    part.skipped ?? (held === 0 && !unjudged.inconclusive && !doubt ? unjudged.skipped?.reason : undefined);
  if (skipped) return { id, status, verdict: 'skipped', runs: 0, reason: skipped };

  const reason = doubt ?? reasonInconclusive(part);
  const tightest = tally.tightest.map(({ kind, ratio, comparison, instance }) => ({
    kind,
    ratio,
    comparison,
    instance,
  }));
  return {
    id,
    status,
    verdict: reason === undefined ? 'held' : 'inconclusive',
    runs,
    reason,
    note,
    replayed,
    climbed: part.climbed,
    discarded: runs - held - (unjudged.inconclusive?.count ?? 0) || undefined,
    tolerance: tally.floats ? part.tolerance : undefined,
    coverage:
      tally.labels.length > 0
        ? Object.fromEntries(tally.labels.toSorted(([a], [b]) => (a < b ? -1 : 1)))
        : undefined,
    tightest: tightest.length > 0 ? tightest.toSorted((a, b) => (a.kind < b.kind ? -1 : 1)) : undefined,
  };
}

function reasonInconclusive(part: LawProgress): string | undefined {
  const { runs, held, unjudged, labels } = part.tally;
  const { inconclusive, hung, discarded } = unjudged;
  if (inconclusive)
    return `${grouped(inconclusive.count)} of ${counted(runs, 'run')} could not be decided: ${inconclusive.reason}`;
  if (gaveUp(part)) return `given up, because the method hung ${MOST_HANGS} times`;
  if (runs === 0) return 'no instance was tried';
  const lost = discarded ?? hung;
  if (lost && (held === 0 || (part.required && held < runs / 20))) {
    return `only ${grouped(held)} of ${counted(runs, 'run')} could be judged: ${lost.reason}`;
  }
  if (part.mustBeRefuted)
    return `the claim is false, but ${counted(runs, 'run')} did not refute it; --time searches harder`;
  return missedCoverage(part.required ?? {}, new Map(labels), held);
}
