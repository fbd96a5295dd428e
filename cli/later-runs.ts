import { resolve } from 'node:path';
import type { Stored } from '../src/io/store.ts';
import { type Counterexample, fingerprint } from '../src/law/counterexample/counterexample.ts';
import type { Verdicts } from '../src/view/report/runs.ts';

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
): Standing | undefined {
  const isItsMethod = (method: Counterexample['method']) =>
    identityOf(method) === identityOf(counterexample.method);
  for (const run of runs.toReversed()) {
    const own = run.files?.find((entry) => file !== undefined && resolve(entry.file) === resolve(file));
    if (own?.verdict === 'held' && own.method && !isItsMethod(own.method))
      return { remark: `In ${run.file} the law held on it for another method, ${own.method.name}.` };
    if (own?.verdict === 'held')
      return { mended: true, remark: `The law now holds on it: ${run.file} replayed it.` };
    if (own?.verdict === 'violated') return undefined;

    const { method, shard } = run;
    const result =
      method && !shard && isItsMethod(method)
        ? run.laws.find(({ id }) => id === counterexample.law)
        : undefined;
    if (result?.verdict === 'violated') return undefined;
    if (result?.verdict !== 'held' || counterexample.status === 'false') continue;
    return result.heldOn?.includes(fingerprint(counterexample))
      ? { mended: true, remark: `The law now held in ${run.file}, which replayed this counterexample.` }
      : { remark: `The law held in ${run.file}, but that run records no replay of this counterexample.` };
  }
  return undefined;
}
