import { emptyTally, type Tally } from '../law/results/tally.ts';
import { Fault } from '../run/fault.ts';

/** Runs one task for several laws. A fault costs only the law that caused it: the others are run again without it. */
export async function forEachLaw<Result>(
  laws: readonly string[],
  attempt: (laws: readonly string[]) => Promise<Map<string, Result> | Fault>,
): Promise<Map<string, Result | Fault>> {
  const results = laws.length === 0 ? new Map<string, Result>() : await attempt(laws);
  if (!(results instanceof Fault)) return results;
  const fault = results;
  if (laws.length === 1 || fault.kind === 'cut short') return new Map(laws.map((id) => [id, fault]));
  const others = laws.filter((id) => id !== fault.culprit);
  const blamed = new Map<string, Result | Fault>(laws.map((id) => [id, fault]));
  for (const group of others.length < laws.length ? [others] : laws.map((id) => [id]))
    for (const [id, result] of await forEachLaw(group, attempt)) blamed.set(id, result);
  return blamed;
}

/** The tally of a law whose task gave a fault. */
export function tallyAfter({ kind, reason }: Fault, run: number): Tally {
  return { ...emptyTally(), [kind === 'mistake' ? 'error' : 'abandoned']: { run, reason } };
}
