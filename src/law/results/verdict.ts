import { counted, grouped } from '../../core/support/text.ts';
import { claimOf } from '../analysis/claim.ts';
import { acceptedTheorems, type LawProgress } from './law-progress.ts';
import type { LawResult } from './law-result.ts';
import { gaveUp, MOST_HANGS } from './tally.ts';

/** A random run says too little if it could judge less than this part of its cases. */
const LEAST_JUDGED = 1 / 20;

export function resultOf(part: LawProgress): LawResult {
  const statement = claimOf(part.id, part.statement);
  return { ...verdictOf(part), ...(statement !== undefined && { statement }) };
}

function verdictOf(part: LawProgress): LawResult {
  const { id, status, tally, found, replayed } = part;
  const { runs, held, unjudged } = tally;
  if (found && !(status === 'false' && part.stale)) {
    const { instance, inputs, explanation, region, foundBy } = found.counterexample;
    const counterexample = {
      instance,
      inputs,
      explanation,
      region,
      file: found.file,
      smaller: found.smaller,
      shrinking: foundBy?.shrinking,
      shrunkFrom: foundBy?.file,
    };
    return {
      id,
      status,
      verdict: 'violated',
      runs: found.runs,
      replayed,
      heldOn: part.heldOn,
      counterexample,
    };
  }
  const doubt = (tally.error ?? tally.abandoned)?.reason ?? part.stale ?? part.unfinished;
  const skipped = part.skipped ?? (doubt ? undefined : reasonNeverApplied(part));
  if (skipped)
    return { id, status, verdict: part.mustBeJudged ? 'inconclusive' : 'skipped', runs: 0, reason: skipped };

  const reason = doubt ?? reasonInconclusive(part);
  const notes = [
    tally.remark?.text,
    part.note,
    tally.methodFailure && 'instances on which the method failed were not judged',
  ];
  const tightest = tally.tightest.map(({ kind, ratio, comparison, instance }) => ({
    kind,
    ratio,
    comparison,
    instance,
  }));
  return {
    id,
    status,
    verdict: reason !== undefined ? 'inconclusive' : part.proving ? 'proved' : 'held',
    runs,
    reason,
    note: notes.filter(Boolean).join('; ') || undefined,
    replayed,
    heldOn: part.heldOn,
    climbed: tally.climbed?.runs,
    discarded:
      Math.max(0, runs - held - (unjudged.inconclusive?.count ?? 0) - Number(!!tally.error)) || undefined,
    tolerance: tally.floats ? part.tolerance : undefined,
    coverage:
      tally.labels.length > 0
        ? Object.fromEntries(tally.labels.toSorted(([a], [b]) => (a < b ? -1 : 1)))
        : undefined,
    tightest: tightest.length > 0 ? tightest.toSorted((a, b) => (a.kind < b.kind ? -1 : 1)) : undefined,
  };
}

const isJudgedTooRarely = ({ tally: { held, runs }, required }: LawProgress) =>
  held === 0 || (required !== undefined && held < LEAST_JUDGED * runs);

/** A law on shares holds on an instance with no pairs even if the method gives none. That is not to have applied. */
function reasonNeverApplied(part: LawProgress): string | undefined {
  const { inconclusive, skipped } = part.tally.unjudged;
  return isJudgedTooRarely(part) && !inconclusive ? skipped?.reason : undefined;
}

function reasonInconclusive(part: LawProgress): string | undefined {
  const { runs, held, climbed, unjudged, labels } = part.tally;
  const { inconclusive, hung, discarded } = unjudged;
  const all = counted(runs, part.proving ? 'cell' : 'run');
  if (inconclusive)
    return `${grouped(inconclusive.count)} of ${all} could not be decided: ${inconclusive.reason}`;
  if (gaveUp(part.tally)) return `given up, because the method hung ${MOST_HANGS} times`;
  if (part.everyGraph && !acceptedTheorems(part.everyGraph))
    return 'the checker has not accepted a whole proof';
  if (runs === 0) return 'no instance was tried';
  // Only `assume` excuses a cell.
  const uncovered =
    part.proving && (part.tally.methodFailure?.explanation ?? (hung ?? unjudged.skipped)?.reason);
  if (uncovered) return `a cell could not be judged: ${uncovered}`;
  const lost = discarded ?? hung;
  if (lost && isJudgedTooRarely(part))
    return `only ${grouped(held)} of ${all} could be judged: ${lost.reason}`;
  if (part.mustBeRefuted) return `the claim is false, but ${all} did not refute it; --time searches harder`;
  return missedCoverage(part.required ?? {}, new Map(labels), held - (climbed?.held ?? 0));
}

/** A kind asked of a tenth of the runs must occur at least once, however few they are. Rarer ones scale with the runs. */
function missedCoverage(
  required: Readonly<Record<string, number>>,
  counts: ReadonlyMap<string, number>,
  runs: number,
): string | undefined {
  for (const [label, share] of Object.entries(required)) {
    const needed = Math.max(Math.floor(share * runs), share >= 0.1 ? 1 : 0);
    const seen = counts.get(label) ?? 0;
    if (seen < needed)
      return `"${label}" came up in ${grouped(seen)} of ${counted(runs, 'run')}, and ${grouped(needed)} must have it`;
  }
  return undefined;
}
