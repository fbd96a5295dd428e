import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import type { Law } from '../law/law.ts';
import type { Method } from '../law/method/method.ts';
import type { Digests } from '../prove/small-graphs/proof-certificate.ts';
import { splitExport, withLocalImports } from './local-files.ts';

const LARGEST_READ = 200_000_000;

/** Changes when the content of any of the files does, wherever they lie. */
export function digestOf(files: readonly string[]): string {
  const hash = createHash('sha256');
  for (const file of files) {
    const { size } = statSync(file);
    hash.update(`${size}\n`).update(size > LARGEST_READ ? '' : readFileSync(file));
  }
  return hash.digest('hex').slice(0, 16);
}

/** Of the modules `FILE[#export]` with their local imports. Their order, their place and their line ends play no part. */
function digestOfModules(references: readonly string[]): string {
  const modules = references.map(splitExport).map(({ path, name = 'default' }) => {
    const sources = withLocalImports([path], { absolute: true }).map((file) => readFileSync(file, 'utf8'));
    return JSON.stringify([name, ...sources.map((source) => source.replace(/^\uFEFF|\r(?=\n)/g, ''))]);
  });
  return createHash('sha256')
    .update(JSON.stringify([...new Set(modules)].toSorted()))
    .digest('hex');
}

/** Of the user's code that a proof is about. `laws` and `method` are what the command line names. */
export function digestsOf(
  proved: readonly Law[],
  { origin }: Pick<Method, 'origin'>,
  { laws = [], method = '' }: { readonly laws?: readonly string[]; readonly method?: string },
): Digests {
  return {
    laws: proved.some(({ scope }) => scope === 'user') ? digestOfModules(laws) : undefined,
    method: origin === 'built-in' ? undefined : digestOfModules([method]),
  };
}
