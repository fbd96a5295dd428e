import { existsSync } from 'node:fs';
import * as z from 'zod';
import { laws as builtInLaws } from '../../properties/laws.ts';
import { DEFAULT_OPTIONS } from '../../src/analysis/analysis.ts';
import { chooseLaws, openCampaign } from '../../src/campaign/campaign.ts';
import { replayLaw } from '../../src/campaign/replay.ts';
import { type LawResult, lawResultSchema } from '../../src/campaign/results.ts';
import { resultOf } from '../../src/campaign/verdict.ts';
import { parseInstance } from '../../src/formats/json-instance.ts';
import { conforming, readJsonFile } from '../../src/formats/json.ts';
import { nameOfFile } from '../../src/formats/text-file.ts';
import { explanationOf } from '../../src/render/explanation.ts';
import type { Entry } from '../../src/render/report/counterexample.ts';
import { type Report, reportAsHtml } from '../../src/render/report/page.ts';
import { DEFAULT_STORE, readStore, type Stored } from '../../src/store/store.ts';
import { at, InputError } from '../../src/support/errors.ts';
import { replaceFile } from '../../src/support/files.ts';
import { counted } from '../../src/support/text.ts';
import { command, type JsonOption } from '../options/arguments.ts';
import { refuseOverwriting } from '../options/output-file.ts';
import { print, printJson, progress, tell, warn } from '../terminal.ts';

const runSchema = z.object({ seed: z.number().nullish(), laws: z.array(lawResultSchema) });

export const reportCommand = command('report', 'write one HTML page for a store')
  .argument('[DIR]', 'the store (default: counterexamples)')
  .requiredOption('--out <FILE>', 'the page to write; - writes standard output')
  .option('--run <FILE>', 'the --json result of a run, for its verdicts, coverage and tightest cases')
  .action(async (folder: string | undefined, options: JsonOption & { out: string; run?: string }) => {
    if (folder !== undefined && folder !== '-' && !existsSync(folder))
      throw new InputError(`${folder}: no such file or folder`);
    if (options.json && options.out === '-')
      throw new InputError('--json and --out - both want standard output');
    const { stored, unreadable } = readStore(folder ?? DEFAULT_STORE);
    refuseOverwriting(options.out, [options.run, ...stored.map(({ file }) => file)]);
    const run = options.run === undefined ? undefined : readRun(options.run);

    // Only the built-in laws are replayed, on KLS: nothing that a file names is run.
    const campaign = openCampaign(chooseLaws(builtInLaws, undefined, true), DEFAULT_OPTIONS);
    const replays = [];
    for (const law of builtInLaws) replays.push(await replayLaw(law, stored, campaign));
    const files = replays.flatMap((replay) => replay.files);
    const entries: Entry[] = [];
    for (const { file, counterexample } of stored) {
      progress(`drawing ${entries.length + 1} of ${stored.length}`);
      const exhibit = await explanationOf(parseInstance(counterexample.instance), counterexample, file);
      entries.push({
        ...exhibit,
        counterexample,
        replayed: files.find((replayed) => replayed.file === file),
      });
    }

    const results =
      run?.laws ?? replays.filter((replay) => replay.files.length > 0).map(({ part }) => resultOf(part));
    const basis = run
      ? `The verdicts are those of a run${typeof run.seed === 'number' ? ` with seed ${run.seed}` : ''}.`
      : 'The verdicts come from replaying the store on KLS.';
    const page = await reportAsHtml({ laws: lawsIn(stored, results), results, basis, entries, unreadable });
    for (const { file, problem } of unreadable) warn(`${file}: ${problem}`);
    if (options.out === '-') return print(page);
    replaceFile(options.out, page);
    if (options.json) printJson({ file: options.out, counterexamples: entries.length, unreadable });
    else tell(`Wrote ${options.out}, with ${counted(entries.length, 'counterexample')}.`);
  });

function readRun(path: string): z.infer<typeof runSchema> {
  return at(nameOfFile(path), () => conforming(runSchema, readJsonFile(path)));
}

/** Users' own laws first, as far as the store and the run tell of them, and then the built-in ones. */
function lawsIn(stored: readonly Stored[], results: readonly LawResult[]): Report['laws'] {
  const mentioned = [
    ...results.map(({ id, status }) => ({ law: id, status, statement: '' })),
    ...stored.map(({ counterexample }) => counterexample),
  ];
  const own = new Map(
    mentioned.map(({ law: id, statement = '', status = 'open' }) => [
      id,
      { id, statement, status, source: 'a user’s law' },
    ]),
  );
  for (const { id } of builtInLaws) own.delete(id);
  return [...own.values(), ...builtInLaws];
}
