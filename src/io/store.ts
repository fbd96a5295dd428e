import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../core/support/errors.ts';
import { parseInstance } from '../formats/json-instance.ts';
import { formatJson } from '../formats/json.ts';
import {
  type Counterexample,
  fingerprint,
  parseCounterexample,
} from '../law/counterexample/counterexample.ts';
import { createFile, describeFileError, identityOf } from './files.ts';
import { nameOfFile, readJsonFile } from './text-file.ts';

export const DEFAULT_STORE = 'counterexamples';

export interface Stored {
  readonly file: string;
  readonly counterexample: Counterexample;
}

export interface Contents {
  readonly stored: Stored[];
  /** Damaged files, and those of a newer version. They never stop the rest. */
  readonly unreadable: { readonly file: string; readonly problem: string }[];
}

/** Reads files, and folders to any depth. A folder that does not exist is empty. */
export function readStore(...paths: readonly string[]): Contents {
  const contents: Contents = { stored: [], unreadable: [] };
  const seen = new Set<string>();
  const visit = (path: string) => {
    try {
      const stats = path === '-' ? undefined : statSync(path);
      const identity = (stats && identityOf(path)) ?? path;
      if (seen.has(identity)) return;
      seen.add(identity);
      if (!stats?.isDirectory()) {
        contents.stored.push({
          file: path,
          counterexample: parseCounterexample(readJsonFile(path)),
        });
        return;
      }
      for (const entry of readdirSync(path, { withFileTypes: true }).toSorted((a, b) =>
        a.name < b.name ? -1 : 1,
      )) {
        if (!entry.name.startsWith('.') && (entry.isDirectory() || /\.json$/i.test(entry.name)))
          visit(join(path, entry.name));
      }
    } catch (error) {
      const problem = error instanceof InputError ? error.message : describeFileError(error);
      contents.unreadable.push({ file: nameOfFile(path), problem });
    }
  };
  for (const path of paths) if (path === '-' || existsSync(path)) visit(path);
  return contents;
}

/** Adds a counterexample unless the store has it, and gives its file. It never deletes or overwrites. */
export function saveCounterexample(store: string, counterexample: Counterexample): string {
  const folder = join(store, counterexample.law);
  const print = fingerprint(counterexample);
  const { vertices, edges, pairs } = parseInstance(counterexample.instance).size;
  // The name is taken either by another run that saved the same, or by a damaged file.
  for (let copy = 1; ; copy++) {
    const twin = readStore(folder).stored.find((entry) => fingerprint(entry.counterexample) === print);
    if (twin) return twin.file;
    const file = join(folder, `${vertices}v-${edges}e-${pairs}p-${print}${copy > 1 ? `-${copy}` : ''}.json`);
    if (createFile(file, formatJson(counterexample))) return file;
  }
}
