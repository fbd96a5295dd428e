import { resolve } from 'node:path';
import type { Verdicts } from '../src/render/report/runs.ts';
import type { Counterexample } from '../src/store/counterexample.ts';
import type { Stored } from '../src/store/store.ts';

/** What is known of a counterexample beside its file. */
export interface Standing {
  readonly mended?: boolean;
  readonly remark?: string;
}

const identityOf = ({ origin, name, params, factor, sameAs }: Counterexample['method']) =>
  JSON.stringify([origin, name.replace(/^\.\//, ''), params, factor, sameAs]);

/**
 * What the last run of its law on its method says of a counterexample. A pass mends it only if the run replayed it:
 * the run may be older than the failure, or have missed it.
 */
export function standingAfter(
  runs: readonly Verdicts[],
  { counterexample, file }: Pick<Stored, 'counterexample'> & Partial<Stored>,
  stored: readonly Stored[],
): Standing | undefined {
  const isAlike = ({ law, method }: Pick<Counterexample, 'law' | 'method'>) =>
    law === counterexample.law && identityOf(method) === identityOf(counterexample.method);
  for (const run of runs.toReversed()) {
    const own = run.files?.find((entry) => file !== undefined && resolve(entry.file) === resolve(file));
    if (own?.verdict === 'held')
      return { mended: true, remark: `The law now holds on it: ${run.file} replayed it.` };
    if (own?.verdict === 'violated') return undefined;

    const { method, shard } = run;
    const result = method && !shard ? run.laws.find(({ id }) => isAlike({ law: id, method })) : undefined;
    if (result?.verdict === 'violated') return undefined;
    if (result?.verdict !== 'held' || counterexample.status === 'false') continue;
    const files = stored.filter((entry) => isAlike(entry.counterexample)).length;
    return (result.replayed ?? 0) >= Math.max(1, files)
      ? { mended: true, remark: `The law now held in ${run.file}, which replayed its saved counterexamples.` }
      : { remark: `The law held in ${run.file}, but that run did not replay this counterexample.` };
  }
  return undefined;
}
