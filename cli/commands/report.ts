import { existsSync } from 'node:fs';
import { laws } from '../../properties/laws.ts';
import { at, InputError } from '../../src/core/support/errors.ts';
import { groupBy } from '../../src/core/support/lists.ts';
import { counted } from '../../src/core/support/text.ts';
import { jsonIn, openCertificate, type OpenCertificate } from '../../src/io/certificate-file.ts';
import { replaceFile } from '../../src/io/files.ts';
import { pageFile } from '../../src/io/page-files.ts';
import { DEFAULT_STORE, readStore } from '../../src/io/store.ts';
import { nameOfFile } from '../../src/io/text-file.ts';
import { reportAsHtml } from '../../src/view/report/page.ts';
import { type DrawnProof, proofAsHtml } from '../../src/view/report/proofs.ts';
import { parseRun } from '../../src/view/report/runs.ts';
import type { CommandSpec } from '../command.ts';
import type { JsonOption } from '../options/arguments.ts';
import { refuseOverwriting } from '../options/output-file.ts';
import { findFile } from '../places.ts';
import { readProof } from '../read-proof.ts';
import { entriesAndRuns } from '../report-entries.ts';
import { checkOf } from '../run-certificates.ts';
import { workbenchBeside } from '../workbench-links.ts';

interface Options extends JsonOption {
  readonly out: string;
  readonly run?: readonly string[];
}

export const spec: CommandSpec<Options> = {
  description: 'write one HTML page for a store and for the results of runs',
  example: 'report counterexamples --run result.json --out report.html',
  declare(command) {
    command
      .argument('[DIR]', 'the store (default: counterexamples)')
      .requiredOption('--out <FILE>', 'the page to write; - writes standard output')
      .option(
        '--run <FILE>',
        'the --json result of verify, exhaust, prove, maximize, tabulate and the like, or a certificate for every graph; may be given again',
        (path, earlier?: readonly string[]) => [...(earlier ?? []), path],
      );
  },
  async run(operands, options, session) {
    const { reporter } = session;
    const folder = operands.at(0);
    if (folder !== undefined && folder !== '-' && !existsSync(folder))
      throw new InputError(`${folder}: no such file or folder`);
    if (options.json && options.out === '-')
      throw new InputError('--json and --out - both want standard output');
    const files: OpenCertificate[] = [];
    for (const path of new Set(options.run)) files.push(await openCertificate(path));
    const parsed: ReturnType<typeof parseRun>[] = [];
    for (const file of files.filter(({ isForEveryGraph }) => !isForEveryGraph)) {
      const json = await jsonIn(file);
      parsed.push(at(file.name, () => parseRun(json, file.name)));
    }
    const given = await Promise.all(
      parsed.map(async (run) => (run.kind === 'sweep' ? run : { ...run, check: await checkOf(run) })),
    );
    const { stored, unreadable } = readStore(folder ?? DEFAULT_STORE);
    if (folder !== undefined && stored.length === 0 && unreadable[0]?.file === nameOfFile(folder))
      throw new InputError(
        `${unreadable[0].file}: ${unreadable[0].problem}; the result of a run goes after --run`,
      );
    const verdicts = given.filter((run) => run.kind === 'verdicts');
    refuseOverwriting(options.out, [
      ...stored.map(({ file }) => file),
      ...verdicts.flatMap((run) =>
        run.laws.map(({ counterexample }) => counterexample?.file && findFile(run, counterexample.file)),
      ),
    ]);

    const proofs: DrawnProof[] = [];
    const certificates = files.filter(({ isForEveryGraph }) => isForEveryGraph);
    for (const own of groupBy(certificates, ({ name, isShard }) => isShard || name).values()) {
      const proof = await readProof(own, session);
      if ('wrong' in proof) return proof.wrong;
      proofs.push(await proofAsHtml(proof, own.map(({ name }) => name).join(', ')));
    }

    const beside = workbenchBeside(options.out);
    const { entries, runs } = await entriesAndRuns(stored, verdicts, reporter, beside?.linkTo);
    const mentioned = new Set([
      ...entries.map(({ counterexample }) => counterexample.law),
      ...runs.flatMap((run) => run.laws.map(({ id }) => id)),
    ]);
    const page = await reportAsHtml({
      entries,
      runs,
      measurements: given.filter((run) => run.kind !== 'verdicts'),
      proofs,
      notRun: laws.filter(({ id }) => !mentioned.has(id)),
      unreadable,
      script: pageFile('report.js'),
    });
    const warnings = unreadable.map(({ file, problem }) => `${file}: ${problem}`);
    if (options.out === '-') return { text: () => page, warnings };
    const workbench = beside?.write();
    replaceFile(options.out, page);
    if (!options.json)
      reporter.tell(
        `Wrote ${options.out}, with ${counted(entries.length, 'counterexample')}${proofs.length > 0 ? ` and ${counted(proofs.length, 'proof')}` : ''}${workbench ? `, and ${workbench} for its links` : ''}.`,
      );
    return { json: { file: options.out, workbench, counterexamples: entries.length, unreadable }, warnings };
  },
};
