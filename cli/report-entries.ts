import { grouped } from '../src/core/support/text.ts';
import { parseInstance } from '../src/formats/json-instance.ts';
import { readStore, type Stored } from '../src/io/store.ts';
import { judge, replayOn } from '../src/jobs/replay/tasks.ts';
import { DEFAULT_OPTIONS } from '../src/law/analysis/analysis.ts';
import {
  type Counterexample,
  COUNTEREXAMPLE_VERSION,
  fingerprint,
} from '../src/law/counterexample/counterexample.ts';
import { queriesOf } from '../src/law/counterexample/queries.ts';
import { describeMethod, toCounterexample } from '../src/law/counterexample/to-counterexample.ts';
import { BUILT_IN_METHODS, KLS } from '../src/law/method/built-in.ts';
import { isKls, underTest } from '../src/law/method/method.ts';
import type { LawResult } from '../src/law/results/law-result.ts';
import { tryCase } from '../src/law/trial.ts';
import type { Reporter } from '../src/run/progress.ts';
import { type Entry, entryOf } from '../src/view/report/counterexamples.ts';
import type { Verdicts } from '../src/view/report/runs.ts';
import type { LinkedRun } from '../src/view/report/verdicts.ts';
import { explain, statementOn } from './explain.ts';
import { type Found, type Standing, standingAfter } from './later-runs.ts';
import { findFile, replayFrom } from './places.ts';
import { builtInLaw, builtInSetting } from './saved-law.ts';

const idOf = (counterexample: Counterexample) =>
  `${counterexample.law.replace(/[^\w.-]/g, '_')}-${fingerprint(counterexample)}`;

/** Draws the store's counterexamples and those of the runs, each once, and links each violated law to its own. */
export async function entriesAndRuns(
  stored: readonly Stored[],
  runs: readonly Verdicts[],
  { progress }: Reporter,
  linkTo?: (counterexample: Counterexample) => Promise<string | undefined>,
): Promise<{ entries: Entry[]; runs: LinkedRun[] }> {
  const all = new Map<string, Found>();
  const add = (found: Found) => {
    const id = idOf(found.counterexample);
    all.set(id, { ...(all.get(id) ?? found), origin: found.origin });
    return id;
  };
  stored.forEach(add);

  const linked: LinkedRun[] = [];
  for (const run of runs) {
    const rows: LinkedRun['laws'] = [];
    for (const result of run.laws) {
      const law = builtInLaw(result.id);
      const found = await foundIn(run, result, stored);
      const saved = found ?? stored.find(({ counterexample }) => counterexample.law === result.id);
      const statement = law
        ? statementOn(law, run.method ?? found?.counterexample.method)
        : (result.statement ?? saved?.counterexample.statement);
      rows.push({
        ...result,
        statement: statement === result.id ? undefined : statement,
        source: law?.source ?? (result.statement === undefined ? 'a user’s law' : 'a claim'),
        link: found && add({ ...found, origin: run }),
      });
    }
    linked.push({ ...run, laws: rows });
  }

  const entries: Entry[] = [];
  // What failed in the latest run comes first.
  const recency = ({ origin }: Found) => (origin ? runs.indexOf(origin) : -1);
  for (const [id, found] of [...all].sort(([, a], [, b]) => recency(b) - recency(a))) {
    const { counterexample, file, origin } = found;
    progress(() => `drawing ${grouped(entries.length + 1)} of ${grouped(all.size)}`);
    const today =
      (file === undefined ? undefined : await replayed({ counterexample, file })) ??
      standingAfter(runs, found) ??
      (file === undefined ? { remark: 'It comes from a run, and no saved file was found for it.' } : {});
    const replay = file && file !== '-' ? replayFrom(undefined, counterexample, file, origin) : undefined;
    const workbench = await linkTo?.(counterexample);
    entries.push(await entryOf(await explain(counterexample, file), { id, replay, workbench, ...today }));
  }
  return { entries, runs: linked };
}

/** Only a built-in law on KLS is replayed: nothing that a file names is run. */
async function replayed(stored: Stored): Promise<Standing | undefined> {
  const law = builtInLaw(stored.counterexample.law);
  const { method } = stored.counterexample;
  const reference =
    method.sameAs === undefined || BUILT_IN_METHODS.some(({ name }) => name === method.sameAs);
  if (!law || !isKls(method) || !reference) return undefined;
  const { tally } = await replayOn(law, stored.counterexample, DEFAULT_OPTIONS);
  const { verdict, detail } = judge(law, tally);
  if (verdict === 'violated') return {};
  return {
    mended: verdict === 'held',
    remark: `Replayed for this report: ${detail ?? 'the law now holds on it'}.`,
  };
}

/** A run's counterexample: in the store, or in the file that the run names, or else as far as the run tells. */
async function foundIn(
  run: Verdicts,
  result: LawResult,
  stored: readonly Stored[],
): Promise<Found | undefined> {
  if (!result.counterexample) return undefined;
  const { file: named, shrinking, shrunkFrom, ...facts } = result.counterexample;
  const file = named === undefined ? undefined : findFile(run, named);
  const { id: law, statement, status } = result;
  // `check`, `replay` and release 0.1.0 name no method.
  const unknown: Counterexample['method'] =
    builtInLaw(law)?.scope === 'paper'
      ? describeMethod(underTest(KLS))
      : { origin: 'function', name: `the method of ${run.file}` };
  const told: Counterexample = {
    version: COUNTEREXAMPLE_VERSION,
    law,
    statement,
    status,
    ...facts,
    method: run.method ?? unknown,
    foundBy: { command: run.run?.command ?? 'verify', shrinking, file: shrunkFrom },
    scenes: [],
  };
  const isSame = ({ counterexample: saved }: Stored) =>
    saved.law === law &&
    (run.method !== undefined || saved.explanation === told.explanation) &&
    fingerprint(saved) === fingerprint({ ...told, method: run.method ?? saved.method });
  return (
    stored.find(isSame) ??
    (file === undefined ? undefined : readStore(file).stored.find(isSame)) ?? {
      counterexample: await withPanels(told),
    }
  );
}

/** A run's JSON has no panels. A built-in law on a built-in method can be asked for them again. */
async function withPanels(told: Counterexample): Promise<Counterexample> {
  const setting = builtInSetting(told);
  const tried = { instance: parseInstance(told.instance), inputs: told.inputs };
  if (!setting?.law.accepts(tried)) return told;
  const { law, options } = setting;
  const trial = await tryCase(law, tried, options);
  if (trial.result !== 'violated') return told;
  const finding = { ...tried, violation: trial.violation };
  const { scenes, values } = await toCounterexample(
    law,
    finding,
    options.subject,
    { command: 'report' },
    await queriesOf(law, tried, options),
  );
  return { ...told, scenes, values };
}
