import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../src/core/support/errors.ts';
import { parseInstance } from '../src/formats/json-instance.ts';
import { isRegularFile, replaceFile } from '../src/io/files.ts';
import { pageFile } from '../src/io/page-files.ts';
import type { Counterexample } from '../src/law/counterexample/counterexample.ts';
import { startFor } from '../workbench/start.ts';
import { addressOf, type Start, whyTooLarge } from '../workbench/state.ts';

const NO_START = 'data-start=""';

export const workbenchPage = (start: Start) =>
  pageFile('workbench.html').replace(NO_START, `data-start="${addressOf(start)}"`);

/** The workbench that a report links to. It lies beside the report, so one that goes to a pipe has none. */
export function workbenchBeside(report: string) {
  if (report === '-' || report.startsWith('/dev/') || (existsSync(report) && !isRegularFile(report)))
    return undefined;
  const file = `${report.replace(/\.html?$/i, '')}-workbench.html`;
  let isLinked = false;
  return {
    async linkTo(this: void, counterexample: Counterexample): Promise<string | undefined> {
      const { method, instance } = counterexample;
      if (method.origin !== 'built-in' || whyTooLarge(parseInstance(instance).size)) return undefined;
      isLinked = true;
      return `${encodeURIComponent(basename(file))}#${addressOf(await startFor(counterexample, () => {}))}`;
    },
    /** It gives the file, if any link needs it. */
    write(): string | undefined {
      if (!isLinked) return undefined;
      if (isRegularFile(file) && !readFileSync(file).includes(NO_START))
        throw new InputError(
          `${file}: the report's workbench would overwrite this file; choose another --out`,
        );
      replaceFile(file, pageFile('workbench.html'));
      return file;
    },
  };
}
