import { createRequire } from 'node:module';
import { delimiter, dirname, join, resolve } from 'node:path';
import { once } from '../core/support/lists.ts';
import { shellWord } from '../core/support/text.ts';
import { identityOf, isRegularFile } from './files.ts';

export const packageRoot = once(() =>
  dirname(createRequire(import.meta.url).resolve('moatcheck/package.json')),
);

export const invocation = once(() => invocationIn('.'));

/** How the user's shell starts this copy of moatcheck from a folder. Elsewhere npx would fetch some other package. */
export function invocationIn(start: string): string {
  const root = packageRoot();
  // npm puts its own folders on the path of what it runs, and the user's shell has none of them.
  const path = (process.env.PATH ?? '').split(delimiter).filter((folder) => !folder.includes('node_modules'));
  if (path.some((folder) => isRegularFile(join(folder, 'moatcheck')))) return 'moatcheck';
  for (let folder = resolve(start); ; folder = dirname(folder)) {
    if (identityOf(folder) === identityOf(root) || isRegularFile(join(folder, 'node_modules/.bin/moatcheck')))
      return 'npx moatcheck';
    if (folder === dirname(folder)) return shellWord(join(root, 'dist/moatcheck'));
  }
}
