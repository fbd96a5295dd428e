import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { Rational } from '../src/core/exact/rational.ts';
import { hasLoop, hasParallelEdges, isConnected, outsideOf } from '../src/core/instance/domains.ts';
import type { Instance } from '../src/core/instance/instance.ts';
import { parseInstance } from '../src/formats/json-instance.ts';
import { isRecord } from '../src/formats/json.ts';
import { type Counterexample, fingerprint } from '../src/law/counterexample/counterexample.ts';
import { describeParams } from '../src/law/method/params.ts';
import type { Verdicts } from '../src/view/report/runs.ts';
import { findFile, folderOf, folderOfRun, fullNameOf } from './places.ts';

/** A counterexample from the store, or one that only a run holds. */
export interface Found {
  readonly counterexample: Counterexample;
  readonly file?: string;
  /** The last run in which it was a law's counterexample. */
  readonly origin?: Verdicts;
}

/** What is known of a counterexample beside its file. */
export interface Standing {
  readonly mended?: boolean;
  readonly remark?: string;
}

type Method = Counterexample['method'];

/** A user's method stays the same when it is named from another folder, or when the default of a parameter changes. */
function isItsMethod({ counterexample, file, origin }: Found, run: Verdicts, method: Method): boolean {
  const saved = counterexample.method;
  const stated = run.run?.options.param ?? {};
  const names =
    run.run && saved.origin !== 'built-in' && isRecord(stated)
      ? Object.keys(stated)
      : Object.keys({ ...saved.params, ...method.params });
  return (
    (['origin', 'factor', 'sameAs'] as const).every((key) => method[key] === saved[key]) &&
    names.every((name) => method.params?.[name] === saved.params?.[name]) &&
    fullNameOf(method, folderOfRun(run, method)) === fullNameOf(saved, folderOf(counterexample, file, origin))
  );
}

function isInScope(instance: Instance, { scope, method }: Verdicts): boolean {
  const { size, pairs, draft } = instance;
  const maxCost = method?.maxCost === undefined ? undefined : Rational.parse(method.maxCost);
  if (!scope || outsideOf(instance, method?.domain ?? [])) return false;
  if (maxCost && draft.edges.some((edge) => edge[2].gt(maxCost))) return false;
  if ('everyGraph' in scope) return size.pairs <= scope.pairs;
  if ('graph' in scope) {
    const shapeOf = (own: Instance) => JSON.stringify([[...own.graph.ends], own.pairs]);
    return shapeOf(parseInstance(scope.graph)) === shapeOf(instance);
  }
  const distinct = new Set(
    pairs.filter(([s, t]) => s !== t).map(([s, t]) => `${Math.min(s, t)} ${Math.max(s, t)}`),
  );
  const isSimple = isConnected(instance) && !hasLoop(instance) && !hasParallelEdges(instance);
  const fits =
    size.vertices <= scope.vertices && size.edges <= (scope.edges ?? Infinity) && size.pairs <= scope.pairs;
  return isSimple && fits && distinct.size === size.pairs;
}

const changedAt = (file: string | undefined) =>
  file === undefined ? undefined : statSync(file, { throwIfNoEntry: false })?.mtimeMs;

/** A proof replays nothing. It mends what lies in its scope, unless the method has failed since. */
function standingAfterProof(run: Verdicts, { counterexample, file }: Found): Standing {
  if (!isInScope(parseInstance(counterexample.instance), run))
    return { remark: `The law was proved in ${run.file}, but this counterexample lies outside that scope.` };
  if ((changedAt(run.file) ?? Infinity) < (changedAt(file) ?? 0))
    return { remark: `The law was proved in ${run.file}, but that file is older than this counterexample.` };
  return {
    mended: true,
    remark: `The law was then proved in ${run.file}, in a scope that has this instance.`,
  };
}

/**
 * What the last run of its law on its method says of a counterexample. A pass mends it only if the run replayed it:
 * the run may be older than the failure, or have missed it.
 */
export function standingAfter(runs: readonly Verdicts[], found: Found): Standing | undefined {
  const { counterexample, file } = found;
  for (const run of runs.toReversed()) {
    const own = run.files?.find(
      (entry) => file !== undefined && (findFile(run, entry.file) ?? resolve(entry.file)) === resolve(file),
    );
    if (own?.verdict === 'held' && own.method && !isItsMethod(found, run, own.method))
      return { remark: `In ${run.file} the law held on it for another method, ${own.method.name}.` };
    if (own?.verdict === 'held')
      return { mended: true, remark: `The law now holds on it: ${run.file} replayed it.` };
    if (own?.verdict === 'violated' || run === found.origin) return undefined;

    const { method, shard } = run;
    const result = run.laws.find(({ id }) => id === counterexample.law);
    if (!result || !method || shard || !isItsMethod(found, run, method)) continue;
    if (counterexample.status === 'false') continue;
    if (result.heldOn?.includes(fingerprint(counterexample))) {
      const params = describeParams(method.params).map((param) => `, with ${param}`);
      return {
        mended: true,
        remark: `The law now held in ${run.file}${params.join('')}, which replayed this counterexample.`,
      };
    }
    if (result.verdict === 'violated') return undefined;
    if (result.verdict === 'proved') return standingAfterProof(run, found);
    if (result.verdict === 'held')
      return {
        remark: `The law held in ${run.file}, but that run records no replay of this counterexample.`,
      };
  }
  return undefined;
}
